package admm.internal.coordinator.stopping;

/**
 * How far the worst agent is from x*.
 *
 * @param strict the relative error that a run stops on: the larger of those in the user's and in working units, so that
 *     a coefficient that is tiny in the user's units is right too
 * @param promised the error as the tolerance defines it, which is enough once rounding has stopped all progress
 */
public record Accuracy(double strict, double promised) {
    public static final Accuracy UNKNOWN = new Accuracy(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The error that a result states. */
    public double least() {
        return Math.min(strict, promised);
    }
}
