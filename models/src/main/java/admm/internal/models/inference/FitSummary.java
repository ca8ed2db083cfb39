package admm.internal.models.inference;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.cost.Objective;
import admm.internal.models.family.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * A fit in the user's units, as R's summaries of glm and lm give it.
 *
 * @param statistic "t" where the dispersion is estimated, and otherwise "z"
 * @param residualDegrees rows less coefficients, or 0 if that is negative
 * @param dispersion the deviance per residual degree where it is estimated and a degree is left, and otherwise 1
 */
public record FitSummary(
        List<Coefficient> coefficients, String statistic, double deviance, long residualDegrees, double dispersion) {
    /** The standard normal distribution's quantile at 0.975. */
    private static final double NORMAL_QUANTILE = 1.959963984540054;

    /**
     * One line of the table. Only the value is known for a penalised, bounded or Huber fit, and a perfect fit has no
     * statistic or p-value.
     *
     * @param pValue two-sided
     * @param lower with {@code upper}, the 95% Wald interval
     */
    public record Coefficient(
            String name,
            double value,
            @Nullable Double stdError,
            @Nullable Double statistic,
            @Nullable Double pValue,
            @Nullable Double lower,
            @Nullable Double upper) {}

    public static FitSummary of(
            Objective objective,
            Scaling scaling,
            List<String> names,
            double[] workingSolution,
            @Nullable Symmetric pooledHessian,
            double deviance,
            long rows) {
        double[] values = scaling.toUser(workingSolution);
        long degrees = Math.max(0, rows - values.length);
        boolean student = objective.family().dispersion() == Family.Dispersion.ESTIMATED;
        double dispersion = student && degrees > 0 ? deviance / degrees : 1;
        boolean classical = objective.isSmooth()
                && objective.l2() == 0
                && objective.family().dispersion() != Family.Dispersion.UNDEFINED
                && (degrees > 0 || !student)
                && Double.isFinite(dispersion);
        Cholesky information =
                classical && pooledHessian != null ? Cholesky.of(pooledHessian).orElse(null) : null;
        double quantile = student && information != null
                ? new TDistribution((double) degrees, 1e-13).inverseCumulativeProbability(0.975)
                : NORMAL_QUANTILE;
        List<Coefficient> coefficients = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            // Adding zero turns −0 into 0.
            double value = values[k] + 0.0;
            double error = information == null ? Double.NaN : Math.sqrt(dispersion) * spread(information, scaling, k);
            double ratio = value / error;
            coefficients.add(new Coefficient(
                    names.get(k),
                    value,
                    finite(error),
                    finite(ratio),
                    Double.isFinite(ratio) ? finite(student ? studentTails(ratio, degrees) : normalTails(ratio)) : null,
                    finite(value - quantile * error),
                    finite(value + quantile * error)));
        }
        return new FitSummary(List.copyOf(coefficients), student ? "t" : "z", deviance, degrees, dispersion);
    }

    /** √(u' H⁻¹ u), where u'x is the user's coefficient k. As a norm it is free of cancellation. */
    private static double spread(Cholesky information, Scaling scaling, int k) {
        double[] row = new double[scaling.dimension()];
        int first = scaling.firstFeature();
        if (k < first) {
            Arrays.setAll(row, i -> i == 0 ? 1 : -scaling.means()[i - 1] / scaling.scales()[i - 1]);
        } else {
            row[k] = 1 / scaling.scales()[k - first];
        }
        information.solveLower(row);
        return Vectors.norm(row);
    }

    private static double normalTails(double z) {
        return Erf.erfc(Math.abs(z) / Math.sqrt(2));
    }

    private static double studentTails(double t, long degrees) {
        return Beta.regularizedBeta(degrees / (degrees + t * t), degrees / 2.0, 0.5);
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
