package admm.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What result.json and a report's data say of real runs. */
class ReportTruthTest {
    private static final String COSTS =
            "costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] } }\n";
    private static final String FIT =
            "data { file = rows.csv, split-by = site }\nmodel { loss = logistic, target = y }\n";

    @TempDir
    Path folder;

    private Path run(String name, String job, int exitCode) throws IOException {
        Invocation.of("run", Files.writeString(folder.resolve("job.conf"), job), "--out", folder.resolve(name))
                .exits(exitCode);
        return folder.resolve(name);
    }

    private void writeRows(int step) throws IOException {
        StringBuilder rows = new StringBuilder("site,dose,arm,w,y\n");
        for (int row = 0; row < 60; row++) {
            rows.append(String.join(
                    ",",
                    row % 2 == 0 ? "north" : "south",
                    row == 4 ? "" : "" + row * step % 11,
                    row % 3 == 0 ? "drug" : "placebo",
                    "" + (1 + row % 4),
                    row % 5 < 2 ? "died\n" : "lived\n"));
        }
        Files.writeString(folder.resolve("rows.csv"), rows);
    }

    private StoredJson report(Path... runs) throws IOException {
        Path file = folder.resolve("report.html");
        List<Object> arguments = new ArrayList<>(List.of("report", "--out", file));
        arguments.addAll(List.of(runs));
        Invocation.of(arguments.toArray()).exits(0);
        String page = Files.readString(file);
        int start = page.indexOf("{\"live\"");
        return new StoredJson(
                file, "a report", JSON.std.mapFrom(page.substring(start, page.indexOf("</script>", start))));
    }

    @Test
    void theResultSaysWhatWasFittedAndTheReportWhoDroppedRows() throws IOException {
        writeRows(1);
        Path run = run("fit", FIT + "model { positive = [died], weight = w, l2 = 0.5, lower { dose = -2 } }", 0);
        assertThat(RunFolder.result(run).object("model").fields()).isEqualTo(JSON.std.mapFrom("""
                {"loss": "logistic", "huber_threshold": null, "target": "y", "positive": ["died"], "negative": ["lived"],
                 "shares": false, "standardize": false, "unpenalised": [],
                 "weight": "w", "exposure": null, "offset": null, "intercept": true, "site_effects": false,
                 "l1": 0.0, "l2": 0.5, "lower": {"all": null, "by_name": {"dose": -2.0}}, "upper": null,
                 "classes": null, "cluster_by": null, "unidentified": "refuse",
                 "formula": null, "subset": null, "complete_on": [],
                 "reference_levels": {"arm": "drug"}, "files": ["rows.csv"]}
                """));
        StoredJson shown = report(run).objects("runs").get(0);
        for (String source : List.of("result", "account")) {
            assertThat(shown.object(source).object("unused").list("sites", Map.class))
                    .containsExactly(Map.of(
                            "name", "north", "rows", 29, "dropped", 1, "dropped_by", Map.of("missing-value", 1)));
        }
    }

    @Test
    void theResultSaysWhatTheCostsAre() throws IOException {
        String job = "costs = [{ type = quadratic, hessian = 2, center = [1] }, { type = exponential, beta = 0.5 }]";
        assertThat(RunFolder.result(run("costs", job, 0)).object("costs").fields())
                .isEqualTo(JSON.std.mapFrom("""
                {"agents": 2, "types": {"quadratic": 1, "exponential": 1}, "template": false, "definitions":
                 ["{ type = quadratic, center = [1], hessian = 2 }", "{ type = exponential, beta = 0.5 }"]}
                """));
    }

    @Test
    void aFolderOfTheFirstReleaseTellsItsModelAndClaimsNoPenalty() throws IOException {
        StoredJson model = report(Path.of("src/test/stored/format-1/fit-done"))
                .objects("runs")
                .get(0)
                .object("account")
                .object("model");
        assertThat(model.text("loss")).isEqualTo("logistic");
        assertThat(model.list("positive", String.class)).containsExactly("1");
        assertThat(model.object("reference_levels").fields()).isEqualTo(Map.of("group", "a"));
        assertThat(model.has("l2")).isFalse();
    }

    @Test
    void onlyRunsOfOneProblemAndToleranceAreRanked() throws IOException {
        Path base = run("base", COSTS + "solver.rho = 16", 0);
        assertThat(report(base, run("slow", COSTS + "solver.rho = 2\nnetwork.type = ring", 0))
                        .text("ranking"))
                .startsWith("base converged in the fewest rounds");
        assertThat(report(base, run("loose", COSTS + "solver.tolerance = 1e-3", 0))
                        .text("ranking"))
                .contains("not ranked", "tolerances differ");
        assertThat(report(base, run("seed", COSTS + "costs.seed = 2", 0)).text("ranking"))
                .contains("not ranked", "different problems");
        assertThat(report(base, run("cut", COSTS + "solver.max-rounds = 2", 3)).text("ranking"))
                .startsWith("Only base converged");
    }

    @Test
    void fitsOfOtherPenaltiesOrOtherDataAreNotRanked() throws IOException {
        writeRows(1);
        Path base = run("base", FIT, 0);
        assertThat(report(base, run("plain", FIT + "solver.relaxation = 1", 0)).text("ranking"))
                .contains("fewest rounds");
        assertThat(report(base, run("ridge", FIT + "model.l2 = 1", 0)).text("ranking"))
                .contains("different problems");
        writeRows(3);
        assertThat(report(base, run("edited", FIT, 0)).text("ranking")).contains("not ranked", "answers differ");
    }

    @Test
    void aResumedRunLosesItsWarningOfTheOldLimit() throws IOException {
        String warning = "solver.max-rounds is 3";
        Path run = run("run", COSTS + "solver.max-rounds = 3", 3);
        assertThat(run.resolve("report.html")).content().contains(warning);
        Invocation.of("run", folder.resolve("job.conf"), "--out", run, "--resume", "--set", "solver.max-rounds=3000")
                .exits(0);
        assertThat(run.resolve("report.html")).content().doesNotContain(warning);
    }
}
