package admm.internal.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BreakdownException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DefinitenessTest {
    @Test
    void aMatrixOfDeficientRankIsNeverSafeAndAFaintRidgeMakesItSo() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2_000; trial++) {
            int dimension = 2 + trial % 9;
            GramSum gram = GramSum.of(dimension, dimension - 1);
            for (int i = 0; i < dimension - 1; i++) {
                Arrays.setAll(gram.panel()[i], k -> random.nextGaussian() * Math.pow(1e3, k));
            }
            gram.add(dimension - 1);
            Symmetric singular = gram.total();
            Symmetric ridge = new Symmetric.Diagonal(Vectors.scaled(1e-12, singular.diagonal()));
            assertThat(Definiteness.isSafe(singular)).as("trial %d", trial).isFalse();
            assertThat(Definiteness.isSafe(singular.plus(ridge)))
                    .as("trial %d", trial)
                    .isTrue();
        }
    }

    @Test
    void anIndefiniteMatrixHasNoRidgedFactor() {
        assertThatThrownBy(() -> Definiteness.ridgedFactor(new Symmetric.Dense(2, new double[] {1, 2, 2, 1})))
                .isInstanceOf(BreakdownException.class);
    }
}
