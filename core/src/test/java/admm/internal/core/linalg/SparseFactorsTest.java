package admm.internal.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Both sparse factorisations give back the vector from which a right-hand side was made. */
class SparseFactorsTest {
    private static final int SIZE = 60;

    /** Symmetric, with the given diagonal on the first {@code positives} rows and the other on the rest. */
    private static SparseMatrix saddle(Random random, int positives, double upper, double lower) {
        SparseMatrix.Builder builder = new SparseMatrix.Builder();
        for (int i = 0; i < SIZE; i++) {
            builder.add(i, i, i < positives ? upper : lower);
        }
        for (int row = positives; row < SIZE; row++) {
            for (int column : new int[] {row - positives, random.nextInt(positives), random.nextInt(positives)}) {
                double value = 1 + random.nextDouble();
                builder.add(row, column, value);
                builder.add(column, row, value);
            }
        }
        return builder.build(SIZE, SIZE);
    }

    @Test
    void ldlSolvesQuasiDefiniteSystems() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            SparseMatrix matrix = saddle(random, 40, 2, -1);
            List<double[]> entries = new ArrayList<>();
            matrix.forEach((row, column, value) -> {
                if (column <= row) {
                    entries.add(new double[] {row, column, value});
                }
            });
            SparseLdl factor = SparseLdl.ofPattern(
                            SIZE,
                            entries.stream().mapToInt(entry -> (int) entry[0]).toArray(),
                            entries.stream().mapToInt(entry -> (int) entry[1]).toArray(),
                            1e9)
                    .orElseThrow();
            assertThat(factor.factor(
                            entries.stream().mapToDouble(entry -> entry[2]).toArray(), 40))
                    .isZero();
            double[] expected = random.doubles(SIZE).toArray();
            assertThat(factor.solve(matrix.times(expected))).containsExactly(expected, within(1e-11));
        }
    }

    @Test
    void luPivotsPastADiagonalThatIsNearlyZero() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            SparseMatrix matrix = saddle(random, 40, 2, -1e-18);
            SparseLu factor = SparseLu.ofPattern(
                            matrix, IntStream.range(0, SIZE).toArray(), 1e9)
                    .orElseThrow();
            factor.factor(matrix.values());
            double[] expected = random.doubles(SIZE).toArray();
            assertThat(factor.solve(matrix.times(expected))).containsExactly(expected, within(1e-9));
        }
    }

    @Test
    void aPatternThatTakesTooMuchWorkIsDeclined() {
        assertThat(SparseLu.ofPattern(
                        saddle(new Random(1), 40, 2, -1),
                        IntStream.range(0, SIZE).toArray(),
                        10))
                .isEmpty();
    }
}
