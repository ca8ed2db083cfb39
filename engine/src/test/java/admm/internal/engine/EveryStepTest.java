package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.disk.SimulatedDisk;
import admm.internal.engine.disk.SimulatedDisk.Fault;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.NodeFolders;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import admm.internal.job.Job;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The same command recovers from a fault at each change to a run folder, in the start, the checkpoints and the end. The
 * nodes are simulated, and the folders and their files are real.
 */
class EveryStepTest {
    private static final List<String> NAMES = List.of("hub", "north", "south");
    private static final int HUB = 0;
    private static final int NORTH = 1;

    /** A sample of the steps keeps the build short. .ci/recovery takes every one. */
    private static final int STRIDE = Integer.getInteger("admm.stride", 11);

    private static final String NODES = """
            nodes {
              hub   { address = "127.0.0.1:1", coordinator = true }
              north { address = "127.0.0.1:2", agents = [%s] }
              south { address = "127.0.0.1:3", agents = [%s] }
            }
            run { checkpoint-every = 0s, wait-for-node = 2m }
            """;

    @TempDir
    Path folder;

    private Job job;
    private List<LocalProblems> locals;
    private int runs;

    @ParameterizedTest
    @EnumSource(Fault.class)
    void aFitThatConverges(Fault fault) throws IOException {
        readFit();
        failEveryStep(fault, true, Ending.Cause.DONE, "rename model.json");
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void programsThatRunOutOfRoundsInFoldersThatNobodyNamed(Fault fault) throws IOException {
        Files.writeString(folder.resolve("a.lp"), "Minimize\n x + 2 y\nSubject To\n c: x + y >= 1\nEnd\n");
        Files.writeString(folder.resolve("b.lp"), "Minimize\n x + 3 z\nSubject To\n c: x + z >= 2\nEnd\n");
        read("programs.files = [a.lp, b.lp]\nsolver.max-rounds = 2\n" + NODES.formatted("a", "b"));
        failEveryStep(fault, false, Ending.Cause.MAX_ROUNDS, "rename a.json");
    }

    @Test
    void aNodeThatMissedTheEndLearnsItFromTheSameCommands() throws IOException {
        readFit();
        Disks disks = new Disks(false);
        Simulation first = disks.simulation(Set.of(0, 1, 2));
        first.cut = (from, to) -> to == NORTH && first.trace.finished != null;
        first.run();
        assertThat(causes(first)).containsExactly(Ending.Cause.DONE, Ending.Cause.NODE_LOST, Ending.Cause.DONE);
        Map<String, String> results = disks.results();

        Simulation second = disks.simulation(Set.of(HUB, NORTH));
        assertThat(second.run().starts).isEmpty();
        assertThat(second.machines.get(NORTH).ending.message()).contains("had ended before", "Converged");
        assertThat(disks.results()).isEqualTo(results);
        assertThat(disks.simulation(Set.of(0, 1, 2)).run().starts)
                .as("a new run")
                .containsExactly(0);
    }

    @Test
    void aNewFolderDoesNotTakeTheEndOfAnEarlierRunForItsOwn() {
        readFit();
        Disks disks = new Disks(false);
        Simulation first = disks.simulation(Set.of(0, 1, 2));
        first.cut = (from, to) -> from == NORTH && first.trace.finished != null;
        first.run();

        Simulation second = disks.simulation(Set.of(0, 1, 2));
        second.run();
        assertThat(causes(second)).containsExactly(Ending.Cause.DONE, Ending.Cause.BAD_INPUT, Ending.Cause.BAD_INPUT);
        assertThat(disks.simulation(Set.of(0, 1, 2)).run().starts).containsExactly(0);
    }

    private void readFit() {
        read(Jobs.fit(folder, 1, "loss = logistic, target = flag") + "solver.tolerance = 1e-2\n"
                + NODES.formatted("s0, s3", "s1, s2, s4"));
    }

    private void read(String text) {
        job = Jobs.read(folder, text);
        locals = NAMES.stream()
                .map(name -> Jobs.assign(job, Deployment.of(job, name)).locals())
                .toList();
    }

    private void failEveryStep(Fault fault, boolean named, Ending.Cause cause, String stepOfTheKind)
            throws IOException {
        Disks calm = new Disks(named);
        calm.runToTheEnd();
        Map<String, String> expected = calm.results();
        assertThat(calm.ofNode.stream().flatMap(disk -> disk.steps.stream()))
                .contains("rename run.json", "rename result.json", stepOfTheKind)
                .anyMatch(step -> step.startsWith("rename coordinator-"));

        for (int node : List.of(HUB, NORTH)) {
            List<String> steps = calm.ofNode.get(node).steps;
            for (int step = 0; step < steps.size(); step += STRIDE) {
                String where = NAMES.get(node) + " at step " + step + ", " + steps.get(step);
                Disks disks = new Disks(named);
                disks.ofNode.get(node).failAt(step, fault);
                assertThat(disks.runToTheEnd()).as(where).containsOnly(cause);
                Map<String, String> results = disks.results();
                assertThat(results).as(where).containsOnlyKeys(expected.keySet());
                expected.forEach((name, text) -> assertThat(results.get(name).lines())
                        .as(name + ", " + where)
                        .containsExactlyElementsOf(text.lines().toList()));
            }
        }
    }

    private static List<Ending.Cause> causes(Simulation simulation) {
        return simulation.machines.stream()
                .map(machine -> machine.ending.cause())
                .toList();
    }

    /** The nodes' disks, which outlive their processes. */
    private final class Disks {
        final List<SimulatedDisk> ofNode =
                Stream.generate(SimulatedDisk::new).limit(NAMES.size()).toList();
        private final Path root = folder.resolve("run-" + runs++);
        private final boolean named;

        Disks(boolean named) {
            this.named = named;
        }

        /** Nodes that end for want of room, or of a node that had none, are given room and the same command once more. */
        List<Ending.Cause> runToTheEnd() {
            Simulation first = simulation(Set.of(0, 1, 2));
            first.run();
            List<Ending.Cause> causes = new ArrayList<>(causes(first));
            Set<Integer> failed = IntStream.range(0, NAMES.size())
                    .filter(node -> !causes.get(node).isFinal())
                    .boxed()
                    .collect(Collectors.toSet());
            if (!failed.isEmpty()) {
                assertThat(first.machines)
                        .anyMatch(machine -> machine.ending.message().contains("No space left"));
                ofNode.forEach(SimulatedDisk::makeRoom);
                Simulation second = simulation(failed);
                second.run();
                failed.forEach(node ->
                        causes.set(node, second.machines.get(node).ending.cause()));
            }
            return causes;
        }

        Simulation simulation(Set<Integer> started) {
            Simulation simulation = new Simulation(
                    IntStream.range(0, NAMES.size())
                            .mapToObj(node -> Assignment.of(
                                    job, Deployment.of(job, NAMES.get(node)), locals.get(node), job.solver(), null))
                            .toList(),
                    0);
            for (int node = 0; node < NAMES.size(); node++) {
                int own = node;
                Simulation.Machine machine = simulation.machines.get(node);
                machine.closed = !started.contains(node);
                machine.command = () -> start(own, machine);
            }
            return simulation;
        }

        private FolderProcess start(int node, Simulation.Machine machine) {
            String name = NAMES.get(node);
            SimulatedDisk disk = ofNode.get(node);
            disk.restart();
            RunFolder.Owner owner = new RunFolder.Owner(job.digest(), name);
            Path place = disk.path(root.resolve(name));
            // Once the folder is marked as finished all is done, and a death is as good as the exit.
            if (machine.ending != null && machine.ending.cause().isFinal() && isFinished(name)) {
                return null;
            }
            return new FolderProcess(
                    job,
                    Deployment.of(job, name),
                    locals.get(node),
                    named ? NodeFolders.at(place, owner, false) : NodeFolders.under(place, owner, false));
        }

        private boolean isFinished(String name) {
            return files().filter(file -> file.startsWith(root.resolve(name)) && file.endsWith("run.json"))
                    .anyMatch(file -> StoredJson.read(file, "a marker", 1).flag("finished"));
        }

        /** The text of each result by its file's name, without what a recovery adds to. A second run beside the first would fail here. */
        Map<String, String> results() throws IOException {
            Map<String, String> results = new TreeMap<>();
            for (Path file : files().toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith(".csv") || (name.endsWith(".json") && !name.equals("run.json"))) {
                    String costs =
                            name.equals(Recorder.CONVERGENCE) ? ",[^,\n]*\n" : "\"(seconds|recoveries|bytes)\" : .*";
                    assertThat(results.put(name, Files.readString(file).replaceAll(costs, "\n")))
                            .as(name)
                            .isNull();
                }
            }
            return results;
        }

        private Stream<Path> files() {
            try (Stream<Path> files = Files.walk(root)) {
                return files.filter(Files::isRegularFile).toList().stream();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
