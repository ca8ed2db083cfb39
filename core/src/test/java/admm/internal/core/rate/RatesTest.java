package admm.internal.core.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.core.network.Network;
import admm.internal.core.network.Topology;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RatesTest {
    private static final OptionalDouble AUTO = OptionalDouble.empty();
    private static final OptionalDouble PLAIN = OptionalDouble.of(1);

    static void assertRate(Rate rate, double expected, double share, String what) {
        assertThat(Math.log(rate.alpha())).as(what).isCloseTo(Math.log(expected), withinPercentage(100 * share));
    }

    @Test
    void matchesTheorem2OnRandomHypergraphs() {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            int agents = 2 + random.nextInt(7);
            Linearization model = Problems.paper(
                    Problems.hypergraph(random, agents), Problems.hessians(random, agents, 1 + random.nextInt(3), 3));
            double rho = Math.exp(2 * random.nextGaussian());
            Rate rate = Rates.at(model, rho, 1, Budget.OFFLINE).orElseThrow();
            assertRate(rate, Reference.theorem2(model, rho), 1e-7, "seed " + seed);
            assertThat(rate.certified()).isTrue();
        }
    }

    @Test
    void matchesTheIterationWithRelaxationAndPinnedCoordinates() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            int agents = 2 + random.nextInt(4);
            int[] pinned =
                    IntStream.range(0, 3).filter(i -> random.nextInt(4) == 0).toArray();
            Network network = seed % 3 == 0
                    ? new Topology.Centralized().connect(Problems.names(agents))
                    : Problems.hypergraph(random, agents);
            Linearization model = Problems.tuned(network, Problems.hessians(random, agents, 3, 3), pinned);
            double rho = Math.exp(random.nextGaussian());
            double theta = 0.7 + random.nextDouble();
            Rate rate = Rates.at(model, rho, theta, Budget.OFFLINE).orElseThrow();
            assertRate(rate, Reference.iterated(model, rho, theta, 800), 0.02, "seed " + seed);
        }
    }

    @Test
    void findsTheBestRhoOfARing() {
        Tuning best = Rates.tune(Problems.equalCurvatures(new Topology.Ring(), 20, 16), AUTO, PLAIN, Budget.OFFLINE);
        assertThat(best.rho()).isCloseTo(8 / Math.sin(Math.PI / 10), withinPercentage(1e-7));
    }
}
