package admm.api;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A market of two plants and a town, whose solution is worked out by hand. */
class ProgramsTest {
    private static final Program CHEAP = Program.named("cheap")
            .variable("from_cheap", 0, 60)
            .cost("from_cheap", 10)
            .product("from_cheap", "from_cheap", 0.05)
            .minimise();
    private static final Program DEAR = Program.named("dear")
            .variable("from_dear", 0, 100)
            .cost("from_dear", 20)
            .product("from_dear", "from_dear", 0.1)
            .minimise();
    private static final Program TOWN = Program.named("town")
            .variable("from_cheap")
            .variable("from_dear")
            .row("demand", Map.of("from_cheap", 1.0, "from_dear", 1.0), 100, POSITIVE_INFINITY)
            .minimise();

    private record Parabola(double curvature, double centre) implements HessianCost {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return curvature * (x[0] - centre) * (x[0] - centre) / 2;
        }

        @Override
        public double[] gradient(double[] x) {
            return new double[] {curvature * (x[0] - centre)};
        }

        @Override
        public double[][] hessian(double[] x) {
            return new double[][] {{curvature}};
        }
    }

    private static Problem market(Program... programs) {
        return Problem.ofPrograms(List.of(programs));
    }

    @Test
    void everyNetworkAndMethodFindsTheDispatchAndItsPrice() {
        Problem market = market(CHEAP, DEAR, TOWN);
        for (Problem problem : List.of(
                market,
                market.on(Network.peers()),
                market.set("solver.method", "paper").set("solver.rho", 0.5))) {
            Result result = problem.solve();
            assertThat(result.names()).containsExactly("from_cheap", "from_dear");
            assertThat(result.solution()).containsExactly(new double[] {60, 40}, within(1e-5));
            assertThat(result.objective()).isCloseTo(600 + 180 + 800 + 160, within(1e-4));
            assertThat(result.prices("town").get("demand")).isCloseTo(20 + 0.2 * 40, within(1e-5));
        }
    }

    @Test
    void aMaximumAndItsPricesAreInItsOwnSense() {
        Program seller = Program.named("seller")
                .variable("amount")
                .cost("amount", -1)
                .constant(2)
                .row("stock", Map.of("amount", 2.0), NEGATIVE_INFINITY, 6)
                .maximise();
        Program buyer = Program.named("buyer")
                .variable("amount")
                .cost("amount", 11)
                .product("amount", "amount", -1)
                .maximise();
        Result result = market(seller, buyer).solve();
        assertThat(result.objective()).isCloseTo(2 + 30 - 9, within(1e-6));
        assertThat(result.prices("seller").get("stock")).isCloseTo((10 - 6) / 2.0, within(1e-6));
        assertThatThrownBy(
                        market(seller, Program.named("other").variable("amount").minimise())::solve)
                .hasMessageContaining("seller maximises");
    }

    @Test
    void aChangedProgramGoesOnFromTheLastSolutionOnTheSameActorSystem() {
        try (Solver solver = Solver.open()) {
            Result first = solver.solve(market(CHEAP, DEAR, TOWN));
            assertThat(first.solution())
                    .isEqualTo(market(CHEAP, DEAR, TOWN).solve().solution());
            assertThat(solver.solve(market(CHEAP, DEAR, TOWN).startingFrom(first))
                            .rounds())
                    .isLessThan(3);

            Problem changed = market(
                    TOWN.withRightHandSide("demand", 104),
                    DEAR.withCost("from_dear", 21),
                    CHEAP.withBounds("from_cheap", 0, 62));
            Result warm = solver.solve(changed.startingFrom(first));
            assertThat(warm.variables("dear").get("from_dear")).isCloseTo(42, within(1e-5));
            assertThat(warm.prices("town").get("demand")).isCloseTo(21 + 0.2 * 42, within(1e-5));
            assertThat(warm.rounds()).isLessThan(solver.solve(changed).rounds());
        }
    }

    @Test
    void runsOfOneSolverMayOverlapAndEndWithIt() {
        Run endless;
        Solver solver = Solver.open();
        try (solver) {
            endless = solver.start(
                    market(CHEAP, DEAR, TOWN)
                            .set("solver.method", "paper")
                            .set("solver.rho", 1e9)
                            .set("solver.max-rounds", 10_000_000),
                    progress -> {});
            assertThat(solver.solve(market(CHEAP, DEAR, TOWN)).status()).isEqualTo(Status.CONVERGED);
        }
        assertThat(endless.await().status()).isEqualTo(Status.CANCELLED);
        assertThatThrownBy(() -> solver.solve(market(CHEAP, DEAR, TOWN))).hasMessageContaining("closed");
    }

    @Test
    void withoutConstraintsThePapersMethodTakesThePapersStepsAtTheTheoremsRate() {
        double[] curvatures = {1, 4, 9};
        double[] centres = {2, -1, 5};
        double rho = 2;
        List<Program> programs = IntStream.range(0, 3)
                .mapToObj(n -> Program.named("a" + n)
                        .variable("level")
                        .product("level", "level", curvatures[n] / 2)
                        .cost("level", -curvatures[n] * centres[n])
                        .minimise())
                .toList();
        Problem paper =
                Problem.ofPrograms(programs).set("solver.method", "paper").set("solver.rho", rho);

        double[] x = new double[3];
        double[] multipliers = new double[3];
        double average = 0;
        for (int round = 0; round < 7; round++) {
            for (int n = 0; n < 3; n++) {
                x[n] = (curvatures[n] * centres[n] + rho * average - multipliers[n]) / (curvatures[n] + rho);
            }
            average = Arrays.stream(x).average().orElseThrow();
            for (int n = 0; n < 3; n++) {
                multipliers[n] += rho * (x[n] - average);
            }
        }
        assertThat(paper.set("solver.max-rounds", 7).solve().estimates().stream()
                        .mapToDouble(own -> own[0])
                        .toArray())
                .containsExactly(x, within(1e-9));

        List<Parabola> costs = IntStream.range(0, 3)
                .mapToObj(n -> new Parabola(curvatures[n], centres[n]))
                .toList();
        double alpha = Problem.ofCosts(costs)
                .set("solver.method", "paper")
                .set("solver.rho", rho)
                .rate()
                .alpha();
        assertThat(paper.rate().alpha()).isCloseTo(alpha, within(1e-5));
        assertThat(paper.solve().predictedRate().orElseThrow()).isCloseTo(alpha, within(1e-5));
    }

    @Test
    void underConstraintsTheRunHasTheRateOfItsActiveSet() {
        Problem paper = market(CHEAP, DEAR, TOWN).set("solver.method", "paper").set("solver.rho", 3);
        double alpha = paper.rate().alpha();
        assertThat(Math.log(paper.solve().observedRate().orElseThrow()) / Math.log(alpha))
                .isCloseTo(1, within(0.03));
        assertThat(market(CHEAP, DEAR, TOWN)
                        .set("solver.method", "paper")
                        .rate()
                        .alpha())
                .isLessThan(alpha);
    }

    @Test
    void aDegenerateSolutionHasNoRate() {
        Problem touching = market(CHEAP, DEAR.withBounds("from_dear", 0, 40), TOWN);
        Problem justFree = market(CHEAP.withBounds("from_cheap", 0, 100), DEAR, TOWN);
        for (Problem degenerate : List.of(touching, justFree)) {
            assertThat(degenerate.solve().predictedRate()).isEmpty();
            assertThatThrownBy(degenerate::rate).hasMessageContaining("degenerate");
            assertThatThrownBy(degenerate.set("solver.method", "paper").set("solver.rho", 1)::rate)
                    .hasMessageContaining("degenerate");
        }
    }

    @Test
    void whatMakesNoSenseIsRefusedByName() {
        assertThatThrownBy(() -> TOWN.withRightHandSide("demnd", 1)).hasMessageContainingAll("town", "demnd", "demand");
        assertThatThrownBy(() -> TOWN.withRange("demand", 1, 2).withRightHandSide("demand", 1))
                .hasMessageContaining("withRange");
        assertThatThrownBy(() -> CHEAP.withBounds("from_cheap", 2, 1)).hasMessageContaining("which no number is");
        assertThatThrownBy(() -> CHEAP.withCost("from_cheap", Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> Program.named("a").variable("x").variable("x")).hasMessageContaining("twice");
        assertThatThrownBy(Program.named("a").variable("x").product("x", "x", -1)::minimise)
                .isInstanceOf(AdmmException.class)
                .hasMessageContaining("not convex");
        assertThatThrownBy(market(CHEAP, DEAR)::solve).hasMessageContaining("shares no variable");
        assertThatThrownBy(market(CHEAP, CHEAP)::solve).hasMessageContaining("two agents would be named");
        assertThatThrownBy(
                        market(CHEAP, DEAR, TOWN.withBounds("from_cheap", 0, 1).withBounds("from_dear", 0, 1))::solve)
                .hasMessageContainingAll("town", "infeasible alone", "demand");
        assertThatThrownBy(() -> market(CHEAP, DEAR, TOWN).solve().prices("twon"))
                .hasMessageContaining("town");
    }
}
