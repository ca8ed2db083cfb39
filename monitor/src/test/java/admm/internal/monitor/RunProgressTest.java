package admm.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.Settings;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.event.RunStatus;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunProgressTest {
    private final RunView view = new RunView(Events.SUBJECT);

    private RunProgress after(RunEvent... events) {
        Arrays.stream(events).forEach(view);
        return RunProgress.of(view.picture());
    }

    @Test
    void theTimeLeftIsThePredictedRoundsAtThePresentPace() {
        assertThat(after().status()).isEqualTo("starting");
        RunProgress progress = after(new Started(0), Events.leg(1, 50), Events.leg(51, 100));
        assertThat(progress.status()).isEqualTo("running");
        assertThat(progress.share()).hasValue(0.25);
        assertThat(progress.secondsLeft().orElseThrow()).isCloseTo(3, within(1e-9));
        assertThat(progress.endsAtLimit()).isFalse();
        RunProgress nearLimit = after(Events.leg(101, 99_900));
        assertThat(nearLimit.roundsLeft()).hasValue(100);
        assertThat(nearLimit.endsAtLimit()).isTrue();
    }

    @Test
    void aShortStallHardlyMovesTheTimeLeft() {
        RoundRecord stalled = new RoundRecord(1001, 1, 1, 1, 1, 1, 0.9, 0.9, 10.5);
        RunProgress progress = after(
                new Started(0),
                Events.leg(1, 1000),
                new Advanced(List.of(stalled), 1e-3, OptionalLong.of(300), 1001, List.of()));
        assertThat(progress.secondsLeft().orElseThrow()).isBetween(3.0, 4.0);
    }

    @Test
    void aMissingNodeIsNamedAndLeavesNoEstimate() {
        RunProgress progress = after(new Started(0), Events.leg(1, 50), Events.far(NodeStatus.State.AWAY));
        assertThat(progress.status()).isEqualTo("waiting");
        assertThat(progress.waitingFor()).containsExactly("node far (away)");
        assertThat(progress.secondsLeft()).isEmpty();
        assertThat(after(Events.far(NodeStatus.State.UP)).waitingFor()).isEmpty();
        assertThat(view.picture().marks())
                .extracting(Mark::text)
                .containsExactly("Node far does not answer.", "Node far is back.");
    }

    @Test
    void aRecoveryVoidsLaterRetunesAndRepeatsNone() {
        Settings settings = new Settings(Method.TUNED, Metric.FULL, 1, 1.5, Settings.USUAL_POOLED_SHARE);
        after(
                new Started(0),
                Events.leg(1, 10),
                new Tuned(10, settings, null, true),
                Events.leg(11, 20),
                new Tuned(20, settings, null, true));
        assertThat(after(new Started(10), new Tuned(10, settings, null, true)).round())
                .isEqualTo(10);
        assertThat(view.picture().marks())
                .extracting(mark -> mark.kind() + " " + mark.round())
                .containsExactly("RETUNE 10", "RECOVERY 10");
        assertThat(view.picture().curve()).hasSize(10);
    }

    @Test
    void marksAreBounded() {
        IntStream.range(0, 1000).forEach(number -> view.accept(new Warning("number " + number)));
        assertThat(view.picture().marks())
                .hasSize(RunView.MAX_MARKS)
                .extracting(Mark::text)
                .startsWith("number 0")
                .endsWith("number 999");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anAgentThatIsStuckWithinALegIsNamed(int nodes, @TempDir Path folder) throws Exception {
        try (Rig rig = new Rig(folder, nodes)) {
            Rig.await(() -> rig.monitor.progress().waitingFor().toString().contains("s in one step")
                    && rig.monitor.round() > 0);
            Rig.await(() -> rig.monitor.progress().waitingFor().size() == 1);
            assertThat(rig.monitor.progress().waitingFor().get(0))
                    .matches("agent 4" + (nodes == 1 ? "" : " on node jvm-2") + " \\(\\d+ s in one step\\)");
            assertThat(rig.monitor.round()).isEqualTo(4);
            assertThat(rig.finish().status()).isEqualTo(RunStatus.CONVERGED);
        }
    }
}
