package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.engine.node.Deployment;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The actors against the paper's algorithm, written out as a loop. */
class IteratesTest {
    private static final double[] CURVATURES = {4, 9, 0, 25, 39, 2};
    private static final double[] CENTERS = {8, -13, 0, 2.5, 14, -1};
    private static final int[][] CLUSTERS = {{0, 1}, {1, 2, 3}, {5, 3, 4, 0}};
    private static final double RHO = 3;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 30})
    void theActorsTakeThePapersSteps(int rounds) {
        String costs = IntStream.range(0, CENTERS.length)
                .mapToObj(n -> "{ type = quadratic, hessian = " + CURVATURES[n] + ", center = " + CENTERS[n] + " }")
                .collect(Collectors.joining(","));
        Job job = Jobs.read(
                folder,
                "costs = [" + costs + "]\nnetwork.clusters = [[1, 2], [2, 3, 4], [6, 4, 5, 1]]",
                "solver.rho=" + RHO,
                "solver.max-rounds=" + rounds);
        RunOutcome outcome =
                Jobs.runActors(Jobs.assign(job, Deployment.oneJvm())).outcome();
        assertThat(outcome.status()).isEqualTo(RunStatus.MAX_ROUNDS);
        assertThat(outcome.estimates().stream().mapToDouble(x -> x[0]).toArray())
                .containsExactly(plainLoop(rounds), within(1e-12));
    }

    private static double[] plainLoop(int rounds) {
        int agents = CENTERS.length;
        double[] x = new double[agents];
        double[] z = new double[CLUSTERS.length];
        double[][] lambda = new double[CLUSTERS.length][agents];
        for (int round = 0; round < rounds; round++) {
            double[] pull = new double[agents];
            double[] weight = CURVATURES.clone();
            for (int cluster = 0; cluster < z.length; cluster++) {
                for (int n : CLUSTERS[cluster]) {
                    pull[n] += RHO * z[cluster] - lambda[cluster][n];
                    weight[n] += RHO;
                }
            }
            Arrays.setAll(x, n -> (CURVATURES[n] * CENTERS[n] + pull[n]) / weight[n]);
            for (int cluster = 0; cluster < z.length; cluster++) {
                z[cluster] = Arrays.stream(CLUSTERS[cluster])
                        .mapToDouble(n -> x[n])
                        .average()
                        .orElseThrow();
                for (int n : CLUSTERS[cluster]) {
                    lambda[cluster][n] += RHO * (x[n] - z[cluster]);
                }
            }
        }
        return x;
    }
}
