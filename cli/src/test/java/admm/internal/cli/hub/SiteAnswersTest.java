package admm.internal.cli.hub;

import static admm.internal.cli.hub.RunningHub.ANALYSTS;
import static admm.internal.cli.hub.RunningHub.MODEL;
import static admm.internal.cli.hub.RunningHub.TWO;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.message.JobEnd;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What sites answer to the jobs of a hub, where they stop, and what their audits say of it. */
class SiteAnswersTest {
    @TempDir
    static Path root;

    @RegisterExtension
    static final RunningHub HUB = new RunningHub(() -> root);

    private final StudyFiles study = HUB.study();
    private final HubClient client = HUB.client();

    @Test
    void aJobHasTheBitsOfRunAndLeavesItsResultAndItsAuditAtEachSite() throws Exception {
        HUB.configure(study.sites, ANALYSTS, "");
        Path copy = study.root.resolve("copy");

        Invocation submit =
                HUB.analyst("submit", study.job(MODEL), "--json", "--out", copy).exits(0);

        study.assertBitsOfRun(copy, MODEL);
        assertThat(copy.resolve("result.json")).hasContent(submit.out());
        assertThat(copy.resolve("report.html")).exists();
        String id = (String)
                StudyFiles.parse(Files.readString(copy.resolve("job.json"))).get("id");
        Map<String, Object> result = StudyFiles.parse(submit.out());
        for (String site : study.sites) {
            Jvms.await("the end", () -> study.audit(site, id).toString().contains("event=ended"));
            assertThat(study.jobFolder(site, id).resolve("result.json")).hasContent(submit.out());
            List<Map<String, Object>> audit = study.audit(site, id);
            assertThat(audit.get(0))
                    .containsEntry("event", "accepted")
                    .containsEntry("analyst", StudyFiles.ANALYST)
                    .containsEntry("rows", StudyFiles.ROWS)
                    .containsEntry("model", Map.of("loss", "logistic", "formula", "death ~ age + sex * smoker"));
            assertThat(sent(audit, "round")).isEqualTo(result.get("rounds"));
        }
        HUB.analyst("submit", study.job(MODEL), "--out", copy).isRefusedWith("never overwritten");
    }

    @Test
    void newtonsRoundsAreAuditedEachWithItsHessian() throws IOException {
        List<Map<String, Object>> audit = auditOfRounds(MODEL + "solver.method = newton\n");

        assertThat(sent(audit, "hessian")).isGreaterThan(sent(audit, "round"));
        assertThat(sent(audit, "evaluation")).isGreaterThan(sent(audit, "round"));
        assertThat(sent(audit, "penalty")).isZero();
    }

    @Test
    void aClusteredGraphIsAuditedByItsRounds() throws IOException {
        // One star with its head at the hub, and one link whose two sites exchange directly.
        assertThat(sent(auditOfRounds(MODEL + "network { type = ring, clustering = stars }\n"), "penalty"))
                .isPositive();
    }

    @Test
    void aWideLassosScreenIsAuditedByItsEvaluations() throws IOException {
        for (String site : study.sites) {
            study.writeSite(site, "policy { max-parameter-share = 1, min-cell = 0 }");
        }

        List<Map<String, Object>> audit = auditOfRounds("""
                model { loss = logistic, l1 = 25, standardize = true }
                model.formula = "death ~ poly(age, 6) * poly(bmi, 4) * poly(score, 2)"
                """);

        assertThat(sent(audit, "evaluation")).isGreaterThan(4);
    }

    /** Of a job that has the bits of run, and whose rounds and answers the last site has counted in full. */
    private List<Map<String, Object>> auditOfRounds(String settings) throws IOException {
        String id = client.submit(study.submission(settings + "data.sites = " + study.sites));
        JobEnd end = HUB.await(id);
        assertThat(end.status()).as(end.ending().message()).isEqualTo("converged");
        client.fetch(id, study.root.resolve(id));
        study.assertBitsOfRun(study.root.resolve(id), settings);

        List<Map<String, Object>> audit = study.audit("west", id);
        assertThat(sent(audit, "round")).isEqualTo(end.rounds());
        int answers = Stream.of("agent-profile", "round", "leg-report", "evaluation", "evidence-report")
                .mapToInt(kind -> sent(audit, kind))
                .sum();
        assertThat(audit)
                .filteredOn("event", "sent")
                .last()
                .extracting("evaluations")
                .isEqualTo(answers);
        return audit;
    }

