package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Vectors;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunOutcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusteredRunTest {
    private static final String RING =
            "costs { agents = 6, type = quadratic, hessian = 1, center = 1 }\nnetwork.type = ring";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"neighbourhoods", "stars", "auto"})
    void everyClusteringGivesThePooledFitWithTheSameBitsOnSeveralNodes(String clustering) throws IOException {
        String text = Jobs.fit(folder, 1, "loss = logistic, target = flag");
        Job job = Jobs.read(folder, text, "network.type=grid", "network.clustering=" + clustering);
        double[] pooled = PooledOracle.of("logistic", "flag", 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .fit(folder.resolve("rows.csv"));

        RunOutcome outcome = Jobs.runCalmly(job).outcome();

        assertThat(Vectors.distance(outcome.solution(), pooled)).isLessThan(1e-8 * Vectors.norm(pooled));
        assertThat(new Simulation(Jobs.spread(job, 3), 0).run().outcome().solution())
                .isEqualTo(outcome.solution());
    }

    @Test
    void onlyAnotherClusteringMakesAnotherJob() {
        String digest = Jobs.read(folder, RING).digest();

        assertThat(Jobs.read(folder, RING, "network.clustering=links").digest()).isEqualTo(digest);
        assertThat(Jobs.read(folder, RING, "network.clustering=stars").digest()).isNotEqualTo(digest);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "network.type=centralized | only for a graph",
                "network.clusters=[[1, 2, 3], [3, 4, 5, 6]] | only for a graph",
                "network.averaging=gossip | needs network.averaging = head"
            })
    void whatCannotKeepToTheLinksIsRefused(String override, String reason) {
        assertThatThrownBy(() -> Jobs.read(folder, RING, "network.clustering=stars", override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
