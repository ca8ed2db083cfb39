package admm.internal.coordinator.tuning;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;

/**
 * Penalties, with the curvature and the active set for which they were made.
 *
 * @param reference that curvature, pooled
 * @param nextPolish the round from which they have lasted long enough to be worth a harder search
 */
public record TunedPenalties(Penalties penalties, Symmetric reference, int[] pinned, int nextPolish) {
    /** The doublings at which the curvature has jumped. */
    static final int JUMP = 3;

    /** A change by this share in some direction calls for new penalties. */
    private static final double MOVED = 0.15;

    /** Huber's guides can stand still while its Hessians move, so both count. */
    static Symmetric referenceOf(Curvature curvature) {
        return curvature.meanGuide().combined(curvature.guides().size(), 1, curvature.pooledHessian());
    }

    /** 0 for a change within {@link #MOVED} in every direction, 1 for one within twice that in logarithms, and so on. */
    int doublingsTo(Symmetric now) {
        int doublings = 0;
        for (double factor = 1 + MOVED;
                doublings < JUMP && !(isBelow(now, factor, reference) && isBelow(reference, factor, now));
                factor *= factor) {
            doublings++;
        }
        return doublings;
    }

    private static boolean isBelow(Symmetric low, double factor, Symmetric high) {
        return high.combined(factor, -1, low).factor().isPresent();
    }

    TunedPenalties polished(Penalties better) {
        return new TunedPenalties(better, reference, pinned, Integer.MAX_VALUE);
    }
}
