package admm.internal.cli.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.core.BadInputException;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.message.SiteStatus;
import admm.internal.hub.server.Hub;
import admm.internal.hub.server.HubDashboard;
import admm.internal.hub.site.Site;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.service.HubSpec;
import admm.internal.job.service.SiteSpec;
import admm.internal.monitor.PageServer;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hub and three sites in this JVM, over TLS on loopback, and the analyst's commands. */
class HubTest {
    private static final String MODEL = "model { loss = logistic, formula = \"death ~ age + sex * smoker\" }\n";
    private static final String TWO = "data.sites = [north, south]\n";
    private static final String UNSTARTABLE = MODEL + "data.sites = [north, absent]\n";
    private static final List<String> LISTED = List.of("north", "south", "west", "absent");
    private static final List<String> ANALYSTS = List.of(StudyFiles.ANALYST, "others");

    private static final List<Site> SITES = new ArrayList<>();
    private static StudyFiles study;
    private static Hub hub;
    private static HubClient client;

    @BeforeAll
    static void start(@TempDir Path root) throws IOException {
        study = new StudyFiles(root, "north", "south", "west");
        study.certify("others");
        startHub();
        for (String site : study.sites) {
            SITES.add(Site.start((SiteSpec) ServiceReader.read(study.settings(site))));
        }
        client = HubClient.open(study.address, study.tls(StudyFiles.ANALYST));
    }

    private static void startHub() {
        hub = Hub.start(
                (HubSpec) ServiceReader.read(study.settings("hub")),
                (state, finished) -> finished.outcome() == null ? "" : "The summary.");
    }

    @AfterAll
    static void stop() {
        client.close();
        SITES.forEach(Site::close);
        hub.close();
    }

    @BeforeEach
    void takeTheDefaults() throws Exception {
        for (String site : study.sites) {
            study.writeSite(site, "");
        }
        configure(LISTED, ANALYSTS, "");
        Jvms.await(
                "the sites",
                () -> hub.sites().stream().filter(SiteStatus::connected).count() == 3);
    }

    /** The hub reads its file whenever somebody connects. */
    private static void configure(List<String> sites, List<String> analysts, String more) throws IOException {
        study.writeHub(sites, analysts, more);
        analyst("sites").exits(0);
    }

    private static Invocation analyst(Object... arguments) {
        return Invocation.of(study.command(StudyFiles.ANALYST, arguments));
    }

    private static JobEnd await(String id) {
        return client.await(id, line -> {});
    }

    private static JobEnd run(String settings) {
        return await(client.submit(study.submission(settings)));
    }

    @Test
    void aJobHasTheBitsOfRunAndLeavesItsResultAndItsAuditAtEachSite() throws Exception {
        configure(study.sites, ANALYSTS, "");
        Path copy = study.root.resolve("copy");

        Invocation submit =
                analyst("submit", study.job(MODEL), "--json", "--out", copy).exits(0);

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
        analyst("submit", study.job(MODEL), "--out", copy).isRefusedWith("never overwritten");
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

    /** Of a job that has the bits of run, and whose rounds and answers the last site has counted in full. */
    private static List<Map<String, Object>> auditOfRounds(String settings) throws IOException {
        String id = client.submit(study.submission(settings + "data.sites = " + study.sites));
        JobEnd end = await(id);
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

            assertThat(await(id).status()).isEqualTo("converged");
            assertThat(new String(client.read(id, "estimates.csv"), StandardCharsets.UTF_8))
                    .startsWith("agent,\"(intercept)\",\"age\",\"sex=m\"\n");
        }
    }

    @Test
    void whereOneSiteRefusesNoSiteAnswersAndItsRowsBarNoLaterJob() throws IOException {
        study.writeSite("north", "policy.min-difference = 3");
        study.writeSite("south", "policy.min-rows = 500");
        String oneRowLess = "model.complete-on = [gappy]\n";

        analyst("submit", study.job(MODEL + TWO + oneRowLess), "--out", study.root.resolve("refused"))
                .isRefusedWith("Site south refuses the job by its rule min-rows");

        assertThat(study.root.resolve("refused")).doesNotExist();
        assertThat(sent(study.audit("north", client.jobs().get(0).id()), "agent-profile"))
                .isZero();
        study.writeSite("south", "");
        assertThat(run(MODEL + TWO).status()).isEqualTo("converged");
        assertThat(run(MODEL + TWO + "model.l2 = 1").status()).isEqualTo("converged");
        assertThat(run(MODEL + TWO + oneRowLess).ending().message())
                .startsWith("Site north refuses the job by its rule min-difference");
    }

    @Test
    void aSiteStopsAnsweringAtItsLimit() throws IOException {
        study.writeSite("south", "policy.max-evaluations = 8");
        String id = client.submit(study.submission(MODEL + TWO));

        Ending ending = await(id).ending();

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

        JobEnd end = run("data.sites = [north, west], model { loss = logistic, target = death, features = [ward] }");

        assertThat(end.ending().message()).startsWith("Site west refuses the job by its rule max-parameter-share");
    }

