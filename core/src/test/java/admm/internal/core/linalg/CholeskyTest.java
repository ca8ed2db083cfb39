package admm.internal.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @Test
    void solvesAndProductsAgreeWithTheLibrarys() {
        Random random = new Random(1);
        for (int size = 1; size <= 40; size++) {
            DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, random);
            DMatrixRMaj right = RandomMatrices_DDRM.rectangle(size, 1, random);
            DMatrixRMaj solution = new DMatrixRMaj(size, 1);
            CommonOps_DDRM.solve(matrix, right, solution);

            Symmetric ours = new Symmetric.Dense(size, matrix.data);
            assertThat(Cholesky.of(ours).orElseThrow().solve(right.data)).containsExactly(solution.data, within(1e-12));
            assertThat(ours.times(solution.data)).containsExactly(right.data, within(1e-12));
        }
    }

    @Test
    void theTrianglesMultiplyBackToTheMatrix() {
        Random random = new Random(2);
        for (int size = 1; size <= 20; size++) {
            Symmetric matrix = new Symmetric.Dense(size, RandomMatrices_DDRM.symmetricPosDef(size, random).data);
            double[] vector = random.doubles(size).toArray();
            double[] product = vector.clone();
            Cholesky factor = Cholesky.of(matrix).orElseThrow();
            factor.multiplyUpper(product);
            factor.multiplyLower(product);
            assertThat(product).containsExactly(matrix.times(vector), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void anIndefiniteOrBrokenMatrixHasNoFactor(double corner) {
        assertThat(Cholesky.of(new Symmetric.Dense(3, new double[] {1, 0, corner, 0, 1, 0, corner, 0, 1})))
                .isEmpty();
    }
}
