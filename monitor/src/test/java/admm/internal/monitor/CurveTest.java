package admm.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.event.RoundRecord;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurveTest {
    private final Curve curve = new Curve();

    private void add(int first, int last, IntToDoubleFunction step) {
        for (int round = first; round <= last; round++) {
            curve.add(new RoundRecord(round, 0, 0, 0, step.applyAsDouble(round), 0, 0, 0, 0));
        }
    }

    @Test
    void aShortRunKeepsEveryRound() {
        add(1, Curve.MAX_POINTS, round -> 1.0 / round);
        assertThat(curve.points()).hasSize(Curve.MAX_POINTS);
    }

    @Test
    void aLongRunKeepsItsEndsItsSpikesAndAnEvenSpread() {
        add(1, 1_000_000, round -> round == 123_457 ? 9 : round == 700_001 ? 1e-9 : 2 + Math.sin(round));
        List<Integer> rounds = curve.points().stream().map(RoundRecord::round).toList();
        assertThat(rounds)
                .hasSizeLessThanOrEqualTo(Curve.MAX_POINTS)
                .isSorted()
                .doesNotHaveDuplicates()
                .contains(1, 123_457, 700_001, 1_000_000);
        assertThat(IntStream.range(1, rounds.size())
                        .map(at -> rounds.get(at) - rounds.get(at - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(1_000_000 / 400);
    }

    @Test
    void aRecoveryReplacesTheRoundsAfterItsCheckpoint() {
        add(1, 20_000, round -> 1);
        curve.cutBackTo(15_000);
        add(15_001, 15_010, round -> 2);
        assertThat(curve.points()).allMatch(point -> point.step() == (point.round() > 15_000 ? 2 : 1));
        assertThat(curve.points()).extracting(RoundRecord::round).isSorted().endsWith(15_010);
    }
}
