package admm.internal.protocol.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.iteration.Stop;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgreedCostsTest {
    private static final SolverOptions TUNED = new SolverOptions(
            Method.TUNED,
            OptionalDouble.empty(),
            Optional.empty(),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            1e-8,
            100,
            new Start.Auto(),
            List.of(),
            Stop.ERROR);

    private static AgreedProblem agree(List<Profile> profiles, int[][] clusters) {
        List<String> names =
                IntStream.range(0, profiles.size()).mapToObj(n -> "a" + n).toList();
        return AgreedCosts.KIND.agree(ClusterNetwork.of(names, clusters), TUNED, profiles);
    }

    @Test
    void theLeastKnownCostDecides() {
        Formulation formulation = agree(
                        List.of(
                                new Profile.OfCost(2, ConvexCost.Knowledge.HESSIAN),
                                new Profile.OfCost(2, ConvexCost.Knowledge.SCALAR_PROX)),
                        new int[][] {{0, 1}})
                .formulation();
        assertThat(formulation.detail()).isEqualTo(Detail.VALUE);
        assertThat(formulation.metric()).isEqualTo(Metric.SCALAR);
    }

    @Test
    void costsOfOtherSizesAreRefusedByName() {
        assertThatThrownBy(() -> agree(
                        List.of(
                                new Profile.OfCost(2, ConvexCost.Knowledge.HESSIAN),
                                new Profile.OfCost(3, ConvexCost.Knowledge.HESSIAN)),
                        new int[][] {{0, 1}}))
                .hasMessageContaining("agent a1 has 3 unknowns, but that of agent a0 has 2");
    }

    @Test
    void theMemoryForHessiansGoesByMembershipsAndNotByAgents() {
        List<Profile> large = Collections.nCopies(30, new Profile.OfCost(1000, ConvexCost.Knowledge.HESSIAN));
        int[][] path =
                IntStream.range(0, 29).mapToObj(n -> new int[] {n, n + 1}).toArray(int[][]::new);
        assertThat(agree(large, new int[][] {IntStream.range(0, 30).toArray()})
                        .formulation()
                        .detail())
                .isEqualTo(Detail.HESSIAN);
        assertThat(agree(large, path).formulation().detail()).isEqualTo(Detail.GRADIENT);
    }
}
