package admm.internal.core.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Symmetric;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PooledNewtonTest {
    private static double[] minimize(ConvexCost... costs) {
        return PooledNewton.minimize(List.of(costs), null, new double[costs[0].dimension()]);
    }

    private static ConvexCost exp(double... beta) {
        return new Exponential(beta);
    }

    private static Symmetric matrix(double a, double b, double c) {
        return new Symmetric.Dense(2, new double[] {a, b, b, c});
    }

    private static void assertRefused(String words, ConvexCost... costs) {
        assertThatThrownBy(() -> minimize(costs))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void averagesAHundredThousandCentres() {
        List<ConvexCost> costs = IntStream.range(0, 100_000)
                .<ConvexCost>mapToObj(n -> Quadratic.centered(new Symmetric.Scalar(1, 16), new double[] {n / 7.0}))
                .toList();
        assertThat(PooledNewton.minimize(costs, null, new double[1])[0]).isCloseTo(99_999 / 14.0, within(2e-12));
    }

    @Test
    void findsMinimizersOfExponentials() {
        assertThat(minimize(exp(2), exp(-1))[0]).isCloseTo(-Math.log(2) / 3, within(2e-16));
        assertThat(minimize(exp(0.1), exp(0.2), exp(-0.3))[0]).isCloseTo(0, within(1e-15));
        ConvexCost faint = Quadratic.linear(new Symmetric.Scalar(1, 0), new double[] {-1e-30});
        assertThat(minimize(exp(1), faint)[0]).isCloseTo(Math.log(1e-30), within(1e-13));
    }

    @Test
    void namesASumThatFallsForEver() {
        assertRefused("falls for ever", Quadratic.linear(matrix(1, 0, 0), new double[] {0, 3}));
        assertRefused("falls for ever", Quadratic.linear(matrix(1, 3, 9), new double[] {1, 2}));
        assertRefused("falls for ever", Quadratic.linear(matrix(1, 3, 9), new double[] {1, 3.000001}));
        assertRefused("falls for ever", exp(1), Quadratic.linear(new Symmetric.Scalar(1, 0), new double[] {1}));
    }

    @Test
    void tellsFlatFromFallingSingularQuadratics() {
        for (int seed = 0; seed < 60; seed++) {
            Draws draws = new Draws(seed);
            int dimension = 2 + seed % 5;
            Symmetric hessian = Draws.gram(draws.rows(dimension - 1, dimension)).scaled(Math.pow(10, seed % 7 - 3));
            assertRefused("falls for ever", Quadratic.linear(hessian, draws.vector(dimension, 1)));
            assertRefused("no unique minimizer", Quadratic.centered(hessian, draws.vector(dimension, 100)));
        }
    }

    @Test
    void namesALimitThatIsNeverAttained() {
        assertRefused("never attains", exp(1), exp(2));
        assertRefused("never attains", exp(1, 0), exp(-1, 0), exp(0, 3));
        assertRefused("never attains", exp(1, 2), exp(-1, -2), exp(1, -1));
    }

    @Test
    void namesAFlatDirection() {
        assertRefused("no unique minimizer", Quadratic.centered(matrix(1, 3, 9), new double[] {0.7, 2}));
        assertRefused("no unique minimizer", Quadratic.centered(matrix(1, 0, 0), new double[] {1, 2}));
        assertRefused("no unique minimizer", exp(1, 2), exp(-0.5, -1));
    }
}
