package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.api.Problem;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.linalg.Vectors;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.WarmStart;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmStartTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loss = logistic, target = flag, l2 = 1 | model.l2=1.001",
                "loss = least-squares, target = real, l1 = 3 | model.l1=3.001",
                "| costs.center.normal=[5.001, 10]"
            })
    void theSolutionOfANearbyProblemCutsTheRounds(String model, String change) {
        String text = model == null ? Jobs.OVERLAPPING : Jobs.fit(folder, 1, model) + "network.type = ring";
        Problem.ofJob(Jobs.read(folder, text).file())
                .recordingTo(folder.resolve("earlier"))
                .solve();
        Job job = Jobs.read(folder, text, change, "solver.tolerance=1e-6");
        SolverOptions options = job.solver().with(WarmStart.from(folder.resolve("earlier")));
        LocalProblems locals = Jobs.assign(job, Deployment.oneJvm()).locals();

        RunOutcome cold = Jobs.runCalmly(job).outcome();
        RunOutcome warm = new Simulation(List.of(Assignment.of(job, Deployment.oneJvm(), locals, options, null)), 0)
                .run()
                .outcome();

        assertThat(warm.status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(Vectors.distance(warm.solution(), cold.solution())).isLessThan(2e-6 * Vectors.norm(cold.solution()));
        assertThat(warm.rounds()).isLessThan(cold.rounds() * 2 / 3);
    }
}
