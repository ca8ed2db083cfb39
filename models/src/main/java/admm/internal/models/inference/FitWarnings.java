package admm.internal.models.inference;

import static org.hipparchus.special.Gamma.regularizedGammaQ;

import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.models.family.Family;
import admm.internal.models.schema.InferenceOptions.StandardErrors;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what a fit's table does not show: why a coefficient is missing, and why its standard errors may mislead. */
public final class FitWarnings {
    /** A dispersion above this makes standard errors a tenth too small. */
    private static final double NOTABLE_DISPERSION = 1.2;

    /** The level of Pearson's test, which is low since its χ² distribution is rough for small counts. */
    private static final double LEVEL = 1e-3;

    /** Whole weights this large on average, in this many rows, are more likely a survey's than a table of frequencies. */
    private static final double HEAVY_WEIGHT = 10;

    private static final int MANY_ROWS = 100;

    /** With fewer clusters, the sandwich is known to come out too small. */
    private static final int ENOUGH_CLUSTERS = 30;

    private FitWarnings() {}

    /** The evidence is null where {@link FitSummary#of} has none. */
    public static List<String> of(SolvedFit fit, FitSummary summary, @Nullable SiteEvidence evidence) {
        return Stream.of(
                        aliased(fit),
                        endless(fit),
                        poissonLimit(summary),
                        unusedKey(fit),
                        evidence == null || summary.covariance() == null
                                ? Optional.<String>empty()
                                : aboutErrors(fit, evidence))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> aliased(SolvedFit fit) {
        return named(fit, fit.aliased())
                .map(names -> "There is no coefficient for " + names
                        + ". The fit leaves out a column that is constant, or that earlier columns determine.");
    }

    private static Optional<String> endless(SolvedFit fit) {
        List<Integer> endless = fit.amendment().endless();
        boolean ofReference = endless.stream().anyMatch(k -> fit.scaling().featureAt(k) < 0);
        return named(fit, endless)
                .map(names -> "There is no finite estimate for " + names
                        + ": the fit only gets better as some rows, such as those of a level without events, are"
                        + " predicted ever more surely. The other coefficients are those of that limit."
                        + (ofReference
                                ? " If such a level is its category's reference, put another first in model.levels."
                                : ""));
    }

    private static Optional<String> named(SolvedFit fit, List<Integer> coefficients) {
        return coefficients.isEmpty()
                ? Optional.empty()
                : Optional.of(Names.list(coefficients.stream()
                        .map(k -> Names.quote(fit.names().get(k)))
                        .toList()));
    }

    private static Optional<String> poissonLimit(FitSummary summary) {
        return Optional.ofNullable(summary.theta())
                .filter(theta -> theta.isInfinite())
                .map(theta -> "The counts show no overdispersion, so theta is infinite, and the fit is that of"
                        + " model.loss = poisson.");
    }

    private static Optional<String> unusedKey(SolvedFit fit) {
        return fit.options().errors() == StandardErrors.MODEL || fit.objective().isPlain()
                ? Optional.empty()
                : Optional.of("model.std-errors has no effect, as a penalised or bounded fit has no standard errors.");
    }

    private static Optional<String> aboutErrors(SolvedFit fit, SiteEvidence evidence) {
        return switch (fit.options().errors()) {
            case MODEL -> samplingWeights(fit, evidence.weighting()).or(() -> overdispersion(fit, evidence));
            case CLUSTERED -> fewClusters(fit, evidence.clusters());
            case QUASI, ROBUST -> Optional.empty();
        };
    }

    /** Where the dispersion is fixed, a weight counts as that many rows. The weights of rates are their exposures. */
    private static Optional<String> samplingWeights(SolvedFit fit, SiteEvidence.Weighting weighting) {
        double mean = weighting.total() / fit.rows();
        boolean fractional =
                !weighting.whole() && (weighting.wholeTargets() || fit.family().hasClasses());
        boolean heavy = weighting.wholeTargets() && mean >= HEAVY_WEIGHT && fit.rows() >= MANY_ROWS;
        if (fit.family().dispersion() == Family.Dispersion.ESTIMATED || !(fractional || heavy)) {
            return Optional.empty();
        }
        return Optional.of("The weights " + (fractional ? "are not whole numbers" : Words.format("average %.3g", mean))
                + ", and look like sampling weights. The standard errors take a weight for a number of identical"
                + " rows. Unless it is that, they are wrong: set model.std-errors = robust.");
    }

    /** Rows of 0 and 1 cannot show any. */
    private static Optional<String> overdispersion(SolvedFit fit, SiteEvidence evidence) {
        Family family = fit.family();
        long repeats = Math.round(evidence.weighting().counts(fit.rows())) - fit.rows();
        long degrees = fit.residualDegrees() + repeats;
        double dispersion = evidence.pearson() / degrees;
        if (family.dispersion() != Family.Dispersion.ASSUMED
                || (family.hasClasses() && evidence.weighting().wholeTargets())
                || !(degrees > 0 && dispersion > NOTABLE_DISPERSION)
                || (Double.isFinite(dispersion) && regularizedGammaQ(degrees / 2.0, evidence.pearson() / 2) > LEVEL)) {
            return Optional.empty();
        }
        // Quasi and robust errors take a row for one count, whatever its weight.
        String advice = (repeats > 0 ? "Repeat each row in place of its weight, and set" : "Set")
                + " model.std-errors = quasi or robust"
                + (family.hasClasses()
                        ? ""
                        : repeats > 0
                                ? ". Or set model.loss = negative-binomial"
                                : ", or model.loss = negative-binomial");
        return Optional.of(Words.format(
                "The counts show overdispersion: they vary %.3g times as much as the model assumes, so the standard"
                        + " errors are about %.2g times too small. %s.",
                dispersion, Math.sqrt(dispersion), advice));
    }

    private static Optional<String> fewClusters(SolvedFit fit, long clusters) {
        return clusters >= Math.max(ENOUGH_CLUSTERS, fit.rank() + 1)
                ? Optional.empty()
                : Optional.of("There are only " + clusters + " clusters for " + Words.count(fit.rank(), "coefficient")
                        + ". With so few, clustered standard errors tend to be too small, above all for a column that is"
                        + " constant within clusters.");
    }
}
