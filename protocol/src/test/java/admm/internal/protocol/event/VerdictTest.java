package admm.internal.protocol.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest(name = "α = {0}, observed {1} over {2} rounds: {3}")
    @CsvSource({
        "0.1162, 0.1161, 8, MATCHES",
        "0.01, 0.012, 4, MATCHES",
        "0.9, 0.9, 8, TOO_FEW_ROUNDS",
        "0.9, 0.905, 200, MATCHES",
        "0.1, 0.15, 8, TOO_FEW_ROUNDS",
        "0.1, 0.6, 12, SLOWER",
        "0.6, 0.1, 12, FASTER",
        "0.9, 0.95, 200, SLOWER",
        "0.9, 0.8, 200, FASTER",
        "0.5, 1.2, 30, SLOWER",
        "0.1, , 3, TOO_FEW_ROUNDS"
    })
    void aShortRunIsJudgedOnceItsSlopeCanTellAMatchFromAMiss(
            double alpha, Double observed, int rounds, Verdict expected) {
        OptionalDouble seen = observed == null ? OptionalDouble.empty() : OptionalDouble.of(observed);
        assertThat(Verdict.of(new Prediction(alpha, true, false, false), seen, rounds))
                .isEqualTo(expected);
    }
}
