package admm.api;

import admm.internal.core.Words;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Advanced;
import java.util.OptionalLong;

/** Where a run stands. */
public final class Progress {
    private final RoundRecord last;
    private final double error;
    private final OptionalLong roundsLeft;

    Progress(Advanced leg) {
        this.last = leg.rounds().get(leg.rounds().size() - 1);
        this.error = leg.error();
        this.roundsLeft = leg.roundsLeft();
    }

    /** The rounds so far. */
    public int round() {
        return last.round();
    }

    /** The sum of the costs, each at its own agent's estimate. */
    public double objective() {
        return last.objective();
    }

    /** The estimated relative error, which must fall below the tolerance. Infinite while there is no estimate. */
    public double error() {
        return error;
    }

    /** The rounds still to expect, once there is a rate to go by. */
    public OptionalLong roundsLeft() {
        return roundsLeft;
    }

    @Override
    public String toString() {
        return Words.format("round %d: objective %.10g, error %.1e", round(), objective(), error);
    }
}
