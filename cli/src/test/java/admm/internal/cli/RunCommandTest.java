package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import admm.internal.job.config.JobReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
    private static final Path CLINICS = Invocation.EXAMPLES.resolve("clinics.conf");
    private static final Path CLUSTERS = Invocation.EXAMPLES.resolve("overlapping-clusters.conf");

    @TempDir
    Path folder;

    @Test
    void theExampleDataIsWhatItsGeneratorWrites() {
        for (String clinic : ExampleData.CLINICS) {
            assertThat(Invocation.EXAMPLES.resolve("synthetic/" + clinic + ".csv"))
                    .hasContent(ExampleData.table(clinic));
        }
    }

    @Test
    void aFitEndsWithItsTableAndLeavesItsFolder() throws IOException {
        Path out = folder.resolve("run");
        assertThat(Invocation.of("run", CLINICS, "--out", out).exits(0).out())
                .contains("Converged", "Std. Error", "Pr(>|z|)", "ward=surgical", "Deviance", "Dropped");
        StoredJson result = RunFolder.result(out);
        assertThat(result.number("rows")).isEqualTo(755);
        assertThat(result.object("rate").text("source")).isEqualTo("online");
        assertThat(Files.readAllLines(out.resolve("convergence.csv"))).hasSize((int) result.number("rounds") + 1);
        assertThat(Files.readAllLines(out.resolve("estimates.csv"))).hasSize(5);
        assertThat(out.resolve("run.log")).content(StandardCharsets.UTF_8).contains("primal", "Std. Error");
    }

    @Test
    void thePapersAlgorithmEndsWithTheVerdict() {
        assertThat(Invocation.of("run", CLUSTERS, "--out", folder)
                        .exits(0)
                        .out()
                        .lines()
                        .reduce((first, last) -> last)
                        .orElseThrow())
                .contains("observed rate matches the offline α");
    }

    @Test
    void aRunThatIsCutShortPrintsItsResultAndCanBeResumed() throws IOException {
        Path out = folder.resolve("cut");
        String printed = Invocation.of("run", CLUSTERS, "--out", out, "--json", "--set", "solver.max-rounds=50")
                .exits(3)
                .out();
        assertThat(printed)
                .isEqualTo(Files.readString(out.resolve("result.json")))
                .contains("max-rounds");
        assertThat(Invocation.of("run", CLUSTERS, "--out", out).exits(2).err())
                .contains("never overwritten", "--resume");
        assertThat(Invocation.of("run", CLUSTERS, "--out", out, "--resume", "--set", "solver.rho=3")
                        .exits(2)
                        .err())
                .contains("job has changed");
        assertThat(Files.readString(out.resolve("result.json"))).isEqualTo(printed);

        Invocation.of("run", CLUSTERS, "--out", out, "--resume").exits(0);
        Invocation.of("run", CLUSTERS, "--out", folder.resolve("whole")).exits(0);
        assertThat(Invocation.bitsIn(out)).isEqualTo(Invocation.bitsIn(folder.resolve("whole")));
        assertThat(Invocation.of("run", CLUSTERS, "--out", out, "--resume")
                        .exits(2)
                        .err())
                .contains("converged already");
        assertThat(Invocation.of("run", CLUSTERS, "--out", out).exits(2).err()).doesNotContain("--resume");
    }

    @Test
    void aNodesFolderIsNotTakenOverByAWholeRun() throws IOException {
        RunFolder.Owner hub =
                new RunFolder.Owner(JobReader.read(CLUSTERS, List.of()).digest(), "hub");
        RunFolder.create(folder, hub).close();
        Invocation.of("run", CLUSTERS, "--out", folder, "--resume")
                .isRefusedWith("admm node --name hub --resume --out " + folder);
        assertThat(RunFolder.isUnfinished(folder, hub)).isTrue();
    }

    @Test
    void aDamagedResultDoesNotBlockTheCheckpoints() throws IOException {
        Invocation.of("run", CLUSTERS, "--out", folder, "--set", "solver.max-rounds=50")
                .exits(3);
        Files.writeString(folder.resolve("result.json"), "{\"form");
        Invocation.of("run", CLUSTERS, "--out", folder, "--resume").exits(0);
        assertThat(folder.resolve("run.log")).content(StandardCharsets.UTF_8).contains("checkpoint of round 50");
    }

    @Test
    void aResumedRunWithNoCheckpointSaysThatItStartsOver() throws IOException {
        Invocation.of("run", CLUSTERS, "--out", folder, "--set", "solver.max-rounds=50")
                .exits(3);
        Files.delete(folder.resolve("checkpoints/coordinator-50.checkpoint"));
        Invocation.of("run", CLUSTERS, "--out", folder, "--resume").exits(0);
        assertThat(folder.resolve("run.log")).content(StandardCharsets.UTF_8).contains("there is no checkpoint");
    }

    @Test
    void aRateFileIsComparedWithOnlyIfItWasMadeForTheJob() throws IOException {
        Path rate = Files.writeString(
                folder.resolve("rate.json"),
                Invocation.of("rate", CLINICS, "--json").exits(0).out());
        Path out = folder.resolve("run");
        for (String other : List.of(
                "solver.rho=7", "solver.metric=diagonal", "solver.method=paper", "network.type=ring", "model.l2=1")) {
            assertThat(Invocation.of("run", CLINICS, "--rate", rate, "--out", out, "--set", other)
                            .exits(2)
                            .err())
                    .as(other)
                    .contains("was made for");
        }
        Invocation.of("run", CLINICS, "--rate", rate, "--out", out).exits(0);
        StoredJson compared = RunFolder.result(out).object("rate");
        assertThat(compared.text("source")).isEqualTo("offline");
        assertThat(compared.number("predicted"))
                .isEqualTo(StoredJson.read(rate, "a rate", 1).number("alpha"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a,b,y;1,2,1;2,4,0;3,6,1;4,8,0;5,10,0;6,12,1 | collinear", "a,y;1,0;2,0;5,1;3,0;6,1;7,1 | separa"})
    void aFitWithNoUniqueMinimizerIsNamed(String rows, String word) throws IOException {
        Files.writeString(folder.resolve("rows.csv"), rows.replace(';', '\n'));
        Path job = Files.writeString(
                folder.resolve("job.conf"),
                "data { file = rows.csv, agents = 2 }\nmodel { loss = logistic, target = y }");
        Invocation refused = Invocation.of("run", job, "--out", folder.resolve("run"), "--json")
                .exits(2);
        assertThat(refused.err()).contains(word);
        assertThat(refused.out()).contains("\"failed\"").doesNotContain("\"coefficients\"");
    }

    @Test
    void aRefusedJobLeavesNoFolder() {
        Invocation.of("run", CLINICS, "--out", folder.resolve("run"), "--set", "model.target=absent")
                .exits(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void checkShowsWhatWasUnderstood() {
        assertThat(Invocation.of("check", CLINICS).exits(0).out())
                .contains("4 agents", "positive: yes", "cardiac, general, surgical", "755");
    }

    @Test
    void plainTcpOffLoopbackNeedsConsent() {
        String nodes =
                "nodes { a { address = \"a.invalid:1\", coordinator = true }, b { address = \"b.invalid:1\", agents = [north, south, east, west] } }";
        assertThat(Invocation.of("node", CLINICS, "--name", "a", "--out", folder, "--set", nodes.replaceFirst(" ", "="))
                        .exits(2)
                        .err())
                .contains("run.insecure");
    }

    @Test
    void aFitOfSharesIsNotDescribedAsTwoClasses() throws IOException {
        Files.writeString(folder.resolve("rows.csv"), "dose,n,y\n1,20,0.1\n2,20,0.3\n3,20,0.35\n4,20,0.7\n");
        Path job = Files.writeString(
                folder.resolve("job.conf"),
                "data { file = rows.csv, agents = 2 }, model { loss = logistic, target = y, weight = n }");
        Invocation.of("run", job, "--out", folder.resolve("run")).exits(0);
        assertThat(RunFolder.result(folder.resolve("run")).object("model").fields())
                .extracting("shares", "positive")
                .containsExactly(true, null);
    }
}
