package admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.iteration.DualStart;
import admm.internal.core.linalg.Vectors;
import admm.internal.engine.Polytope;
import admm.internal.engine.Polytope.HalfSpace;
import admm.internal.engine.records.WarmStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Start points, multipliers, and stopping by the residuals. */
class StartAndStopTest {
    private static final Problem WEDGE = Problem.ofCosts(Polytope.wedge(0.1));

    /** slope · x − log x, which throws at zero. */
    private record Barrier(double slope) implements HessianCost {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            if (x[0] == 0) {
                throw new IllegalStateException("evaluated at zero");
            }
            return slope * x[0] - Math.log(x[0]);
        }

        @Override
        public double[] gradient(double[] x) {
            return new double[] {slope - 1 / x[0]};
        }

        @Override
        public double[][] hessian(double[] x) {
            return new double[][] {{1 / (x[0] * x[0])}};
        }
    }

    private record WithoutHessian(Barrier cost) implements GradientCost {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return cost.value(x);
        }

        @Override
        public double[] gradient(double[] x) {
            return cost.gradient(x);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "true, auto, paper",
        "true, random, paper",
        "true, random, tuned",
        "false, auto, paper",
        "false, random, paper"
    })
    void aStartPointKeepsTheCostsAwayFromZero(boolean hessians, String start, String method) {
        List<Cost> costs = Stream.of(1, 2, 4, 9)
                .map(Barrier::new)
                .<Cost>map(cost -> hessians ? cost : new WithoutHessian(cost))
                .toList();
        Problem problem = Problem.ofCosts(costs)
                .on(Network.ring())
                .set("solver.start", start)
                .set("solver.method", method)
                .startingAt(0.01);
        Result result = problem.solve();
        assertThat(result.solution()[0]).isCloseTo(0.25, within(1e-8));
        Result again = problem.startingFrom(result).solve();
        assertThat(again.solution()[0]).isCloseTo(0.25, within(1e-8));
        assertThat(again.rounds()).isLessThan(result.rounds());
    }

    @Test
    void aStartPointOfAnotherLengthIsRefused() {
        assertThatThrownBy(() -> WEDGE.startingAt(1, 2, 3).solve())
                .hasMessageContaining("has 3 numbers, but the costs have 2 unknowns");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRestartFromItsOwnSolutionTakesAFewRounds(boolean ring) {
        Problem problem = ring ? WEDGE.on(Network.ring()) : WEDGE;
        Result first = problem.solve();
        Result again = problem.startingFrom(first).solve();
        assertThat(again.rounds()).isLessThan(10);
        assertThat(again.rho()).isEqualTo(first.rho());
        assertThat(again.solution()).containsExactly(new double[] {10, 0}, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-3, 1e-7})
    void aChangedProblemIsSolvedAnew(double shift) {
        List<ProxCost> wedge = Polytope.wedge(0.1);
        Result changed = Problem.ofCosts(List.of(wedge.get(0), wedge.get(1), new HalfSpace(-1 - shift, -0.1, -1)))
                .startingFrom(WEDGE.solve())
                .solve();
        assertThat(changed.solution()).containsExactly(new double[] {10 + 10 * shift, 0}, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-11, 1e-20})
    void aFaintNewCostIsNotTakenForRestAtTheOldSolution(double weight) {
        Result old = Problem.ofCosts(List.of(Polytope.distanceTo(1, 3), new HalfSpace(9, 1)))
                .solve();
        Result changed = Problem.ofCosts(List.of(Polytope.distanceTo(weight, 5), new HalfSpace(9, 1)))
                .tolerance(1e-3)
                .startingFrom(old)
                .solve();
        assertThat(changed.solution()[0]).isCloseTo(5, within(5e-3));
    }

    @Test
    void multipliersAreThoseOfTheOptimalityConditionsAndCanBeGiven() {
        List<double[][]> exact =
                List.of(new double[][] {{-10, 0}}, new double[][] {{0, -100}}, new double[][] {{10, 100}});
        Result cold = WEDGE.solve();
        for (int agent = 0; agent < exact.size(); agent++) {
            assertThat(cold.multipliers().get(agent)[0]).containsExactly(exact.get(agent)[0], within(1e-6));
        }
        Result given = WEDGE.startingAt(new double[] {10, 0}, exact).solve();
        assertThat(given.solution()).containsExactly(new double[] {10, 0}, within(1e-7));
        assertThat(given.rounds()).isLessThan(cold.rounds() / 10);
    }

    @Test
    void multipliersThatDoNotFitAreRefusedIfGivenAndLeftOutIfInherited() {
        double[] point = {10, 0};
        double[][] row = {{1, 0}};
        assertThatThrownBy(() -> WEDGE.startingAt(point, List.of(row, row, row)).solve())
                .hasMessageContaining("cluster 1 must sum to zero");
        assertThatThrownBy(() -> WEDGE.startingAt(point, List.of(row, row)).solve())
                .hasMessageContaining("for 2 agents, but there are 3");
        assertThatThrownBy(() -> WEDGE.startingAt(point, List.of()).solve()).hasMessageContaining("for 0 agents");
        assertThatThrownBy(() -> WEDGE.startingAt(point, List.of(row, row, new double[][] {{-2}}))
                        .solve())
                .hasMessageContaining("agent 3 does not hold 2 finite numbers");
        Result onRing = WEDGE.on(Network.ring()).startingFrom(WEDGE.solve()).solve();
        assertThat(onRing.warnings()).anyMatch(warning -> warning.contains("do not fit this network"));
        assertThat(onRing.solution()).containsExactly(point, within(1e-7));
    }

    @Test
    void aRunFolderHandsOnWhatAResultDoes(@TempDir Path folder) throws IOException {
        Result result = WEDGE.recordingTo(folder).solve();
        assertThat(WarmStart.from(folder).dual().fingerprint())
                .isEqualTo(result.asStart().dual().fingerprint())
                .isNotEmpty();
        Path file = folder.resolve("multipliers.json");
        Files.writeString(file, "{\"format\": 2}");
        assertThatThrownBy(() -> WarmStart.from(folder)).hasMessageContaining("newer than this version");
        Files.delete(file);
        assertThat(WarmStart.from(folder).dual()).isEqualTo(DualStart.NONE);
    }

    @Test
    void aRunThatDidNotConvergeStillTellsWhereItStands() {
        Result cut = WEDGE.set("solver.rho", 1).set("solver.max-rounds", 1).solve();
        // Only the third agent has moved, to its nearest point, and the average is a third of that.
        double distance = 1 / Math.sqrt(1.01);
        assertThat(cut.primalResidual()).isCloseTo(distance * Math.sqrt(6) / 3, within(1e-12));
        assertThat(cut.dualResidual()).isCloseTo(distance / Math.sqrt(3), within(1e-12));
        assertThat(cut.rho()).isEqualTo(1);
        assertThat(cut.lastObjective()).isZero();
        assertThatThrownBy(cut::objective).isInstanceOf(AdmmException.class);
    }

    @Test
    void stoppingByResidualsSavesRoundsAndStatesNoError(@TempDir Path folder) throws IOException {
        Problem problem = WEDGE.set("solver.stop", "residuals");
        Result loose = problem.tolerance(1e-3).recordingTo(folder).solve();
        assertThat(loose.rounds()).isLessThan(problem.tolerance(1e-9).solve().rounds() / 2);
        double size = Math.sqrt(
                loose.estimates().stream().mapToDouble(x -> Vectors.dot(x, x)).sum());
        double pull = Math.sqrt(loose.multipliers().stream()
                .mapToDouble(rows -> Vectors.dot(rows[0], rows[0]))
                .sum());
        assertThat(loose.primalResidual()).isLessThanOrEqualTo(1e-3 * (Math.sqrt(6) + size));
        assertThat(loose.dualResidual()).isLessThanOrEqualTo(1e-3 * (Math.sqrt(6) + pull));
        assertThat(loose.message()).contains("error was not estimated");
        assertThat(Files.readString(folder.resolve("result.json"))).containsPattern("\"error\" *: null");
    }
}
