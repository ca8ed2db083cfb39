package admm.internal.models.family;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 40, 760})
    void staysWithinTwoUnitsInTheLastPlaceOfStrictMath(double range) {
        double worst = new Random(1)
                .doubles(100_000, -range, Math.min(range, 709))
                .map(x -> Math.abs(Exp.of(x) - StrictMath.exp(x)) / Math.ulp(StrictMath.exp(x)))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThanOrEqualTo(2);
    }

    @Test
    void keepsTheSpecialValues() {
        assertThat(Exp.of(0)).isEqualTo(1);
        assertThat(Exp.of(710)).isInfinite();
        assertThat(Exp.of(Double.NEGATIVE_INFINITY)).isZero();
        assertThat(Exp.of(Double.NaN)).isNaN();
    }
}
