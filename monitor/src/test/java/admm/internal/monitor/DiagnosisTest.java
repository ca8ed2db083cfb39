package admm.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Effort;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Busy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
    private final List<Diagnosis.Finding> findings = new ArrayList<>();
    private final Diagnosis diagnosis = new Diagnosis(findings::add);

    @BeforeEach
    void plan(@TempDir Path folder) throws IOException {
        diagnosis.accept(Events.plan(List.of("a", "b", "c"), folder));
        diagnosis.accept(Events.far(NodeStatus.State.UP));
    }

    /** Legs of ten rounds, in which the agents compute for the given shares of the time. */
    private void run(int rounds, double alpha, IntToDoubleFunction observed, double... shares) {
        for (int last = 10; last <= rounds; last += 10) {
            long nanos = last * 10_000_000L;
            List<Effort> efforts = Arrays.stream(shares)
                    .mapToObj(share -> new Effort((long) (share * nanos), 0, 0, 0))
                    .toList();
            diagnosis.accept(Events.leg(last - 9, last, alpha, observed.applyAsDouble(last), efforts));
        }
    }

    @Test
    void aRateThatStaysSlowIsToldOnceWithItsCost() {
        run(400, 0.81, round -> 0.9, 0, 0, 0);
        assertThat(findings)
                .singleElement()
                .extracting(Diagnosis.Finding::text)
                .asString()
                .contains("0.9000", "α = 0.8100", "2.0 times");
    }

    @Test
    void aRateThatIsSlowOnlyAtTimesOrAtFirstOrHasNoPredictionIsNot() {
        run(2000, 0.81, round -> round % 30 == 0 ? 0.8 : 0.99, 0, 0, 0);
        run(2000, 0.999, round -> 1, 0, 0, 0);
        run(2000, Double.NaN, round -> 0.999, 0, 0, 0);
        assertThat(findings).isEmpty();
    }

    @Test
    void anAgentThatMakesTheOthersWaitIsNamedOnceWithItsNode() {
        run(3000, 0.9, round -> 0.9, 0.1, 0.05, 0.9);
        assertThat(findings).hasSize(1);
        assertThat(findings.get(0).agent()).isEqualTo("c");
        assertThat(findings.get(0).text())
                .contains("Agent c on node far makes the others wait", "4.5 of the last 5.0 s");
    }

    @ParameterizedTest
    @CsvSource({"400, 0.01, 0.9", "3000, 0.5, 0.9", "3000, 0.001, 0.2"})
    void aShortRunOrEvenLoadsOrLittleWorkBlamesNobody(int rounds, double others, double last) {
        run(rounds, 0.9, round -> 0.9, others, others, last);
        assertThat(findings).isEmpty();
    }

    @Test
    void aStuckStepIsToldAtGrowingIntervals() {
        run(10, 0.9, round -> 0.9, 0, 0, 0);
        for (int seconds = 1; seconds <= 100; seconds++) {
            diagnosis.accept(new Busy(List.of(new BusyAgent("c", "far", 1000L * seconds))));
        }
        assertThat(findings)
                .extracting(Diagnosis.Finding::text)
                .containsExactlyElementsOf(Stream.of(5, 20, 80)
                        .map("Agent c on node far has been in one step for %d s, and the run waits for it."::formatted)
                        .toList());
    }

    @Test
    void aLongStepIsNoNewsWhereRoundsAreLong() {
        diagnosis.accept(new Advanced(
                List.of(new RoundRecord(4, 0, 0, 0, 0, 0, 0, 0, 40)), 1, OptionalLong.empty(), 4, List.of()));
        diagnosis.accept(new Busy(List.of(new BusyAgent("c", "far", 30_000))));
        assertThat(findings).isEmpty();
    }
}
