package admm.internal.coordinator.leg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.Verdict;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepHistoryTest {
    private final StepHistory history = new StepHistory();

    @Test
    void seesThroughAnOscillationAndIgnoresTheRoundingFloor() {
        for (int k = 0; k < 600; k++) {
            history.add(Math.max(1e-16, Math.pow(0.9, k) * (1.5 + Math.sin(k))), 1);
        }
        assertThat(history.observed().atFloor()).isTrue();
        assertThat(history.rate().orElseThrow()).isCloseTo(0.9, within(1e-3));
    }

    @Test
    void beginsAgainWhenEstimatesThatRestedMoveOn() {
        DoubleStream.of(1, 0, 0, 8, 4, 2, 1).forEach(step -> history.add(step, 1));
        assertThat(history.observed().usableRounds()).isEqualTo(4);
        assertThat(history.rate().orElseThrow()).isCloseTo(0.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "0.905, 20, MATCHES",
        "0.915, 20, SLOWER",
        "0.885, 20, FASTER",
        "1.01, 20, SLOWER",
        "0.9, 19, TOO_FEW_ROUNDS"
    })
    void theVerdictComparesLogarithms(double observed, int rounds, Verdict verdict) {
        assertThat(Verdict.of(new Prediction(0.9, true, true, false), OptionalDouble.of(observed), rounds))
                .isEqualTo(verdict);
    }
}
