package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.job.Job;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunStatus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
    @TempDir
    Path folder;

    private final MemoryStore disk = new MemoryStore();
    private final List<RoundRecord> earlierRounds = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "loss = logistic, target = flag",
                "loss = huber, target = real",
                "loss = least-squares, target = real, l1 = 20"
            })
    void aRunThatIsCutAtEveryRoundAndResumedOnOtherNodesGivesTheSameResult(String model) {
        String text = Jobs.fit(folder, 1, model);
        Trace whole = Jobs.runCalmly(Jobs.read(folder, text));
        int rounds = whole.outcome().rounds();
        for (int limit = 1; limit < 0.7 * rounds; limit++) {
            Trace part = run(Jobs.read(folder, text, "solver.max-rounds=" + limit), 1 + limit % 3);
            assertThat(part.starts).containsExactly(limit - 1);
            assertThat(part.outcome().status()).isEqualTo(RunStatus.MAX_ROUNDS);
        }
        assertThat(run(Jobs.read(folder, text), 2).bits()).isEqualTo(whole.bits());
    }

    @Test
    void aDamagedCheckpointIsNamedAndTheOneBeforeItIsUsed() {
        run(Jobs.read(folder, Jobs.OVERLAPPING, "solver.max-rounds=20", "run.checkpoint-every=0s"), 1);
        disk.entries.put("agents.1-20", new byte[0]);
        Job job = Jobs.read(folder, Jobs.OVERLAPPING);
        Trace resumed = run(job, 1);
        assertThat(resumed.warnings).contains("agents.1-20 is damaged.");
        assertThat(resumed.starts).containsExactly(16);
        assertThat(resumed.bits()).isEqualTo(Jobs.runCalmly(job).bits());
    }

    @Test
    void aNodeWithoutItsCheckpointsIsNamedAndNoWorkIsLost() {
        run(Jobs.read(folder, Jobs.OVERLAPPING, "solver.max-rounds=20"), 3);
        List<String> stored = disk.list();
        Job job = Jobs.read(folder, Jobs.OVERLAPPING);
        Simulation astray = new Simulation(Jobs.spread(job, 3), 3);
        astray.machines.forEach(machine -> machine.store = disk);
        astray.machines.get(1).store = new MemoryStore();

        assertThat(astray.run().finished.ending().message()).contains("round 20", "missing or damaged on node jvm-2.");
        assertThat(disk.list()).isEqualTo(stored);
        assertThat(run(job, 3).starts).containsExactly(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"agents.1-20", "coordinator-20"})
    void aRunWhoseOnlyCheckpointIsDamagedDoesNotStartOverUnasked(String entry) {
        run(Jobs.read(folder, Jobs.OVERLAPPING, "solver.max-rounds=20", "run.checkpoint-every=1h"), 1);
        disk.entries.put(entry, new byte[0]);
        Trace refused = run(Jobs.read(folder, Jobs.OVERLAPPING), 1);
        assertThat(refused.finished.ending().message()).contains("no checkpoint is whole");
        assertThat(refused.starts).isEmpty();
    }

    @Test
    void everyNodeLearnsHowTheRunEnded() {
        Simulation simulation =
                new Simulation(Jobs.spread(Jobs.read(folder, Jobs.OVERLAPPING, "solver.max-rounds=5"), 3), 3);
        simulation.run();
        assertThat(simulation.machines)
                .extracting(machine -> Finished.early(machine.ending).status())
                .containsOnly(RunStatus.MAX_ROUNDS);
    }

    @Test
    void aFullDiskIsNamedAndHarmsNeitherTheRunNorEarlierCheckpoints() {
        run(Jobs.read(folder, Jobs.OVERLAPPING, "solver.max-rounds=8"), 1);
        disk.full = () -> true;
        Job job = Jobs.read(folder, Jobs.OVERLAPPING, "run.checkpoint-every=0s");
        assertThat(run(job, 1).warnings)
                .anyMatch(text -> text.startsWith("No space left on device. Round 16 has no checkpoint"));
        Trace again = run(job, 1);
        assertThat(again.starts).containsExactly(8);
        assertThat(again.bits()).isEqualTo(Jobs.runCalmly(job).bits());
    }

    @Test
    void changedDataOrAChangedJobIsRefusedAndTheCheckpointStays() {
        String model = "loss = logistic, target = flag";
        run(Jobs.read(folder, Jobs.fit(folder, 1, model), "solver.max-rounds=3"), 1);
        List<String> stored = disk.list();
        assertThat(run(Jobs.read(folder, Jobs.fit(folder, 2, model)), 1)
                        .finished
                        .ending()
                        .message())
                .startsWith("The data of agent s0 has changed");
        assertThat(run(Jobs.read(folder, Jobs.fit(folder, 1, model), "model.l2=1"), 1)
                        .finished
                        .ending()
                        .message())
                .startsWith("The job, its --rate or its --warm-start has changed");
        assertThat(disk.list()).isEqualTo(stored).isNotEmpty();
    }

    /** All nodes share one disk, as the JVMs of one machine do. */
    private Trace run(Job job, int nodes) {
        Simulation simulation = new Simulation(Jobs.spread(job, nodes), nodes);
        simulation.machines.forEach(machine -> machine.store = disk);
        simulation.trace.rounds.addAll(earlierRounds);
        Trace trace = simulation.run();
        earlierRounds.clear();
        earlierRounds.addAll(trace.rounds);
        return trace;
    }
}
