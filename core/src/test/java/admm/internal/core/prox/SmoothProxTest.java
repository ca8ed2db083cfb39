package admm.internal.core.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Costs as users write them: a value and a gradient, not always twice differentiable or finite everywhere. */
class SmoothProxTest {
    private record Written(int dimension, ToDoubleFunction<double[]> function, UnaryOperator<double[]> slope)
            implements ConvexCost {
        @Override
        public Knowledge knowledge() {
            return Knowledge.GRADIENT;
        }

        @Override
        public double value(double[] x) {
            return function.applyAsDouble(x);
        }

        @Override
        public double[] gradient(double[] x) {
            return slope.apply(x);
        }

        @Override
        public Symmetric hessian(double[] x) {
            throw new AssertionError("the cost has no Hessian");
        }

        @Override
        public ProxSolver proxSolver(ProxOptions options) {
            return SmoothProx.of(this);
        }
    }

    private static ProxSolver solver(
            int dimension, double rho, ToDoubleFunction<double[]> value, UnaryOperator<double[]> gradient) {
        ProxSolver solver = new Written(dimension, value, gradient).proxSolver(ProxOptions.EXACT);
        solver.setPenalty(new Symmetric.Scalar(dimension, rho));
        return solver;
    }

    /** The way from the unit ball to x. */
    private static double[] excess(double[] x) {
        return Vectors.scaled(Math.max(0, 1 - 1 / Vectors.norm(x)), x);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 300})
    void halfTheSquaredDistanceToABall(int dimension) {
        Draws draws = new Draws(1);
        ProxSolver solver = solver(dimension, 0.01, x -> Vectors.dot(excess(x), excess(x)) / 2, SmoothProxTest::excess);
        double[] x = new double[dimension];
        for (double radius : new double[] {5, 0.5, 1 + 1e-9, 1, 1e4, 0, 1 - 1e-9, 2}) {
            double[] direction = draws.vector(dimension, 1);
            double[] anchor = Vectors.scaled(radius / Vectors.norm(direction), direction);
            solver.step(anchor, x);
            assertThat(x)
                    .containsExactly(
                            Vectors.minus(anchor, Vectors.scaled(1 / 1.01, excess(anchor))),
                            within(1e-14 * (1 + radius)));
        }
    }

    @Test
    void aBarrierKeepsTheStepInItsDomain() {
        ProxSolver solver = solver(1, 1, x -> -Math.log(1 - x[0]), x -> new double[] {1 / (1 - x[0])});
        double[] x = {7};
        for (double anchor : new double[] {3, 1e9, -50, 1e4}) {
            solver.step(new double[] {anchor}, x);
            double gap = 2 / (anchor - 1 + Math.sqrt((anchor - 1) * (anchor - 1) + 4));
            assertThat(x[0]).isCloseTo(1 - gap, within(1e-11 * gap + 4e-16));
        }
    }

    @Test
    void aMinimizerAtZeroWithValueZeroIsFoundThroughTheRounding() {
        ProxSolver solver = solver(
                1,
                0.1,
                x -> Math.exp(0.1 * x[0]) + Math.exp(0.2 * x[0]) + Math.exp(-0.3 * x[0]) - 3,
                x -> new double[] {0.1 * Math.exp(0.1 * x[0]) + 0.2 * Math.exp(0.2 * x[0]) - 0.3 * Math.exp(-0.3 * x[0])
                });
        double[] x = {1};
        for (int round = 0; round < 100; round++) {
            solver.step(x.clone(), x);
        }
        assertThat(x[0]).isCloseTo(0, within(1e-14));
    }

    @Test
    void aCostThatIsNowhereFiniteOrIsConcaveIsAnError() {
        assertThatThrownBy(() -> solver(1, 1, x -> Double.NaN, x -> x).step(new double[1], new double[1]))
                .isInstanceOf(BreakdownException.class)
                .hasMessageContaining("not finite");
        assertThatThrownBy(() -> solver(1, 1, x -> -x[0] * x[0], x -> new double[] {-2 * x[0]})
                        .step(new double[] {1}, new double[1]))
                .isInstanceOf(BreakdownException.class);
    }
}
