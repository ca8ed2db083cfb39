package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.records.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Real JVMs, really killed, give the bits of an undisturbed run in one JVM. */
class RealClusterCheck {
    /** About 2,000 rounds, of which the faults see the first few hundred. */
    private static final String SLOW_JOB = """
            costs { agents = 5, type = quadratic, hessian = { uniform = [4, 40] }, center = { normal = [5, 10] }, seed = 1 }
            network.clusters = [[1, 2], [4, 5], [2, 3, 4]]
            solver.rho = 0.4
            run.checkpoint-every = 0s
            """;

    @TempDir
    Path folder;

    @RegisterExtension
    final RealNodes nodes = new RealNodes(() -> folder);

    @Test
    void killingEachRoleThenAllAndPausingOneChangesNoBit() throws Exception {
        Files.writeString(
                nodes.job(), SLOW_JOB + """
                nodes {
                  hub { address = "127.0.0.1:%s", coordinator = true }
                  head { address = "127.0.0.1:%s", heads = [3] }
                  left { address = "127.0.0.1:%s", agents = [1, 2] }
                  right { address = "127.0.0.1:%s", agents = [3, 4, 5] }
                }
                """.formatted(Jvms.freePorts(4).toArray()));
        List<String> all = List.of("left", "head", "hub", "right");
        startNodes(all);
        Jvms.await("a first checkpoint", () -> count("hub", "Checkpoint of round") > 0);
        for (List<String> victims : List.of(List.of("left"), List.of("head"), List.of("hub"), all)) {
            long recoveries = count("hub", "Going on from the checkpoint");
            nodes.kill(victims.toArray(String[]::new));
            startNodes(victims);
            Jvms.await("the recovery of " + victims, () -> count("hub", "Going on from the checkpoint") > recoveries);
        }
        Jvms.signal(nodes.process("right"), "STOP");
        Thread.sleep(30_000);
        Jvms.await("the paused node to be named", () -> count("hub", "Node right does not answer") > 0);
        Jvms.signal(nodes.process("right"), "CONT");

        for (String name : all) {
            nodes.assertExit(0, name);
            assertThat(nodes.output(name)).doesNotContain("akka");
        }
        nodes.assertUndisturbed(folder.resolve("hub"));
    }

    @Test
    void workersAreRestartedAndNeverOutliveTheirParent() throws Exception {
        Files.writeString(nodes.job(), SLOW_JOB);
        Process parent = nodes.startRun("parent", "--jvms", 2, "--out", "run");
        Jvms.await("a first checkpoint", () -> count("run", "Checkpoint of round") > 0);
        parent.children().forEach(ProcessHandle::destroyForcibly);
        Jvms.await("the recovery", () -> count("run", "Going on from the checkpoint") == 1);
        List<ProcessHandle> workers = parent.children().toList();
        parent.destroy();
        nodes.assertExit(130, "parent");
        assertThat(workers).hasSize(1).noneMatch(ProcessHandle::isAlive);
        assertThat(RunFolder.result(folder.resolve("run")).text("status")).isEqualTo("interrupted");

        parent = nodes.startRun("parent", "--jvms", 2, "--out", "run", "--resume");
        Jvms.await("the resumption", () -> count("run", "Going on from the checkpoint") == 2);
        ProcessHandle orphan = parent.children().findFirst().orElseThrow();
        parent.destroyForcibly().waitFor();
        // An orphan that nobody reaps stays in the process table, but has no command any more.
        Jvms.await("the orphan to end", () -> orphan.info().command().isEmpty());

        Invocation.of("run", nodes.job(), "--out", folder.resolve("run"), "--resume")
                .exits(0);
        nodes.assertUndisturbed(folder.resolve("run"));
    }

    @Test
    void aFullMetricWhoseMessagesExceedAFrameGetsThrough() throws Exception {
        int features = 399;
        Random random = new Random(1);
        Stream<String> header = Stream.of(
                IntStream.rangeClosed(0, features).mapToObj(j -> "c" + j).collect(Collectors.joining(",")));
        Stream<String> rows = Stream.generate(() -> random.ints(features + 1, -99, 100)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(",")))
                .limit(2400);
        Files.write(folder.resolve("wide.csv"), Stream.concat(header, rows).toList());
        Files.writeString(
                nodes.job(),
                "data { file = wide.csv, agents = 3 }\nmodel { loss = least-squares, target = c0 }\nsolver { metric = full, rho = 1, relaxation = 1.5 }");
        nodes.startRun("parent", "--jvms", 2, "--out", "run");
        nodes.assertExit(0, "parent");
        assertThat(RunFolder.result(folder.resolve("run")).list("solution", Number.class))
                .hasSize(400);
        nodes.assertUndisturbed(folder.resolve("run"));
    }

    private void startNodes(List<String> names) throws IOException {
        for (String name : names) {
            nodes.start(name, "--out", name);
        }
    }

    private long count(String run, String words) {
        return Jvms.read(folder.resolve(run).resolve("run.log"))
                .lines()
                .filter(line -> line.contains(words))
                .count();
    }
}
