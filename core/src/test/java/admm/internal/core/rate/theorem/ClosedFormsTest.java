package admm.internal.core.rate.theorem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.planning.Baselines;
import admm.internal.core.rate.search.Rates;
import admm.internal.core.rate.search.RatesTest;
import admm.internal.core.rate.search.Tuning;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormsTest {
    private static final double CURVATURE = 16;

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 5, 6, 9, 20})
    void theCorollariesMatchTheorem2AndTheFastRate(int agents) {
        for (Topology topology : List.of(new Topology.Centralized(), new Topology.Ring())) {
            Linearization model = Problems.equalCurvatures(topology, agents, CURVATURE);
            for (double rho = 0.3; rho < 3000; rho *= 1.9) {
                double alpha = ClosedForms.of(model.network(), model.hessians(), rho)
                        .orElseThrow()
                        .alpha();
                assertThat(Reference.theorem2(model, rho)).isCloseTo(alpha, within(1e-9));
                assertThat(Rates.at(model, rho, 1, Budget.OFFLINE).orElseThrow().alpha())
                        .isCloseTo(alpha, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 7, 20, 10_000})
    void theSearchFindsTheCorollariesBestRho(int agents) {
        Linearization model = Problems.equalCurvatures(new Topology.Ring(), agents, CURVATURE);
        ClosedForms.Value expected =
                ClosedForms.of(model.network(), model.hessians(), 1).orElseThrow();
        Tuning best = Rates.tune(model, OptionalDouble.empty(), OptionalDouble.of(1), Budget.OFFLINE);
        assertThat(best.rho()).isCloseTo(expected.bestRho(), withinPercentage(1e-4));
        RatesTest.assertRate(best.rate(), expected.bestAlpha(), 1e-6, "the best α");
    }

    @Test
    void corollary2AsPrintedLeavesItsMiddleBranchTooEarly() {
        double rho = 10;
        assertThat(rho).isGreaterThan(CURVATURE / (2 * Math.pow(Math.tan(2 * Math.PI / 6), 2)));
        double printed = 2 * rho / (CURVATURE + 2 * rho);
        assertThat(Reference.theorem2(Problems.equalCurvatures(new Topology.Ring(), 6, CURVATURE), rho) - printed)
                .isGreaterThan(0.08);
    }

    @Test
    void corollary2FailsOnATriangleWhoseBestRateIsOneHalf() {
        Linearization model = Problems.equalCurvatures(new Topology.Ring(), 3, CURVATURE);
        Tuning best = Rates.tune(model, OptionalDouble.empty(), OptionalDouble.of(1), Budget.OFFLINE);
        assertThat(best.alphaOrOne()).isCloseTo(0.5, within(1e-9));
        assertThat(ClosedForms.ring(3, CURVATURE, 1).bestAlpha()).isLessThan(0.4);
        assertThat(ClosedForms.of(model.network(), model.hessians(), 1)).isEmpty();
    }

    @Test
    void shisBoundIsNeverBelowAlphaAndNeedsStrongConvexity() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            ClusterNetwork network = new Topology.RandomGeometric(0.6, seed).connect(Problems.names(8));
            List<Symmetric> hessians = Stream.generate(() -> Problems.gram(random, 9, 2, 1))
                    .limit(8)
                    .toList();
            double rho = Math.exp(1 + random.nextGaussian());
            assertThat(new Baselines(network).shi(hessians, rho).orElseThrow())
                    .isGreaterThan(Reference.theorem2(Problems.paper(network, hessians), rho));
        }
        ClusterNetwork pair = new Topology.Path().connect(Problems.names(2));
        assertThat(new Baselines(pair).shi(List.of(new Symmetric.Scalar(1, 0), new Symmetric.Scalar(1, 1)), 1))
                .isEmpty();
    }

    /** s₊ = s₋ = 4 and c = 1, so δ = min((u − 1) / u, 1 / (1 + u / 4)), and the two meet at u² − u − 4 = 0. */
    @Test
    void shisBoundOnASingleLink() {
        Linearization model = Problems.equalCurvatures(new Topology.Path(), 2, 1);
        double u = (1 + Math.sqrt(17)) / 2;
        assertThat(new Baselines(model.network()).shi(model.hessians(), 2).orElseThrow())
                .isCloseTo(1 / Math.sqrt(2 - 1 / u), within(1e-8));
    }

    @Test
    void gossipOnALargeRingHasTheRateThatThePaperQuotes() {
        ClusterNetwork ring = new Topology.Ring().connect(Problems.names(1000));
        assertThat(1 - new Baselines(ring).gossip().orElseThrow())
                .isCloseTo(2 * Math.PI * Math.PI / 1e6, withinPercentage(0.1));
    }
}
