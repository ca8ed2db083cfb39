package admm.internal.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GramSumTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 3", "7, 33", "8, 2050", "41, 1500"})
    void bothKernelsMatchThePlainSum(int dimension, int rows) {
        for (boolean fused : new boolean[] {false, true}) {
            Random random = new Random(1);
            GramSum gram = new GramSum(dimension, fused);
            double[] plain = new double[dimension * dimension];
            for (int from = 0; from < rows; from += GramSum.PANEL_ROWS) {
                int count = Math.min(GramSum.PANEL_ROWS, rows - from);
                for (int i = 0; i < count; i++) {
                    double[] row = gram.panel()[i];
                    // Small integers make every order of summation exact.
                    Arrays.setAll(row, k -> random.nextInt(-99, 100));
                    Arrays.setAll(plain, at -> plain[at] + row[at / dimension] * row[at % dimension]);
                }
                gram.add(count);
            }
            assertThat(gram.total().entries()).containsExactly(plain, within(0.0));
        }
    }
}