    @Test
    void aSiteNoticesAChangeThatKeepsItsFilesSizeAndDate() throws IOException {
        Path file = study.data("south");
        String before = Files.readString(file);
        FileTime date = Files.getLastModifiedTime(file);
        String first = client.submit(study.submission(MODEL + TWO));
        await(first);

        Files.setLastModifiedTime(Files.writeString(file, before.replace("97.00", "79.00")), date);
        String second = client.submit(study.submission(MODEL + TWO));
        await(second);
        Files.writeString(file, before);

        assertThat(client.read(second, "estimates.csv")).isNotEqualTo(client.read(first, "estimates.csv"));
    }

    @Test
    void aJobOutlastsTheHubAndIsListedAndCancelledOnlyByItsAnalyst() throws IOException {
        String id = analyst("submit", study.job(UNSTARTABLE), "--detach")
                .exits(0)
                .out()
                .strip();
        hub.close();
        startHub();

        assertThat(analyst("jobs").exits(0).out()).containsPattern(id + ".* waiting");
        assertThat(Invocation.of(study.command("others", "jobs")).out()).doesNotContain(id);
        Invocation.of(study.command("others", "cancel", id)).isRefusedWith("has no job");
        Invocation.of(study.command("others", "fetch", id)).isRefusedWith("has no job");
        assertThat(analyst("cancel", id).exits(0).out()).contains("is cancelled");
        assertThat(analyst("fetch", id).exits(130).err()).contains("Cancelled by study-team.");
        assertThatThrownBy(() -> client.read(id, "../sites.json")).hasMessageContaining("has no file");
        assertThatThrownBy(() -> client.cancel("../" + id)).hasMessageContaining("is not a job's id");
    }

    @Test
    void theQueueIsBoundedAndAWaitingJobHoldsUpNoOther() throws IOException {
        configure(LISTED, ANALYSTS, "max-queued = 2, max-running = 1");
        String first = client.submit(study.submission(UNSTARTABLE));
        assertThat(run(MODEL + TWO).status()).isEqualTo("converged");
        String second = client.submit(study.submission(UNSTARTABLE));

        assertThatThrownBy(() -> run(MODEL + TWO)).hasMessageContaining("queue is full");

        client.cancel(first);
        client.cancel(second);
        assertThat(analyst("submit", study.job(UNSTARTABLE + "run.wait-for-node = 0s"))
                        .exits(4)
                        .err())
                .contains("Not connected to the hub: absent.");
    }

    @Test
    void aSiteCannotSubmitAndTryingDoesNotDisturbIt() throws IOException {
        Invocation.of(study.command("north", "submit", study.job(MODEL + TWO))).isRefusedWith("'north' as a site");

        assertThat(run(MODEL + TWO).status()).isEqualTo("converged");
    }

    @Test
    void aSiteIsBackOnceASecondStartInItsNameHasLeft() throws Exception {
        Path second = Files.writeString(
                study.settings("north").resolveSibling("second.conf"),
                Files.readString(study.settings("north")) + "\nsite { runs = second, policy.min-rows = 777 }");
        try (Site unused = Site.start((SiteSpec) ServiceReader.read(second))) {
            Jvms.await("the second start", () -> hub.sites().toString().contains("minRows=777"));
        }

        Jvms.await("the first start", () -> !hub.sites().toString().contains("minRows=777"));
        assertThat(run(MODEL + TWO).status()).isEqualTo("converged");
    }

    @Test
    void aRemovedNameIsShutOutAndItsJobsEnd() throws IOException {
        String withWest = client.submit(study.submission(MODEL + "data.sites = [west, absent]"));
        String id;
        try (HubClient others = HubClient.open(study.address, study.tls("others"))) {
            id = others.submit(study.submission(UNSTARTABLE));

            configure(List.of("north", "south", "absent"), List.of(StudyFiles.ANALYST), "");

            assertThatThrownBy(others::jobs).isInstanceOf(BadInputException.class);
        }
        assertThat(await(withWest).ending().message()).startsWith("Site west was taken off the hub's list.");
        assertThat(hub.jobs(100))
                .anyMatch(job -> job.id().equals(id) && job.status().equals("cancelled"));
        assertThatThrownBy(() -> run(MODEL + "data.sites = [north, west]"))
                .hasMessageContaining("not a site of this hub");
    }

    @Test
    void sitesAndJobsAreListedOnTheTerminalAndTheDashboard() throws IOException {
        String id = client.submit(study.submission(MODEL + TWO + "data.dataset = \"<b>\""));
        await(id);

        assertThat(analyst("sites").out())
                .contains("north: connected", "data set trial: age, sex", "min-cell = 3", "absent: never connected")
                .doesNotContain("income");
        try (PageServer page = HubDashboard.open("0", hub);
                InputStream html = URI.create(page.url()).toURL().openStream()) {
            assertThat(new String(html.readAllBytes(), StandardCharsets.UTF_8))
                    .contains("3 of 4 sites connected", id, "no data set '&lt;b>'")
                    .doesNotContain("'<b>'");
        }
    }

    @Test
    void whatCannotBeSubmittedIsRefusedBeforeItLeaves() throws IOException {
        analyst("submit", Invocation.EXAMPLES.resolve("clinics.conf")).isRefusedWith("cannot be submitted");
        analyst("submit", study.job(MODEL + "network.file = ring.gml")).isRefusedWith("takes no path");
        analyst("submit", study.job(MODEL), "--plugin", "cost.jar").isRefusedWith("never code");
        Invocation.of("run", study.job(MODEL)).isRefusedWith("admm submit");
    }
}
