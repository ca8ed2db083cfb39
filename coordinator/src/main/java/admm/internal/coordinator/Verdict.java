package admm.internal.coordinator;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How the observed rate compares with the predicted one. */
public enum Verdict {
    MATCHES,
    FASTER,
    SLOWER,
    TOO_FEW_ROUNDS,
    NO_PREDICTION;

    public static final int LEAST_ROUNDS = 20;

    /** In ln α, that is, in rounds. */
    private static final double TOLERANCE = 0.1;

    public static Verdict of(@Nullable Prediction prediction, OptionalDouble observed, int usableRounds) {
        if (prediction == null) {
            return NO_PREDICTION;
        }
        if (usableRounds < LEAST_ROUNDS || observed.isEmpty()) {
            return TOO_FEW_ROUNDS;
        }
        double speed = Math.log(observed.getAsDouble()) / Math.log(prediction.alpha());
        if (Math.abs(speed - 1) <= TOLERANCE) {
            return MATCHES;
        }
        return observed.getAsDouble() < prediction.alpha() ? FASTER : SLOWER;
    }
}
