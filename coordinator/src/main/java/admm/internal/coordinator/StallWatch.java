package admm.internal.coordinator;

import admm.internal.core.rate.Rate;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import org.jspecify.annotations.Nullable;

/** Notices that an error which is already small has stopped falling for far longer than the rate can explain. */
final class StallWatch {
    private static final double PROGRESS = 0.9;
    private static final double SMALL_ERROR = 1e-4;
    private static final int LEAST_PATIENCE = 40;

    /** The rate would have shrunk the error by e to this power. */
    private static final double PATIENCE_IN_LOGS = 12;

    /** Where a cost has kinks, the estimates can rest while the multipliers travel. */
    private static final int KINK_PATIENCE = 20;

    private double bestStrict = Double.POSITIVE_INFINITY;
    private double bestPromised = Double.POSITIVE_INFINITY;
    private int bestRound;

    void observe(int round, Accuracy accuracy) {
        bestPromised = Math.min(bestPromised, accuracy.promised());
        if (accuracy.strict() < PROGRESS * bestStrict) {
            bestStrict = accuracy.strict();
            bestRound = round;
        }
    }

    void restart(int round) {
        bestStrict = Double.POSITIVE_INFINITY;
        bestRound = round;
    }

    boolean isStalled(int round, @Nullable Rate rate, boolean kinks) {
        double patience = rate == null
                ? Math.max(LEAST_PATIENCE * KINK_PATIENCE, bestRound)
                : Math.max(LEAST_PATIENCE, PATIENCE_IN_LOGS / -StrictMath.log(rate.alpha()))
                        * (kinks ? KINK_PATIENCE : 1);
        return bestPromised < SMALL_ERROR && round - bestRound > patience;
    }

    void write(StateWriter out) {
        out.number(bestStrict).number(bestPromised).integer(bestRound);
    }

    void read(StateReader in) {
        bestStrict = in.number();
        bestPromised = in.number();
        bestRound = in.integer();
    }
}
