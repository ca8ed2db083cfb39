package admm.internal.core.rate.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Work;
import admm.internal.core.rate.theorem.ClosedForms;
import admm.internal.core.rate.theorem.GeneralModes;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.rate.theorem.Linearization;
import admm.internal.core.rate.theorem.Mixing;
import admm.internal.core.rate.theorem.Problems;
import admm.internal.core.rate.theorem.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class RatesTest {
    private static final OptionalDouble AUTO = OptionalDouble.empty();
    private static final OptionalDouble PLAIN = OptionalDouble.of(1);

    public static void assertRate(LinearRate rate, double expected, double share, String what) {
        assertThat(Math.log(rate.alpha())).as(what).isCloseTo(Math.log(expected), withinPercentage(100 * share));
    }

    private static LinearRate offline(Linearization model, double rho, double relaxation) {
        return Rates.at(model, rho, relaxation, Budget.OFFLINE).orElseThrow();
    }

    @Test
    void matchesTheorem2OnRandomHypergraphs() {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            int agents = 2 + random.nextInt(7);
            Linearization model = Problems.paper(
                    Problems.hypergraph(random, agents), Problems.hessians(random, agents, 1 + random.nextInt(3), 3));
            double rho = Math.exp(2 * random.nextGaussian());
            double expected = Reference.theorem2(model, rho);
            assertRate(offline(model, rho, 1), expected, 1e-7, "seed " + seed);
            assertThat(offline(model, rho, 1).certified()).isTrue();
            assertRate(Rates.at(model, rho, 1, Budget.ONLINE).orElseThrow(), expected, 0.01, "online, seed " + seed);
        }
    }

    @Test
    void matchesTheIterationWithRelaxationAndPinnedCoordinates() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            int agents = 2 + random.nextInt(4);
            int[] pinned =
                    IntStream.range(0, 3).filter(i -> random.nextInt(4) == 0).toArray();
            ClusterNetwork network = seed % 3 == 0
                    ? new Topology.Centralized().connect(Problems.names(agents))
                    : Problems.hypergraph(random, agents);
            Linearization model = Problems.tuned(network, Problems.hessians(random, agents, 3, 3), pinned);
            double rho = Math.exp(random.nextGaussian());
            double theta = 0.7 + random.nextDouble();
            assertRate(offline(model, rho, theta), Reference.iterated(model, rho, theta, 800), 0.02, "seed " + seed);
        }
    }

    /** A large ρ makes the round slow, so that online its rate comes from the inverse, by dense blocks. */
    @Test
    void theInverseOfOneLargeClusterAgreesWithTheWholeSpectrum() {
        for (int[] pinned : List.of(Problems.NONE, new int[] {1, 5, 17})) {
            ClusterNetwork network = new Topology.Centralized().connect(Problems.names(5));
            Linearization model = Problems.tuned(network, Problems.hessians(new Random(1), 5, 18, 3), pinned);
            double exact = offline(model, 50, 1.5).alpha();

            assertThat(exact).isGreaterThan(0.9);
            assertRate(Rates.at(model, 50, 1.5, Budget.ONLINE).orElseThrow(), exact, 0.002, pinned.length + " pinned");
        }
    }

    /** Online, the same problem is too large for its whole spectrum, and goes to the iterative solvers. */
    @Test
    void theIterativeSolversAgreeWithTheWholeSpectrum() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            int agents = 8 + random.nextInt(10);
            ClusterNetwork network = Problems.hypergraph(random, agents);
            List<Symmetric> hessians = Problems.hessians(random, agents, 4, 30);
            Linearization model = seed % 2 == 0
                    ? Problems.paper(network, hessians)
                    : Problems.tuned(network, hessians, seed % 3 == 0 ? new int[] {1} : Problems.NONE);
            Tuning online = Rates.tune(model, AUTO, seed % 2 == 0 ? PLAIN : AUTO, Budget.ONLINE);
            LinearRate exact = offline(model, online.rho(), online.relaxation());
            assertRate(online.rate(), exact.alpha(), 0.02, "seed " + seed);
        }
    }

    /** Blocks of coordinates that share no row are separate problems, each small enough for its whole spectrum. */
    @ParameterizedTest
    @CsvSource({"1, 12", "2, 40", "3, 200"})
    void hundredsOfUnknownsHaveTheRateOfTheirSlowestBlock(int seed, int rows) {
        int agents = 4, blocks = 51, size = 4, dimension = blocks * size;
        Random random = new Random(seed);
        ClusterNetwork network = new Topology.Centralized().connect(Problems.names(agents));
        double[][] entries = new double[agents][dimension * dimension];
        double slowest = 0;
        for (int first = 0; first < dimension; first += size) {
            List<Symmetric> part = new ArrayList<>();
            for (int agent = 0; agent < agents; agent++) {
                part.add(Problems.gram(random, rows, size, 1));
                for (int i = 0; i < size; i++) {
                    double[] block = part.get(agent).dense().entries();
                    System.arraycopy(block, i * size, entries[agent], (first + i) * dimension + first, size);
                }
            }
            slowest = Math.max(
                    slowest,
                    offline(Problems.tuned(network, part, Problems.NONE), 0.9, 1.6)
                            .alpha());
        }
        List<Symmetric> hessians = Arrays.stream(entries)
                .<Symmetric>map(all -> new Symmetric.Dense(dimension, all))
                .toList();
        Linearization whole = Problems.tuned(network, hessians, Problems.NONE);
        assertRate(Rates.at(whole, 0.9, 1.6, Budget.ONLINE).orElseThrow(), slowest, 0.01, "α = " + slowest);
    }

    /** Agents with too few rows have slow modes far from 1, which make the largest θ a bad choice. */
    @Test
    void tuningAllowsForModesThatSwing() {
        Random random = new Random(2);
        Linearization model =
                Problems.tuned(Problems.hypergraph(random, 36), Problems.hessians(random, 36, 4, 10), Problems.NONE);
        Tuning online = Rates.tune(model, AUTO, AUTO, Budget.ONLINE);
        LinearRate exact = offline(model, online.rho(), online.relaxation());
        assertRate(online.rate(), exact.alpha(), 0.02, "the online rate");
        assertThat(exact.alpha())
                .isLessThan(Math.pow(offline(model, online.rho(), 1.9).alpha(), 1.2));
    }

    @Test
    void findsTheDeeperOfTwoValleys() {
        List<Symmetric> hessians = DoubleStream.of(4, 9, 16, 25, 39)
                .<Symmetric>mapToObj(value -> new Symmetric.Scalar(1, value))
                .toList();
        Linearization model = Problems.paper(new Topology.Centralized().connect(Problems.names(5)), hessians);
        assertThat(Rates.tune(model, AUTO, PLAIN, Budget.OFFLINE, new Tuning(35.3, 1, null))
                        .rho())
                .isCloseTo(22.41, within(0.01));
    }

    /** With diagonal Hessians the coordinates are separate problems, whose rates are known by the corollaries. */
    @ParameterizedTest
    @CsvSource({
        "4, 8, 1e-7, 1e7, 2",
        "6, 40, 1e-7, 1e7, 2",
        "300, 2, 1, 16, 100",
        "300, 2, 1, 2, 500",
        "500, 2, 16, 17, 5"
    })
    void keepsSixDigitsOfLogAlphaOnLargeAndIllConditionedProblems(
            int agents, int dimension, double least, double largest, double rho) {
        double[] diagonal = new double[dimension];
        Arrays.setAll(diagonal, i -> least * Math.pow(largest / least, i / (dimension - 1.0)));
        Linearization model = Problems.paper(
                new Topology.Ring().connect(Problems.names(agents)),
                Collections.nCopies(agents, new Symmetric.Diagonal(diagonal).dense()));
        double expected = Math.max(
                ClosedForms.ring(agents, least, rho).alpha(),
                ClosedForms.ring(agents, largest, rho).alpha());
        assertRate(offline(model, rho, 1), expected, 1e-6, "α = " + expected);
    }

    @Test
    void equalCurvaturesTakeTheShortcutToTheSameRate() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int agents = 3 + random.nextInt(9);
            ClusterNetwork network = Problems.hypergraph(random, agents);
            List<Symmetric> equal = Collections.nCopies(agents, Problems.gram(random, 5, 2, 10));
            Linearization model = Problems.tuned(network, equal, Problems.NONE);
            double rho = Math.exp(random.nextGaussian());
            double theta = 1 + 0.9 * random.nextDouble();
            LinearRate general = new GeneralModes(
                            new Mixing(model, new Work(Budget.OFFLINE)), Optional::empty, Budget.OFFLINE)
                    .rate(rho, theta);
            assertThat(model.reduced().commonCurvature()).isPresent();
            assertRate(offline(model, rho, theta), general.alpha(), 1e-6, "seed " + seed);
        }
    }

    @Test
    void noSettingsOnAGridBeatTheTunedOnes() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            Linearization model =
                    Problems.tuned(Problems.hypergraph(random, 5), Problems.hessians(random, 5, 2, 10), Problems.NONE);
            Tuning best = Rates.tune(model, AUTO, AUTO, Budget.OFFLINE);
            for (double rho = 0.1; rho < 20; rho *= 1.3) {
                for (double theta : new double[] {1, 1.3, 1.6, 1.9}) {
                    assertThat(offline(model, rho, theta).alpha()).isGreaterThan(best.alphaOrOne() - 1e-9);
                }
            }
            Tuning online = Rates.tune(model, AUTO, AUTO, Budget.ONLINE, new Tuning(40, 1, null));
            assertRate(online.rate(), best.alphaOrOne(), 0.1, "seed " + seed);
        }
    }

    @Test
    void givesNoRateWhereTheHessiansSumToASingularMatrix() {
        Symmetric flat = Problems.gram(new Random(1), 2, 3, 10);
        Linearization model = Problems.paper(
                new Topology.Ring().connect(Problems.names(3)), List.of(flat, flat.scaled(0.3), flat.scaled(7)));
        assertThat(Rates.at(model, 1, 1, Budget.OFFLINE)).isEmpty();
        Tuning fallback = Rates.tune(model, AUTO, PLAIN, Budget.OFFLINE);
        assertThat(fallback.rate()).isNull();
        assertThat(fallback.rho()).isPositive().isFinite();
    }

    @Test
    void solvesOnSeveralThreadsGiveTheSameBits() {
        Linearization model = Problems.equalCurvatures(new Topology.Grid(5), 60, 16);
        Tuning settings = Rates.tune(model, OptionalDouble.of(10), PLAIN, Budget.OFFLINE);
        assertThat(IntStream.range(0, 6)
                        .parallel()
                        .mapToObj(run -> Arrays.toString(
                                SlowMode.of(model, settings).orElseThrow().shares()))
                        .distinct())
                .hasSize(1);
    }
}
