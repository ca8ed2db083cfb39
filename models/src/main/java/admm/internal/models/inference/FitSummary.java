package admm.internal.models.inference;

import admm.internal.core.linalg.Symmetric;
import admm.internal.models.family.Family;
import admm.internal.models.schema.InferenceOptions.StandardErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * A fit in the user's units, as R's summaries give it.
 *
 * @param statistic "t" where the dispersion is estimated, and otherwise "z"
 * @param residualDegrees rows less the coefficients that are not aliased, or 0 if that is negative
 * @param dispersion Pearson's χ² per residual degree where it is estimated and a degree is left, and otherwise 1
 * @param logLikelihood null for a penalised, bounded, Huber or quasi fit
 * @param parameters those that the AIC counts, a dispersion or θ included
 * @param theta of a negative binomial fit, and infinite where that is Poisson's; otherwise null
 * @param clusters of clustered errors; otherwise null
 * @param covariance null where there are no standard errors; NaN for an unidentified coefficient
 */
public record FitSummary(
        List<Coefficient> coefficients,
        String statistic,
        double deviance,
        long residualDegrees,
        double dispersion,
        @Nullable Double logLikelihood,
        int parameters,
        @Nullable Double theta,
        StandardErrors standardErrors,
        @Nullable Long clusters,
        Symmetric.@Nullable Dense covariance) {
    /** The standard normal distribution's quantile at 0.975. */
    private static final double NORMAL_QUANTILE = 1.959963984540054;

    /**
     * One line of the table. Only the value is known for a penalised or bounded fit, and a perfect fit has no statistic or
     * p-value.
     *
     * @param value null for a coefficient that is aliased or infinite
     * @param pValue two-sided
     * @param lower with {@code upper}, the 95% Wald interval
     */
    public record Coefficient(
            String name,
            @Nullable Double value,
            @Nullable Double stdError,
            @Nullable Double statistic,
            @Nullable Double pValue,
            @Nullable Double lower,
            @Nullable Double upper) {}

    /**
     * The table of a run that has ended.
     *
     * @param hessian the pooled one; null for a fit that is too wide for it
     * @param evidence of all sites; null unless the fit is at a minimizer that no penalty or bound has moved
     */
    public static FitSummary of(SolvedFit fit, @Nullable Symmetric hessian, @Nullable SiteEvidence evidence) {
        Family family = fit.family();
        StandardErrors errors = fit.options().errors();
        long degrees = fit.residualDegrees();
        boolean scaled = family.dispersion() == Family.Dispersion.ESTIMATED;
        boolean quasi = errors == StandardErrors.QUASI && !scaled;
        boolean student = scaled || quasi;
        double dispersion =
                student && degrees > 0 ? (evidence == null ? fit.deviance() : evidence.pearson()) / degrees : 1;
        Symmetric.Dense covariance = hessian == null || evidence == null || (student && degrees == 0)
                ? null
                : covariance(fit, hessian, evidence, dispersion).orElse(null);
        Double logLikelihood = evidence == null || quasi
                ? null
                : finite(family.logLikelihood(
                        fit.deviance(),
                        evidence.likelihoodConstant(),
                        fit.rows(),
                        evidence.weighting().total()));
        OptionalDouble nuisance = family.nuisance();
        return new FitSummary(
                coefficients(fit, covariance, student),
                student ? "t" : "z",
                fit.deviance(),
                degrees,
                dispersion,
                logLikelihood,
                fit.rank() + (scaled || nuisance.isPresent() ? 1 : 0),
                nuisance.isPresent() ? 1 / nuisance.getAsDouble() : null,
                errors,
                errors == StandardErrors.CLUSTERED && covariance != null && evidence != null
                        ? evidence.clusters()
                        : null,
                covariance);
    }

    public @Nullable Double aic() {
        return logLikelihood == null ? null : 2 * (parameters - logLikelihood);
    }

    private static Optional<Symmetric.Dense> covariance(
            SolvedFit fit, Symmetric hessian, SiteEvidence evidence, double dispersion) {
        double factor = switch (fit.options().errors()) {
            case MODEL, QUASI -> fit.family().dispersion() == Family.Dispersion.UNDEFINED ? Double.NaN : dispersion;
            case ROBUST -> 1;
            case CLUSTERED -> evidence.clusters() / (evidence.clusters() - 1.0);
        };
        return Double.isFinite(factor)
                ? Covariance.of(
                        fit, Objects.requireNonNullElse(evidence.information(), hessian), evidence.meat(), factor)
                : Optional.empty();
    }

    private static List<Coefficient> coefficients(SolvedFit fit, @Nullable Symmetric covariance, boolean student) {
        double[] values = fit.scaling().toUser(fit.point());
        long degrees = fit.residualDegrees();
        double quantile = student && covariance != null
                ? new TDistribution((double) degrees, 1e-13).inverseCumulativeProbability(0.975)
                : NORMAL_QUANTILE;
        List<Coefficient> coefficients = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            // Adding zero turns −0 into 0.
            double value = values[k] + 0.0;
            double error = covariance == null ? Double.NaN : Math.sqrt(covariance.get(k, k));
            double ratio = value / error;
            coefficients.add(new Coefficient(
                    fit.names().get(k),
                    fit.isIdentified(k) ? value : null,
                    finite(error),
                    finite(ratio),
                    Double.isFinite(ratio) ? finite(student ? studentTails(ratio, degrees) : normalTails(ratio)) : null,
                    finite(value - quantile * error),
                    finite(value + quantile * error)));
        }
        return List.copyOf(coefficients);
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
