package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.engine.records.RunFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release stored must open in every later one. The fixtures are never made again: a new format adds a folder. */
class StoredRunsTest {
    @TempDir
    Path folder;

    static List<String> formats() {
        return List.of("format-1");
    }

    @ParameterizedTest
    @MethodSource("formats")
    void runsThatWereCutShortGoOnFromTheirCheckpoints(String format) throws IOException {
        copy(format);
        for (String name : List.of("fit", "costs")) {
            Path job = folder.resolve(name + ".conf");
            Path run = folder.resolve(name + "-cut");
            List<String> before = Files.readAllLines(run.resolve("convergence.csv"));
            Invocation.of("run", job, "--out", run, "--resume").exits(0);
            // The seconds in these rows show that the rounds were not run again.
            assertThat(Files.readAllLines(run.resolve("convergence.csv"))).startsWith(before.toArray(String[]::new));
            Invocation.of("run", job, "--out", folder.resolve(name)).exits(0);
            assertThat(solution(run)).containsExactly(solution(folder.resolve(name)), within(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aFinishedFitStillReportsPredictsAndStartsAnother(String format) throws IOException {
        copy(format);
        Path run = folder.resolve("fit-done");
        Invocation.of("report", run).exits(0);
        assertThat(run.resolve("report.html")).content(StandardCharsets.UTF_8).contains("group=b");

        assertThat(Invocation.of("predict", run, folder.resolve("rows.csv"))
                        .exits(0)
                        .out()
                        .lines())
                .containsExactlyElementsOf(Files.readAllLines(folder.resolve("predictions.csv")));

        Path warm = folder.resolve("warm");
        Invocation.of("run", folder.resolve("fit.conf"), "--warm-start", run, "--out", warm)
                .exits(0);
        assertThat(RunFolder.result(warm).number("rounds"))
                .isLessThan(RunFolder.result(run).number("rounds"));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aStoredRateIsStillAccepted(String format) throws IOException {
        copy(format);
        Path run = folder.resolve("run");
        Invocation.of("run", folder.resolve("fit.conf"), "--rate", folder.resolve("fit-rate.json"), "--out", run)
                .exits(0);
        assertThat(RunFolder.result(run).object("rate").text("source")).isEqualTo("offline");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no-intercept | every level of 'arm' has a coefficient
            codes        | '0417' and '417' are two levels
            shares       | holds shares
            total        | other rows
            network      | network files
            """)
    void aCheckpointOfAJobThatIsNowReadDifferentlyIsRefusedAndKept(String name, String reason) throws IOException {
        Path stored = readDifferently();
        Path run = stored.resolve(name + "-cut");
        byte[] checkpoint = Files.readAllBytes(run.resolve("checkpoints/coordinator-3.checkpoint"));
        String result = Files.readString(run.resolve("result.json"));
        for (int attempt = 0; attempt < 2; attempt++) {
            Invocation.of("run", stored.resolve(name + ".conf"), "--out", run, "--resume")
                    .isRefusedWith("reads the job differently", reason);
        }
        assertThat(run.resolve("checkpoints/coordinator-3.checkpoint")).hasBinaryContent(checkpoint);
        assertThat(Files.readString(run.resolve("result.json"))).isEqualTo(result);
    }

    @Test
    void levelsThatAreFilledWithZerosAreReadAsBeforeAndGoOn() throws IOException {
        Path stored = readDifferently();
        Path run = stored.resolve("padded-cut");
        List<String> before = Files.readAllLines(run.resolve("convergence.csv"));
        Invocation.of("run", stored.resolve("padded.conf"), "--out", run, "--resume")
                .exits(0);
        assertThat(Files.readAllLines(run.resolve("convergence.csv"))).startsWith(before.toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-intercept-cut", "codes-cut", "shares-cut"})
    void aModelOfAJobThatIsNowReadDifferentlyPredictsAsItDid(String name) throws IOException {
        Path run = readDifferently().resolve(name);
        assertThat(Invocation.of("predict", run, run.resolveSibling("rows.csv"))
                        .exits(0)
                        .out()
                        .lines())
                .containsExactlyElementsOf(Files.readAllLines(run.resolve("predictions.csv")));
    }

    private Path readDifferently() throws IOException {
        copy("format-1");
        return folder.resolve("read-differently");
    }

    private static double[] solution(Path run) {
        return RunFolder.result(run).list("solution", Number.class).stream()
                .mapToDouble(Number::doubleValue)
                .toArray();
    }

    private void copy(String format) throws IOException {
        Path stored = Path.of("src", "test", "stored", format);
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(stored.relativize(file)));
            }
        }
    }
}
