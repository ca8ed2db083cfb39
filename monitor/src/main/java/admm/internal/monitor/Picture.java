package admm.internal.monitor;

import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Effort;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunOutcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run at one moment. It never changes, so that any thread can take its time over it.
 *
 * @param leg the last one since the run started or recovered
 * @param efforts by agent; empty before the first leg's end
 * @param secondsPerRound over the last legs; NaN before the first
 * @param curve thinned
 */
record Picture(
        RunIdentity subject,
        @Nullable Planned planned,
        @Nullable Tuned tuned,
        @Nullable Advanced leg,
        List<Effort> efforts,
        boolean started,
        int round,
        double secondsPerRound,
        List<RoundRecord> curve,
        List<Mark> marks,
        List<NodeStatus> nodes,
        List<BusyAgent> busy,
        @Nullable Finished finished) {

    @Nullable
    Prediction prediction() {
        RunOutcome outcome = finished == null ? null : finished.outcome();
        return outcome != null ? outcome.prediction() : tuned == null ? null : tuned.prediction();
    }
}
