package admm.internal.core.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoxLassoTest {
    private static final double FAR = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 10", "12, 40", "12, 12", "12, 3", "60, 20", "60, 200"})
    void meetsTheOptimalityConditionsAtAnyRank(int dimension, int rowCount) {
        for (int seed = 0; seed < 40; seed++) {
            Draws draws = new Draws(seed);
            List<double[]> rows = draws.rows(rowCount, dimension);
            if (dimension > 3) {
                rows.forEach(row -> row[2] = row[1]);
                rows.forEach(row -> row[3] = 0);
            }
            Symmetric hessian = Draws.gram(rows);
            double[] at = draws.vector(dimension, seed % 2);
            double[] gradient = hessian.times(draws.vector(dimension, 1));
            Nonsmooth term = draws.term(dimension, Math.pow(10, seed % 5 - 3));

            double[] w = BoxLasso.minimize(hessian, gradient, at, term);

            double[] slope = hessian.times(Vectors.minus(w, at));
            Vectors.addScaled(slope, 1, gradient);
            assertThat(Draws.shrink(w, slope, 1, term)).as("seed %d", seed).containsExactly(w, within(1e-9));
            assertThat(term.clamp(w)).isEqualTo(w);
        }
    }

    @Test
    void aDiagonalMatrixThresholdsEachCoordinate() {
        Nonsmooth term = new Nonsmooth(
                new double[] {1, 1, 0, 2}, new double[] {-FAR, -FAR, -1, -FAR}, new double[] {FAR, FAR, 1, FAR});
        Symmetric hessian = new Symmetric.Diagonal(new double[] {2, 2, 0, 0});
        for (Symmetric form : List.of(hessian, hessian.dense())) {
            assertThat(BoxLasso.minimize(form, new double[] {-5, 0.5, 3, 1}, new double[] {0, 0, 0, 4}, term))
                    .containsExactly(new double[] {2, 0, -1, 0}, within(1e-15));
        }
    }

    @Test
    void aModelWithoutAMinimizerIsAnError() {
        Nonsmooth term = new Nonsmooth(new double[] {0.1, 0.1}, new double[] {-FAR, -FAR}, new double[] {FAR, FAR});
        for (Symmetric flat : List.of(new Symmetric.Scalar(2, 0), new Symmetric.Dense(2, new double[] {1, 1, 1, 1}))) {
            assertThatThrownBy(() -> BoxLasso.minimize(flat, new double[] {1, -1}, new double[2], term))
                    .isInstanceOf(BreakdownException.class);
        }
    }
}
