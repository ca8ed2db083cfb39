package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.job.Job;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The promise of the same bits, under every fault. {@code -Dadmm.seeds=1000} runs the long version. */
class SimulationTest {
    private static final int SEEDS = Integer.getInteger("admm.seeds", 60);

    /** The coordinator, a head and the agents each have nodes of their own, so that every role crashes alone too. */
    private static final String NODES = """
            nodes {
              hub { address = "127.0.0.1:1", coordinator = true }
              head { address = "127.0.0.1:2", heads = [1] }
              left { address = "127.0.0.1:3", agents = [%s] }
              right { address = "127.0.0.1:4", agents = [%s] }
            }
            """;

    @TempDir
    Path folder;

    private record Scenario(List<String> bits, List<Assignment> nodes, int steps) {}

    @Test
    void lossDuplicatesReorderingAndCrashesChangeNoBit() {
        String fitNodes = NODES.formatted("s0, s3", "s1, s2, s4");
        List<Scenario> scenarios = List.of(
                scenario(Jobs.OVERLAPPING + NODES.formatted("1, 2, 5, 9", "3, 4, 6, 7, 8"), "run.checkpoint-every=0s"),
                scenario(
                        Jobs.OVERLAPPING + NODES.formatted("1, 2, 5, 9", "3, 4, 6, 7, 8"),
                        "network.averaging=gossip",
                        "run.checkpoint-every=2s"),
                scenario(Jobs.fit(folder, 1, "loss = logistic, target = flag") + fitNodes, "run.checkpoint-every=0s"),
                scenario(
                        Jobs.fit(folder, 2, "loss = poisson, target = count, l1 = 8") + fitNodes,
                        "network.clusters=[[s0,s1,s2],[s2,s3],[s3,s4]]",
                        "run.checkpoint-every=1s"),
                scenario(
                        Jobs.fit(folder, 3, "loss = least-squares, target = real") + fitNodes,
                        "run.checkpoint-every=0s"));
        int recoveries = 0;
        Set<Integer> crashed = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Scenario scenario = scenarios.get(seed % scenarios.size());
            Simulation simulation = new Simulation(scenario.nodes(), seed);
            simulation.loss = 0.1;
            new Random(seed).ints(4, 1, 2 * scenario.steps()).forEach(simulation.faultSteps::add);
            assertThatCode(simulation::run).as("seed " + seed).doesNotThrowAnyException();
            assertThat(simulation.trace.bits()).as("seed " + seed).isEqualTo(scenario.bits());
            recoveries += (int)
                    simulation.trace.starts.stream().filter(round -> round > 0).count();
            IntStream.range(0, 4)
                    .filter(node -> !simulation.machines.get(node).crashes.isEmpty())
                    .forEach(crashed::add);
        }
        assertThat(recoveries).as("recoveries from a checkpoint").isGreaterThan(SEEDS / 2);
        assertThat(crashed).hasSize(4);
    }

    @Test
    void neitherMessageOrderNorPlacementNorGossipChangesABit() {
        for (String text : List.of(Jobs.OVERLAPPING, Jobs.fit(folder, 4, "loss = logistic, target = flag"))) {
            List<String> expected = Jobs.runActors(Jobs.assign(Jobs.read(folder, text), Deployment.oneJvm()))
                    .bits();
            for (int seed = 0; seed < 12; seed++) {
                Job job = Jobs.read(folder, text, "network.averaging=" + (seed % 2 == 0 ? "head" : "gossip"));
                assertThat(new Simulation(Jobs.spread(job, 1 + seed % 3), seed)
                                .run()
                                .bits())
                        .as("seed " + seed)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void gossipGivesTheHeadsBitsForEveryClusterSize() {
        for (int agents = 3; agents <= 17; agents++) {
            String text = "costs { agents = " + agents
                    + ", type = quadratic, hessian = { uniform = [1, 9] }, center = { normal = [0, 1] } }";
            assertThat(Jobs.runCalmly(Jobs.read(folder, text, "network.averaging=gossip"))
                            .bits())
                    .isEqualTo(Jobs.runCalmly(Jobs.read(folder, text)).bits());
        }
    }

    @Test
    void aNodeThatStaysAwayIsNamedAndEndsTheRun() {
        Simulation simulation =
                new Simulation(Jobs.spread(Jobs.read(folder, Jobs.OVERLAPPING, "run.wait-for-node=20s"), 3), 0);
        simulation.cut = (from, to) -> (from == 2 || to == 2) && simulation.trace.rounds.size() > 10;
        simulation.run();
        assertThat(simulation.trace.warnings).contains("Node jvm-3 does not answer.");
        assertThat(simulation.machines).allMatch(machine -> machine.ending.cause() == Ending.Cause.NODE_LOST);
        assertThat(simulation.machines.get(0).ending.message()).contains("jvm-3", "--resume");
    }

    @Test
    void twoNodesThatReachTheCoordinatorButNotEachOtherAreNamed() {
        Simulation simulation = new Simulation(
                Jobs.spread(Jobs.read(folder, Jobs.OVERLAPPING, "network.type=ring", "run.wait-for-node=20s"), 3), 0);
        simulation.cut = (from, to) -> from != 0 && to != 0;
        simulation.run();
        assertThat(simulation.machines.get(0).ending.message()).contains("cannot be reached from", "jvm-2", "jvm-3");
    }

    @Test
    void sitesThatReachOnlyTheHubFinishAndRecover() {
        Job job = Jobs.read(
                folder, Jobs.fit(folder, 1, "loss = logistic, target = flag") + """
                nodes {
                  hub { address = "127.0.0.1:1", coordinator = true, heads = [1] }
                  left { address = "127.0.0.1:3", agents = [s0, s3] }
                  right { address = "127.0.0.1:4", agents = [s1, s2, s4] }
                }
                """, "run.checkpoint-every=0s");
        Simulation simulation = new Simulation(
                Stream.of("hub", "left", "right")
                        .map(name -> Jobs.assign(job, Deployment.of(job, name)))
                        .toList(),
                0);
        simulation.cut = (from, to) -> from != 0 && to != 0;
        simulation.faultSteps.addAll(List.of(200, 400));
        assertThat(simulation.run().bits()).isEqualTo(Jobs.runCalmly(job).bits());
        assertThat(simulation.trace.warnings).isNotEmpty().noneMatch(text -> text.contains("cannot be reached"));
    }

    /** Neither the coordinator's node nor the head's reads the data, and the names fill several frames. */
    @Test
    void namesBeyondAFrameReachTheNodesWithoutData() throws IOException {
        List<String> names = IntStream.range(0, 3_000)
                .mapToObj(agent -> "n".repeat(90) + agent)
                .toList();
        Files.write(
                folder.resolve("many.csv"),
                Stream.concat(
                                Stream.of("site,y,x"),
                                IntStream.range(0, 6_000)
                                        .mapToObj(row -> names.get(row / 2) + "," + row % 7 + "," + row % 5))
                        .toList());
        Job job = Jobs.read(
                folder,
                "data { file = many.csv, split-by = site }\nmodel { loss = least-squares, target = y }\nsolver.max-rounds = 1\n"
                        + NODES.formatted(names.get(0), String.join(", ", names.subList(1, names.size()))));
        Simulation simulation = new Simulation(nodesOf(job), 0);
        simulation.loss = 0.1;
        assertThat(simulation.run().rounds).hasSize(1);
    }

    @Test
    void aNodeWithAnotherJobIsRefusedByName() {
        List<Assignment> right = Jobs.spread(Jobs.read(folder, Jobs.OVERLAPPING, "run.wait-for-node=20s"), 2);
        List<Assignment> other = Jobs.spread(Jobs.read(folder, Jobs.OVERLAPPING, "solver.rho=5"), 2);
        Simulation simulation = new Simulation(List.of(right.get(0), other.get(1)), 0);
        simulation.run();
        assertThat(simulation.machines.get(1).ending.cause()).isEqualTo(Ending.Cause.BAD_INPUT);
        assertThat(simulation.trace.warnings)
                .anyMatch(text -> text.startsWith("Node jvm-2 is refused: its job differs"));
        assertThat(simulation.trace.rounds).isEmpty();
    }

    @Test
    void aNodeWithAnotherCopyOfAFileInBlocksIsRefused() throws IOException {
        Job job = Jobs.read(
                folder,
                Jobs.fit(folder, 1, "loss = logistic, target = flag") + NODES.formatted("1, 2", "3"),
                "data.agents=3",
                "run.wait-for-node=20s");
        Simulation same = new Simulation(nodesOf(job), 0);
        assertThat(same.run().bits()).isEqualTo(Jobs.runCalmly(job).bits());

        List<Assignment> nodes = new ArrayList<>(nodesOf(job));
        reverseRows();
        nodes.set(3, Jobs.assign(job, Deployment.of(job, "right")));
        Simulation unequal = new Simulation(nodes, 0);
        unequal.machines.get(3).wakeMillis = 2_000;
        assertThat(unequal.run().rounds).isEmpty();
        assertThat(unequal.machines.get(3).ending.message())
                .startsWith("Node right is refused: its data file holds other rows than that of node left");
    }

    @Test
    void aWrongCopyBindsNobodyOnceItsNodeHasLeft() throws IOException {
        Job job = Jobs.read(
                folder,
                Jobs.fit(folder, 1, "loss = logistic, target = flag") + NODES.formatted("s0, s3", "s1, s2, s4"));
        List<String> expected = Jobs.runCalmly(job).bits();
        List<Assignment> nodes = nodesOf(job);
        reverseRows();
        Simulation simulation = new Simulation(nodes, 0);
        Simulation.Machine left = simulation.machines.get(2);
        left.assignment = Jobs.assign(job, Deployment.of(job, "left"));
        simulation.machines.get(3).wakeMillis = 10_000;
        simulation.events.put(2_000L, () -> {
            left.crash();
            left.assignment = nodes.get(2);
            left.wakeMillis = 12_000;
        });
        assertThat(simulation.run().bits()).isEqualTo(expected);
    }

    private void reverseRows() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("rows.csv")));
        Collections.reverse(lines.subList(1, lines.size()));
        Files.write(folder.resolve("rows.csv"), lines);
    }

    private static List<Assignment> nodesOf(Job job) {
        return Stream.of("head", "hub", "left", "right")
                .map(name -> Jobs.assign(job, Deployment.of(job, name)))
                .toList();
    }

    private Scenario scenario(String text, String... overrides) {
        Job job = Jobs.read(folder, text, overrides);
        List<Assignment> nodes = nodesOf(job);
        Simulation calm = new Simulation(nodes, 0);
        assertThat(calm.run().outcome().status()).isEqualTo(RunStatus.CONVERGED);
        return new Scenario(Jobs.runCalmly(job).bits(), nodes, calm.steps);
    }
}
