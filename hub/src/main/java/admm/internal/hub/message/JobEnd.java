package admm.internal.hub.message;

import admm.internal.core.Words;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;

/**
 * How a job ended.
 *
 * @param summary what `admm run` would print below the ending's message; empty if there is no result
 */
public record JobEnd(Ending ending, int rounds, String summary) {
    public static JobEnd early(Ending ending) {
        return new JobEnd(ending, 0, "");
    }

    /** As in result.json, except that nothing but a cancellation interrupts a job. */
    public String status() {
        return ending.cause() == Ending.Cause.INTERRUPTED
                ? "cancelled"
                : Words.of(RunEvent.Finished.early(ending).status());
    }
}
