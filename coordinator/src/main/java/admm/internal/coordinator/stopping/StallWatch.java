package admm.internal.coordinator.stopping;

import admm.internal.core.rate.theorem.LinearRate;
import org.jspecify.annotations.Nullable;

/**
 * Notices that an error which is already small has stopped falling for far longer than the rate can explain.
 *
 * @param bestRound when the strict error last made progress
 */
public record StallWatch(double bestStrict, double bestPromised, int bestRound) {
    public static final StallWatch FRESH = new StallWatch(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

    /** An error has made progress once it is below this share of its best. */
    private static final double PROGRESS = 0.9;

    /** Rounding does not explain an error above this. */
    private static final double SMALL_ERROR = 1e-4;

    private static final int LEAST_PATIENCE = 40;

    /** The rate would have shrunk the error by e to this power. */
    private static final double PATIENCE_IN_LOGS = 12;

    /** Where a cost has kinks, the estimates can rest while the multipliers travel. */
    private static final int KINK_PATIENCE = 20;

    public StallWatch after(int round, Accuracy accuracy) {
        double promised = Math.min(bestPromised, accuracy.promised());
        return accuracy.strict() < PROGRESS * bestStrict
                ? new StallWatch(accuracy.strict(), promised, round)
                : new StallWatch(bestStrict, promised, bestRound);
    }

    public StallWatch afterRetune(int round) {
        return new StallWatch(Double.POSITIVE_INFINITY, bestPromised, round);
    }

    /** The rounds without progress that a rate can explain. */
    public double patienceFor(@Nullable LinearRate rate, boolean kinks) {
        return rate == null
                ? Math.max(LEAST_PATIENCE * KINK_PATIENCE, bestRound)
                : Math.max(LEAST_PATIENCE, PATIENCE_IN_LOGS / -StrictMath.log(rate.alpha()))
                        * (kinks ? KINK_PATIENCE : 1);
    }

    public boolean isStalled(int round, double patience) {
        return bestPromised < SMALL_ERROR && round - bestRound > patience;
    }
}
