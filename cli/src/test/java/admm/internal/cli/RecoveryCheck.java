package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real JVMs recover with the same command, and give the undisturbed bits. .ci/recovery runs this. */
class RecoveryCheck {
    private static final List<String> NAMES = List.of("hub", "site");

    @TempDir
    Path folder;

    @RegisterExtension
    final RealNodes nodes = new RealNodes(() -> folder);

    /** The kill comes as soon as the hub's file holds the word: before the end is stored, or just after. */
    @ParameterizedTest
    @CsvSource({"hub, result.json, converged", "hub, run.json, DONE", "site, result.json, converged"})
    void aKillAtTheVeryEnd(String victim, String file, String word) throws Exception {
        startBoth(16);
        Jvms.await(word + " in " + file, () -> read("hub", file).contains(word));
        nodes.kill(victim);
        nodes.start(victim);
        assertUndisturbed();
    }

    @Test
    void aDamagedMarker() throws Exception {
        startBoth(4);
        Jvms.await("a first checkpoint", () -> read("hub", "run.log").contains("Checkpoint of round"));
        nodes.kill("hub", "site");
        Files.writeString(fileOf("hub", "run.json"), "");
        Files.writeString(fileOf("site", "run.json"), "{ \"format\" : 1, \"jo");
        Files.delete(fileOf("site", "run.json.copy"));

        nodes.start("hub");
        assertThat(Jvms.exitCode(nodes.start("site"))).as("with no copy either").isEqualTo(2);
        assertThat(nodes.output("site")).contains("run.json is damaged", "add --resume");
        nodes.start("site", "--resume");
        assertUndisturbed();
        assertThat(nodes.output("hub")).contains("Going on from the checkpoint");
    }

    /** The run takes about 100 rounds at ρ = 16, and 500 at ρ = 4. */
    private void startBoth(int rho) throws IOException {
        List<Integer> ports = Jvms.freePorts(2);
        Files.writeString(nodes.job(), """
                costs { agents = 5, type = quadratic, hessian = { uniform = [4, 40] }, center = { normal = [5, 10] }, seed = 1 }
                network.clusters = [[1, 2], [4, 5], [2, 3, 4]]
                solver.rho = %s
                run.checkpoint-every = 0s
                nodes {
                  hub { address = "127.0.0.1:%s", coordinator = true, agents = [1, 2] }
                  site { address = "127.0.0.1:%s", agents = [3, 4, 5] }
                }
                """.formatted(rho, ports.get(0), ports.get(1)));
        for (String name : NAMES) {
            nodes.start(name);
        }
    }

    private Path fileOf(String name, String file) {
        return runsOf(name).get(0).resolve(file);
    }

    private String read(String name, String file) {
        return runsOf(name).stream()
                .findFirst()
                .map(run -> Jvms.read(run.resolve(file)))
                .orElse("");
    }

    private List<Path> runsOf(String name) {
        Path runs = folder.resolve("runs");
        try (Stream<Path> all = Files.exists(runs) ? Files.list(runs) : Stream.empty()) {
            return all.filter(run -> run.toString().endsWith("-" + name)).toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private void assertUndisturbed() throws IOException, InterruptedException {
        for (String name : NAMES) {
            nodes.assertExit(0, name);
            assertThat(runsOf(name)).as("no second run").hasSize(1);
        }
        nodes.assertUndisturbed(runsOf("hub").get(0));
    }
}
