package admm.api;

import admm.internal.core.Names;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.job.data.NewRows;
import admm.internal.models.family.Family;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.schema.FittedModel;
import admm.internal.models.schema.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A model that has converged, as R's summaries give it. */
public final class Fit {
    private final FitSummary summary;
    private final Family family;
    private final Scaling layout;
    private final double[] solution;
    private final FittedModel model;
    private final double l1;

    Fit(FitSummary summary, Schema schema, FittedModel model) {
        this.summary = summary;
        this.family = model.family();
        this.layout = schema.scaling();
        this.solution = model.coefficients();
        this.model = model;
        this.l1 = schema.objective().l1();
    }

    /** In the order of {@link Result#names}. */
    public List<Coefficient> coefficients() {
        return summary.coefficients().stream()
                .map(line -> new Coefficient(
                        line.name(),
                        known(line.value()),
                        known(line.stdError()),
                        known(line.statistic()),
                        known(line.pValue()),
                        known(line.lower()),
                        known(line.upper())))
                .toList();
    }

    /**
     * One of the {@link #coefficients}.
     *
     * @throws AdmmException if none has that name
     */
    public Coefficient coefficient(String name) {
        List<Coefficient> all = coefficients();
        return all.stream()
                .filter(line -> line.name().equals(name))
                .findAny()
                .orElseThrow(() -> new AdmmException(
                        "There is no coefficient " + Names.quote(name) + "."
                                + Names.suggestion(
                                        name,
                                        all.stream().map(Coefficient::name).toList()),
                        null));
    }

    /** Of the kind that {@code model.std-errors} names, with NaN for an unidentified coefficient. Empty without standard errors. */
    public Optional<double[][]> covariance() {
        return Optional.ofNullable(summary.covariance())
                .map(Symmetric.Dense::rows)
                .map(rows -> rows.toArray(double[][]::new));
    }

    /** As R has it; for the multinomial, ordinal and Cox losses, −2 times the log-likelihood. No penalty is included. */
    public double deviance() {
        return summary.deviance();
    }

    /** The rows less the coefficients that are not aliased. */
    public long residualDegrees() {
        return summary.residualDegrees();
    }

    /** Pearson's χ² per residual degree for least squares, gamma and quasi fits, and otherwise 1. */
    public double dispersion() {
        return summary.dispersion();
    }

    /** Empty for a penalised, bounded, Huber or quasi fit. For Cox's loss it is the partial one. */
    public OptionalDouble logLikelihood() {
        return known(summary.logLikelihood());
    }

    /** Empty where the {@link #logLikelihood} is. */
    public OptionalDouble aic() {
        return known(summary.aic());
    }

    /** Of a negative binomial fit, whose variance is μ + μ² / θ. It is infinite if the counts show no overdispersion. */
    public OptionalDouble theta() {
        return known(summary.theta());
    }

    /** The penalty in force, which under {@code model.l1 = cv} is the chosen one. */
    public double l1() {
        return l1;
    }

    /** Of a multinomial or ordinal fit, the reference or the lowest first. Otherwise empty. */
    public List<String> classes() {
        return family.classes();
    }

    /** As {@link #predict(double[], double)}, with no offset. */
    public double[] predict(double[] features) {
        return predict(features, 0);
    }

    /**
     * Scores a new row: its expected target, its hazard relative to a row of zeros, or the probability of each of the {@link #classes}.
     *
     * @param features a number for each column that has a coefficient, so that a level or a site effect takes a 0 or 1
     * @throws AdmmException if there are more or fewer, or the loss takes no offset
     */
    public double[] predict(double[] features, double offset) {
        if (features.length != layout.scales().length) {
            throw new AdmmException(
                    "The row has " + features.length + " features, but the model has " + layout.scales().length + ".",
                    null);
        }
        if (offset != 0 && family.refusedKeys().containsKey("offset")) {
            throw new AdmmException("The " + family.name() + " loss takes no offset.", null);
        }
        int width = layout.ofPredictor().dimension();
        double[] eta = new double[layout.predictors()];
        Arrays.fill(eta, offset);
        for (int k = 0; k < eta.length * width; k++) {
            int feature = layout.featureAt(k);
            eta[k / width] += solution[k] * (feature < 0 ? 1 : features[feature]);
        }
        return family.predict(eta, Arrays.copyOfRange(solution, eta.length * width, solution.length));
    }

    /**
     * Scores new rows by the fit's own terms, levels and offsets, as {@code admm predict} does. With site effects, the table
     * needs a column {@code agent}.
     *
     * @return by row, what {@link #predict(double[])} gives, or NaN where a value is missing or a level was never seen
     * @throws AdmmException if a column is missing or of the wrong kind
     */
    public double[][] predict(Table rows) {
        return AdmmException.translating(() -> {
            NewRows read = rows.toScore(model);
            return model.outputs(model.predictors().stream()
                    .map(each -> each.linearPredictors(read.rows(), read.columns(), null, read.offsets(), note -> {}))
                    .toList());
        });
    }

    private static OptionalDouble known(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
