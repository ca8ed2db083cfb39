package admm.internal.cli.hub;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A hub and three sites as real processes, started once. `.ci/hub` runs it. */
class HubCheck {
    private static final String LOGISTIC = "model { loss = logistic, formula = \"death ~ age + sex + smoker\" }\n";
    private static final List<String> MODELS = List.of(
            "model { loss = logistic, target = death, features = [age, sex, ward] }",
            "model { loss = least-squares, target = score, features = [age, gappy], weight = bmi }",
            "model { loss = poisson, target = visits, features = [age, smoker], exposure = days }",
            "model { loss = huber, target = score, features = [age, bmi] }",
            model("gamma", "days ~ age + smoker"),
            model("negative-binomial", "visits ~ age + sex"),
            model("multinomial", "ward ~ age + bmi"),
            model("ordinal", "grade ~ age + smoker"),
            model("cox", "Surv(days, death) ~ age + smoker + strata(sex)"),
            model("least-squares", "score ~ poly(age, 2) + sex * ward"),
            model("logistic", "death ~ ns(bmi, knots = c(24, 28), Boundary.knots = c(15, 40)) + log(age)"),
            model("poisson", "visits ~ scale(age)") + "model.std-errors = robust",
            LOGISTIC + "model.subset = \"ward != 'a'\"",
            LOGISTIC + "model.site-effects = true",
            LOGISTIC + "model { l1 = 2, standardize = true }",
            LOGISTIC + "network.type = ring",
            LOGISTIC + "network.averaging = gossip",
            LOGISTIC + "data.exclude = [south]",
            LOGISTIC + "run.by-site = true",
            LOGISTIC + "run.describe-only = true",
            model("least-squares", "score ~ age + bmi + smoker") + "model.l1 = cv, data.exclude = [west]");

    /** Too slow to converge within its rounds, and saved after every leg. */
    private static final String LONG =
            LOGISTIC + "solver { method = paper, rho = 1e7, max-rounds = 600 }, run.checkpoint-every = 0s";

    private static final Map<String, Process> SERVICES = new HashMap<>();
    private static StudyFiles study;
    private static Jvms jvms;

    private static String model(String loss, String formula) {
        return "model { loss = " + loss + ", formula = \"" + formula + "\" }\n";
    }

    @BeforeAll
    static void start(@TempDir Path root) throws Exception {
        study = new StudyFiles(root, "north", "south", "west");
        jvms = new Jvms(root);
        for (String site : study.sites) {
            study.writeSite(site, "policy.max-evaluations = 100000");
            serve(site);
        }
        serve("hub");
        for (String site : study.sites) {
            Jvms.await(site, () -> jvms.output("hub").contains("Site " + site + " has connected"));
        }
    }

    private static void serve(String name) throws IOException {
        SERVICES.put(name, jvms.start(name, "serve", study.settings(name)));
    }

    @AfterAll
    static void stop() {
        jvms.close();
    }

    private static Invocation analyst(Object... arguments) {
        return Invocation.of(study.command(StudyFiles.ANALYST, arguments));
    }

    @Test
    void modelsThatAreSubmittedAtOnceHaveTheBitsOfRun() throws IOException {
        List<String> ids = new ArrayList<>();
        for (String model : MODELS) {
            ids.add(analyst("submit", study.job(model), "--detach")
                    .exits(0)
                    .out()
                    .strip());
        }
        for (int i = 0; i < MODELS.size(); i++) {
            Path copy = study.root.resolve("copy-" + i);
            analyst("fetch", ids.get(i), "--out", copy).exits(0);
            study.assertBitsOfRun(copy, MODELS.get(i));
        }
    }

    @Test
    void describeAndBySitePrintTheirTables() throws IOException {
        Path job = study.job(LOGISTIC);

        assertThat(analyst("describe", job, "--out", study.root.resolve("table"))
                        .exits(0)
                        .out())
                .contains("No model was fitted", "north", "smoker");
        assertThat(analyst("submit", job, "--by-site", "--out", study.root.resolve("forest"))
                        .exits(0)
                        .out())
                .contains("I²", "Run folder: " + study.root.resolve("forest"));
    }

    @Test
    void aJobSurvivesKillsOfItsAnalystASiteAndTheHub() throws Exception {
        Process laptop = jvms.start("laptop", study.command(StudyFiles.ANALYST, "submit", study.job(LONG)));
        Pattern announced = Pattern.compile("Job +(\\S+)\n");
        Jvms.await(
                "the job's id", () -> announced.matcher(jvms.output("laptop")).find());
        String id = announced
                .matcher(jvms.output("laptop"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        laptop.destroyForcibly().waitFor();
        Path copy = study.root.resolve("survivor");
        Process fetch = jvms.start("fetch", study.command(StudyFiles.ANALYST, "fetch", id, "--out", copy));

        killInMidJob("south", id, 20);
        killInMidJob("hub", id, 100);

        assertThat(Jvms.exitCode(fetch)).as(jvms.output("fetch")).isEqualTo(3);
        assertThat(jvms.output("fetch"))
                .contains("Node south has restarted", "The hub has restarted", "Going on from the checkpoint")
                .doesNotContain("--resume");
        study.assertBitsOfRun(copy, LONG);
        for (String site : study.sites) {
            Jvms.await("the end", () -> study.audit(site, id).toString().contains("event=ended"));
            assertThat(study.jobFolder(site, id).resolve("result.json"))
                    .hasSameTextualContentAs(copy.resolve("result.json"));
            assertThat(study.audit(site, id).stream()
                            .flatMap(line -> Stream.ofNullable((Integer) line.get("evaluations"))))
                    .as("the count goes on across restarts")
                    .isSorted()
                    .anyMatch(count -> count > 600);
        }
    }

    private static void killInMidJob(String name, String id, int round) throws Exception {
        Path rounds = study.jobFolder("hub", id).resolve("convergence.csv");
        Jvms.await("round " + round, () -> Jvms.read(rounds).lines().count() > round);
        SERVICES.get(name).destroyForcibly().waitFor();
        assertThat(rounds.resolveSibling("result.json")).doesNotExist();
        serve(name);
    }
}
