package admm.internal.protocol;

import admm.internal.core.BadInputException;
import admm.internal.core.BreakdownException;
import java.util.Arrays;

/** Why a run is over, as every node comes to know it. */
public record Ending(Cause cause, String message) {
    public static final Ending INTERRUPTED = new Ending(Cause.INTERRUPTED, "Interrupted. Go on with --resume.");
    public static final Ending DESCRIBED = new Ending(Cause.DESCRIBED, "Described the rows. No model was fitted.");

    public enum Cause {
        DONE(0),
        /** The job asked for Table 1 alone. */
        DESCRIBED(0),
        BUG(1),
        BAD_INPUT(2),
        /** A prox step could not be taken. */
        BROKE_DOWN(3),
        MAX_ROUNDS(3),
        STALLED(3),
        DIVERGED(3),
        NODE_LOST(4),
        INTERRUPTED(130);

        private final int exitCode;

        Cause(int exitCode) {
            this.exitCode = exitCode;
        }

        public static Cause ofExitCode(int exitCode) {
            return Arrays.stream(values())
                    .filter(cause -> cause.exitCode == exitCode)
                    .findFirst()
                    .orElse(BUG);
        }

        /** Whether the solver itself came to an end, so that starting the nodes again would change nothing. */
        public boolean isFinal() {
            return exitCode == DONE.exitCode || exitCode == MAX_ROUNDS.exitCode;
        }

        public boolean isSuccess() {
            return exitCode == DONE.exitCode;
        }

        public int exitCode() {
            return exitCode;
        }
    }

    /** The ending for something thrown by {@code who}, such as "Agent north". */
    public static Ending of(String who, Throwable thrown) {
        if (thrown instanceof BadInputException) {
            return new Ending(Cause.BAD_INPUT, String.valueOf(thrown.getMessage()));
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Ending(
                    Cause.BAD_INPUT,
                    who + " ran out of memory. Give Java more, as in JAVA_OPTS=-Xmx8g, or use more nodes.");
        }
        if (thrown instanceof BreakdownException) {
            return new Ending(Cause.BROKE_DOWN, who + " could not go on: " + thrown.getMessage());
        }
        return new Ending(Cause.BUG, who + " failed: " + thrown);
    }
}