    private static int sent(List<Map<String, Object>> audit, String kind) {
        return audit.stream()
                .mapToInt(line ->
                        line.get("sent") instanceof Map<?, ?> kinds && kinds.get(kind) instanceof Integer count
                                ? count
                                : 0)
                .sum();
    }

    @Test
    void allOtherColumnsAreThoseThatASiteAllows() throws IOException {
        for (String site : study.sites) {
            study.writeSite(site, "datasets.trial.allow = [score, age, sex]");
        }
        for (String terms : List.of("target = score", "formula = \"score ~ .\"")) {
            String id = client.submit(study.submission(TWO + "model { loss = least-squares, " + terms + " }"));

            assertThat(HUB.await(id).status()).isEqualTo("converged");
            assertThat(new String(client.read(id, "estimates.csv"), StandardCharsets.UTF_8))
                    .startsWith("agent,\"(intercept)\",\"age\",\"sex=m\"\n");
        }
    }

    @Test
    void whereOneSiteRefusesNoSiteAnswersAndItsRowsBarNoLaterJob() throws IOException {
        study.writeSite("north", "policy.min-difference = 3");
        study.writeSite("south", "policy.min-rows = 500");
        String oneRowLess = "model.complete-on = [gappy]\n";

        HUB.analyst("submit", study.job(MODEL + TWO + oneRowLess), "--out", study.root.resolve("refused"))
                .isRefusedWith("Site south refuses the job by its rule min-rows");

        assertThat(study.root.resolve("refused")).doesNotExist();
        assertThat(sent(study.audit("north", client.jobs().get(0).id()), "agent-profile"))
                .isZero();
        study.writeSite("south", "");
        assertThat(HUB.run(MODEL + TWO).status()).isEqualTo("converged");
        assertThat(HUB.run(MODEL + TWO + "model.l2 = 1").status()).isEqualTo("converged");
        assertThat(HUB.run(MODEL + TWO + oneRowLess).ending().message())
                .startsWith("Site north refuses the job by its rule min-difference");
    }

    @Test
    void aSiteStopsAnsweringAtItsLimit() throws IOException {
        study.writeSite("south", "policy.max-evaluations = 8");
        String id = client.submit(study.submission(MODEL + TWO));

        Ending ending = HUB.await(id).ending();

        assertThat(ending.cause()).isEqualTo(Ending.Cause.BAD_INPUT);
        assertThat(ending.message()).startsWith("Site south refuses the job by its rule max-evaluations");
        List<Map<String, Object>> audit = study.audit("south", id);
        assertThat(Stream.of("agent-profile", "evaluation", "round", "leg-report")
                        .mapToInt(kind -> sent(audit, kind))
                        .sum())
                .isBetween(1, 8);
        assertThat(audit).anySatisfy(line -> assertThat(line).containsEntry("rule", "max-evaluations"));
    }

    @Test
    void levelsThatOtherSitesBringCountAmongTheUnknowns() throws IOException {
        study.writeSite("west", "policy.max-parameter-share = 0.02, datasets.trial.path = two-wards.csv");
        Files.writeString(
                study.data("west").resolveSibling("two-wards.csv"),
                StudyFiles.rows("west", StudyFiles.ROWS).replace(",c,", ",b,"));

        JobEnd end =
                HUB.run("data.sites = [north, west], model { loss = logistic, target = death, features = [ward] }");

        assertThat(end.ending().message()).startsWith("Site west refuses the job by its rule max-parameter-share");
    }

    @Test
    void aSiteNoticesAChangeThatKeepsItsFilesSizeAndDate() throws IOException {
        Path file = study.data("south");
        String before = Files.readString(file);
        FileTime date = Files.getLastModifiedTime(file);
        String first = client.submit(study.submission(MODEL + TWO));
        HUB.await(first);

        Files.setLastModifiedTime(Files.writeString(file, before.replace("97.00", "79.00")), date);
        String second = client.submit(study.submission(MODEL + TWO));
        HUB.await(second);
        Files.writeString(file, before);

        assertThat(client.read(second, "estimates.csv")).isNotEqualTo(client.read(first, "estimates.csv"));
    }
}
