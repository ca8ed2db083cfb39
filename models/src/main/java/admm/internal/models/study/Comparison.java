package admm.internal.models.study;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Two fits of the same rows, held against each other.
 *
 * @param smaller the one with fewer parameters
 * @param test null if the fits cannot be nested
 * @param notes why there is no test, or what it takes for granted
 */
public record Comparison(Fit smaller, Fit larger, @Nullable Test test, List<String> notes) {
    /** Losses whose likelihoods are of the same kind, the chances of counts for one, so that their AICs compare. */
    private static final List<Set<String>> COMMENSURATE = List.of(
            Set.of("poisson", "negative-binomial"),
            Set.of("least-squares", "gamma"),
            Set.of("logistic", "multinomial", "ordinal"));

    /** A log-likelihood this much lower is no longer the solver's tolerance. */
    private static final double NOTICEABLE = 1e-4;

    /**
     * What is compared of a fit.
     *
     * @param coefficients their names
     * @param offsets their sum at each site
     * @param sandwich whether its errors allow for rows that the model does not describe, or that depend on each other
     */
    public record Fit(
            String run,
            String loss,
            double logLikelihood,
            int parameters,
            List<String> coefficients,
            List<Double> offsets,
            boolean sandwich) {
        public double aic() {
            return 2 * (parameters - logLikelihood);
        }
    }

    /** The likelihood-ratio test. */
    public record Test(double statistic, int degrees, double pValue) {}

    public static Comparison of(Fit one, Fit other) {
        if (!one.loss().equals(other.loss())
                && COMMENSURATE.stream().noneMatch(group -> group.containsAll(List.of(one.loss(), other.loss())))) {
            throw new BadInputException(
                    one.run() + " has the loss " + one.loss() + " and " + other.run() + " has " + other.loss()
                            + ". Their likelihoods are of different kinds, so neither a test nor the AIC compares them.");
        }
        Fit smaller = one.parameters() <= other.parameters() ? one : other;
        Fit larger = one.parameters() <= other.parameters() ? other : one;
        return whyNotNested(smaller, larger)
                .map(reason -> new Comparison(
                        smaller,
                        larger,
                        null,
                        List.of("There is no test, as " + reason + ". The AIC still compares them.")))
                .orElseGet(() -> tested(smaller, larger));
    }

    private static boolean addsTheta(Fit smaller, Fit larger) {
        return smaller.loss().equals("poisson") && larger.loss().equals("negative-binomial");
    }

    private static Optional<String> whyNotNested(Fit smaller, Fit larger) {
        if (!smaller.loss().equals(larger.loss()) && !addsTheta(smaller, larger)) {
            return Optional.of("the larger model's loss does not have the other's as a special case");
        } else if (smaller.parameters() == larger.parameters()) {
            return Optional.of("the models have equally many parameters");
        }
        return larger.logLikelihood() < smaller.logLikelihood() - NOTICEABLE
                ? Optional.of("the larger model fits worse, and so does not contain the other")
                : Optional.empty();
    }

    private static Comparison tested(Fit smaller, Fit larger) {
        double statistic = Math.max(0, 2 * (larger.logLikelihood() - smaller.logLikelihood()));
        int degrees = larger.parameters() - smaller.parameters();
        double p = ChiSquared.upperTail(statistic, degrees);
        List<String> notes = new ArrayList<>();
        if (addsTheta(smaller, larger)) {
            p = statistic == 0 ? 1 : (p + (degrees == 1 ? 0 : ChiSquared.upperTail(statistic, degrees - 1))) / 2;
            notes.add(
                    "Poisson's model lies at the edge of the negative binomial ones, so p is from an even mixture of χ² with "
                            + (degrees - 1) + " and " + degrees + " degrees of freedom.");
        }
        Set<String> kept = Set.copyOf(larger.coefficients());
        List<String> lacking = smaller.coefficients().stream()
                .filter(name -> !kept.contains(name))
                .toList();
        if (!lacking.isEmpty() || !smaller.offsets().equals(larger.offsets())) {
            notes.add(larger.run() + (lacking.isEmpty() ? " has another offset" : " lacks " + Names.list(lacking))
                    + ", so the models may not be nested. The test holds only if its terms can express those of "
                    + smaller.run()
                    + ", as a spline can express a line. Otherwise go by the AIC.");
        }
        if (smaller.sandwich() || larger.sandwich()) {
            notes.add(
                    "The test and the AIC take the rows to be independent and the model to be right. Robust or clustered"
                            + " standard errors do not correct them.");
        }
        return new Comparison(smaller, larger, new Test(statistic, degrees, p), List.copyOf(notes));
    }
}
