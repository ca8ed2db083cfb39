package admm.internal.models.cost;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.models.family.Family;
import java.util.Arrays;
import java.util.Optional;

/**
 * Σ row losses + l2/2 ‖w‖² + l1 ‖w‖₁ on a box, in the user's units and with the intercept free.
 *
 * @param lower one bound per feature, −∞ where there is none; likewise {@code upper}
 */
public record Objective(Family family, double l2, double l1, double[] lower, double[] upper) {
    public boolean isSmooth() {
        return l1 == 0
                && Arrays.stream(lower).allMatch(Double::isInfinite)
                && Arrays.stream(upper).allMatch(Double::isInfinite);
    }

    /** The l1 term and the bounds in working coordinates, or empty where there are none. */
    public Optional<Nonsmooth> nonsmooth(Scaling scaling) {
        if (isSmooth()) {
            return Optional.empty();
        }
        int dimension = scaling.dimension();
        Nonsmooth term = new Nonsmooth(new double[dimension], new double[dimension], new double[dimension]);
        Arrays.fill(term.lower(), Double.NEGATIVE_INFINITY);
        Arrays.fill(term.upper(), Double.POSITIVE_INFINITY);
        for (int j = 0; j < lower.length; j++) {
            int k = scaling.firstFeature() + j;
            double scale = scaling.scales()[j];
            term.l1()[k] = l1 / scale;
            term.lower()[k] = lower[j] * scale;
            term.upper()[k] = upper[j] * scale;
        }
        return Optional.of(term);
    }
}
