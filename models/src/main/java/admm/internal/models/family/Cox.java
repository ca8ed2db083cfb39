package admm.internal.models.family;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Features;
import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Cox's partial likelihood with Efron's ties: Σ over events of log Σ_{at risk} weight · e^η, less the event's own η. No
 * risk set crosses sites, so the sum splits among them, and a constant in η changes nothing.
 */
public record Cox() implements Family {
    @Override
    public String name() {
        return "cox";
    }

    @Override
    public Target target() {
        return Target.SURVIVAL;
    }

    @Override
    public Map<String, String> refusedKeys() {
        return Map.of(
                "intercept", "the baseline hazard takes the intercept's place",
                "site-effects", "each site already has a baseline hazard of its own");
    }

    @Override
    public Scaling arrange(Scaling features) {
        return new Scaling(false, features.means(), features.scales());
    }

    @Override
    public double[] start(Sums sums, Scaling scaling, String target) {
        if (sums.target() == 0) {
            throw new BadInputException(
                    "No usable row of " + Names.quote(target) + " has an event, so there is nothing to fit.");
        }
        return new double[scaling.dimension()];
    }

    @Override
    public SiteLoss on(Observations rows, Scaling scaling) {
        return new Loss(rows, DesignMatrix.of(rows.features(), scaling), RiskSets.of(rows));
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ONE;
    }

    @Override
    public Optional<String> separation() {
        return Optional.of("the partial likelihood rises for ever, as when a level has no event. Some or all events"
                + " are told from the other rows at risk by ");
    }

    @Override
    public Optional<String> remarkOnConstants() {
        return Optional.of(
                "Cox's model compares rows only within a site and stratum, so a column that is constant within each counts as constant.");
    }

    @Override
    public Optional<String> ratio() {
        return Optional.of("hazard");
    }

    /** The hazard relative to a row of the same stratum whose features are all 0. */
    @Override
    public double[] predict(double[] eta, double[] thresholds) {
        return new double[] {StrictMath.exp(eta[0])};
    }

    @Override
    public Map<String, Double> measures(Predictions rows) {
        return new LinkedHashMap<>(Map.of("concordance", Concordance.of(rows)));
    }

    private record Loss(Observations rows, DesignMatrix design, RiskSets sets) implements SiteLoss {
        @Override
        public int dimension() {
            return design.dimension();
        }

        private RiskSets.Weighed weighedAt(double[] x) {
            return sets.weighedBy(rows.predictors(design, x));
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            RiskSets.Weighed risks = weighedAt(x);
            System.arraycopy(design.correlate(risks.slopes()), 0, gradient, 0, gradient.length);
            return risks.loss();
        }

        @Override
        public Symmetric hessian(double[] x) {
            RiskSets.Weighed risks = weighedAt(x);
            double[][] contrasts = new double[dimension()][];
            Arrays.setAll(contrasts, j -> risks.contrasts(design.column(j)));
            Features features = new Features.Dense(sets.unions(), contrasts);
            return DesignMatrix.of(features, Scaling.identity(false, dimension()))
                    .gram(risks.contrastWeights());
        }

        @Override
        public Operator hessianOperator(double[] x) {
            RiskSets.Weighed risks = weighedAt(x);
            double[] weights = risks.contrastWeights();
            double[] diagonal = new double[dimension()];
            Arrays.setAll(
                    diagonal, j -> new Symmetric.Diagonal(weights).quadraticForm(risks.contrasts(design.column(j))));
            return Operator.of(vector -> design.correlate(risks.curvatureTimes(design.times(vector))), diagonal);
        }

        @Override
        public double hessianEffort() {
            return design.gramEffort() + dimension() / 5.0;
        }

        @Override
        public RowScores scores(double[] x) {
            RiskSets.Weighed risks = weighedAt(x);
            double[][] scores = new double[dimension()][];
            Arrays.setAll(scores, j -> risks.scores(design.column(j)));
            return (sum, row) -> Arrays.setAll(sum, j -> sum[j] + scores[j][row]);
        }
    }
}
