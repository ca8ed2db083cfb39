package admm.internal.models.cost;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.models.family.Family;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Σ row losses + l2/2 ‖f ∘ w‖² + l1 ‖f ∘ w‖₁ on a box, in the user's units and with the intercept free.
 *
 * @param l1 may be infinite, which holds each penalised coefficient as near to 0 as its bounds allow
 * @param factors f, one per feature: 1, or its deviation where columns are standardised, or 0 where it is spared
 * @param lower one bound per feature, −∞ where there is none; likewise {@code upper}
 */
public record Objective(Family family, double l2, double l1, double[] factors, double[] lower, double[] upper) {
    public Objective(Family family, double l2, double l1, double[] lower, double[] upper) {
        this(family, l2, l1, DoubleStream.generate(() -> 1).limit(lower.length).toArray(), lower, upper);
    }

    public double l1Of(int feature) {
        return factors[feature] == 0 ? 0 : l1 * factors[feature];
    }

    public double l2Of(int feature) {
        return l2 * factors[feature] * factors[feature];
    }

    public Objective withPenalties(double otherL1, double otherL2) {
        return new Objective(family, otherL2, otherL1, factors, lower, upper);
    }

    public Objective restrictedTo(int[] features) {
        return new Objective(
                family,
                l2,
                l1,
                Vectors.select(factors, features),
                Vectors.select(lower, features),
                Vectors.select(upper, features));
    }

    /** A constant column keeps its factor, so that the penalty still settles its coefficient. */
    public Objective standardized(double[] deviations) {
        double[] scaled = new double[factors.length];
        Arrays.setAll(scaled, j -> deviations[j] > 0 ? factors[j] * deviations[j] : factors[j]);
        return new Objective(family, l2, l1, scaled, lower, upper);
    }

    /** Whether the feature is spared the penalties, and has no bound. */
    public boolean leavesFree(int feature) {
        return factors[feature] == 0 && Double.isInfinite(lower[feature]) && Double.isInfinite(upper[feature]);
    }

    /** Whether no penalty or bound moves the minimizer, so that it has standard errors. */
    public boolean isPlain() {
        return isSmooth() && l2 == 0;
    }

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
        for (int k = 0; k < dimension; k++) {
            int j = scaling.featureAt(k);
            if (j < 0) {
                continue;
            }
            double scale = scaling.scales()[j];
            term.l1()[k] = l1Of(j) / scale;
            term.lower()[k] = lower[j] * scale;
            term.upper()[k] = upper[j] * scale;
        }
        return Optional.of(term.withInfiniteWeightsAsBounds());
    }
}
