package admm.internal.protocol.event;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How the observed rate compares with the predicted one. */
public enum Verdict {
    MATCHES,
    FASTER,
    SLOWER,
    TOO_FEW_ROUNDS,
    NO_PREDICTION;

    /** Over this many rounds a slope has outlasted the start, whatever the rate. */
    public static final int LEAST_ROUNDS = 20;

    /** In ln α, that is, in rounds. */
    private static final double TOLERANCE = 0.1;

    /** A shorter run can show a match if α shrinks the steps this much over it. */
    private static final double LEAST_DECAY = 1e3;

    /** The factor by which oscillation and faster modes can put the steps of a short run off their line. */
    private static final double WOBBLE = 10;

    public static Verdict of(@Nullable Prediction prediction, OptionalDouble observed, int usableRounds) {
        if (prediction == null) {
            return NO_PREDICTION;
        }
        if (observed.isEmpty()) {
            return TOO_FEW_ROUNDS;
        }
        double predictedSlope = -Math.log(prediction.alpha());
        double observedSlope = -Math.log(observed.getAsDouble());
        boolean isLong = usableRounds >= LEAST_ROUNDS;
        if (Math.abs(observedSlope / predictedSlope - 1) <= TOLERANCE) {
            return isLong || usableRounds * predictedSlope >= Math.log(LEAST_DECAY) ? MATCHES : TOO_FEW_ROUNDS;
        }
        // The slope is fitted to the second half of the rounds.
        int fittedSteps = (usableRounds - 1) / 2;
        double excess = Math.abs(observedSlope - predictedSlope) - TOLERANCE * predictedSlope;
        if (!isLong && !(excess * fittedSteps > Math.log(WOBBLE))) {
            return TOO_FEW_ROUNDS;
        }
        return observedSlope > predictedSlope ? FASTER : SLOWER;
    }
}
