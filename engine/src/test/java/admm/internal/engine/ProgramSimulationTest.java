package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.node.Deployment;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs give the same bits under every fault, on one head and among peers. */
class ProgramSimulationTest {
    private static final int SEEDS = Integer.getInteger("admm.seeds", 12);

    @ParameterizedTest
    @CsvSource({
        "grid, centralized, tuned",
        "svm, centralized, tuned",
        "platoon, peers, tuned",
        "svm, centralized, paper"
    })
    void lossDuplicatesReorderingAndCrashesChangeNoBit(String example, String network, String method) {
        Job job = JobReader.read(
                Path.of("../config/examples/programs", example + ".conf"),
                List.of(
                        "network.type=" + network,
                        "solver.method=" + method,
                        "solver.max-rounds=120",
                        "run.checkpoint-every=0s"));
        List<String> expected =
                Jobs.runActors(Jobs.assign(job, Deployment.oneJvm())).bits();
        Simulation calm = new Simulation(Jobs.spread(job, 3), 0);
        assertThat(calm.run().bits()).isEqualTo(expected);

        long recoveries = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Simulation simulation = new Simulation(Jobs.spread(job, 3), seed);
            simulation.loss = 0.1;
            new Random(seed).ints(4, 1, 2 * calm.steps).forEach(simulation.faultSteps::add);
            assertThat(simulation.run().bits()).as("seed " + seed).isEqualTo(expected);
            recoveries +=
                    simulation.trace.starts.stream().filter(round -> round > 0).count();
        }
        assertThat(recoveries).as("recoveries from a checkpoint").isGreaterThan(SEEDS / 2);
    }
}
