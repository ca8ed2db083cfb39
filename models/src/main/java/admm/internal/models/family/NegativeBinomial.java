package admm.internal.models.family;

import static org.hipparchus.special.Gamma.logGamma;

import admm.internal.core.iteration.Scaling;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Observations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;

/**
 * (y + θ) log(1 + e^η / θ) − y η, for counts with the variance μ + μ² / θ. It is convex in η but not in θ, which is
 * therefore a nuisance parameter. That is held as a = 1 / θ, so that a = 0 is Poisson's loss.
 */
public record NegativeBinomial(double inverseTheta, double meanCount) implements RowFamily {
    private static final Poisson POISSON = new Poisson();

    /** Beyond this η the loss is a straight line to the last bit, and e^η is soon to overflow. */
    private static final double STRAIGHT = 600;

    /** Below this argument, closed forms lose over four digits of their derivatives, and short series lose none. */
    private static final double SMALL = 0.01;

    private static final int SERIES_TERMS = 10;

    public NegativeBinomial() {
        this(1, 0);
    }

    @Override
    public String name() {
        return "negative-binomial";
    }

    @Override
    public List<String> keys() {
        return POISSON.keys();
    }

    @Override
    public Optional<TargetRule> targetRule() {
        return Optional.of(new TargetRule(y -> y < 0, "a negative binomial target is a count, and cannot be negative"));
    }

    @Override
    public OptionalDouble nuisance() {
        return OptionalDouble.of(inverseTheta);
    }

    @Override
    public Family withNuisance(double value) {
        return new NegativeBinomial(value, meanCount);
    }

    @Override
    public Family withSums(Sums sums) {
        return new NegativeBinomial(inverseTheta, sums.target() / sums.weight());
    }

    /** Far above a count of 0 the loss is nearly straight, so its curvature there is a poor measure of how far it has faded. */
    @Override
    public double understatementAtStart() {
        return 1 + meanCount;
    }

    @Override
    public double value(double eta, double target) {
        return inverseTheta == 0
                ? POISSON.value(eta, target)
                : (target + 1 / inverseTheta) * logOfSpread(eta) - target * eta;
    }

    /** log(1 + a μ). */
    private double logOfSpread(double eta) {
        return StrictMath.log1p(inverseTheta * cappedMean(eta)) + Math.max(0, eta - STRAIGHT);
    }

    private static double cappedMean(double eta) {
        return Exp.of(Math.min(eta, STRAIGHT));
    }

    @Override
    public double slope(double eta, double target) {
        double mean = cappedMean(eta);
        return (mean - target) / (1 + inverseTheta * mean);
    }

    @Override
    public double curvature(double eta, double target) {
        double mean = cappedMean(eta);
        double spread = 1 + inverseTheta * mean;
        return mean / spread * ((1 + inverseTheta * target) / spread);
    }

    @Override
    public boolean hasCanonicalLink() {
        return false;
    }

    @Override
    public double expectedCurvature(double eta, double target) {
        double mean = cappedMean(eta);
        return mean / (1 + inverseTheta * mean);
    }

    /** The loss of a perfect prediction. */
    private double least(double target) {
        return target == 0 ? 0 : value(StrictMath.log(target), target);
    }

    private double rowDeviance(double eta, double target) {
        return 2 * Math.max(0, value(eta, target) - least(target));
    }

    @Override
    public double deviance(Observations rows, DoubleSupplier loss, RowSum sum) {
        return sum.of(this::rowDeviance);
    }

    @Override
    public double likelihoodConstant(Observations rows) {
        return rows.weightedSum(y -> logOfProduct(y).getValue() - logGamma(y + 1) - least(y));
    }

    @Override
    public SiteLoss on(Observations rows, Scaling scaling) {
        DesignMatrix design = DesignMatrix.of(rows.features(), scaling);
        return new SumOfRows(this, rows, design) {
            @Override
            public Optional<NuisanceSlopes> nuisanceSlopes(double[] x) {
                return Optional.of(slopesAt(rows.predictors(design, x), rows, design));
            }
        };
    }

    /** Of the negative log-likelihood, which unlike the loss has the terms without η. */
    private SiteLoss.NuisanceSlopes slopesAt(double[] eta, Observations rows, DesignMatrix design) {
        Map<Double, UnivariateDerivative2> byTarget = new HashMap<>();
        UnivariateDerivative2 sum = variable().getField().getZero();
        double[] mixed = new double[eta.length];
        for (int i = 0; i < eta.length; i++) {
            double y = rows.target()[i];
            double mean = cappedMean(eta[i]);
            UnivariateDerivative2 ofRow = logOfPower(mean, y).subtract(byTarget.computeIfAbsent(y, this::logOfProduct));
            sum = sum.add(ofRow.multiply(rows.weight(i)));
            mixed[i] = -rows.weight(i) * slope(eta[i], y) * expectedCurvature(eta[i], y);
        }
        return new SiteLoss.NuisanceSlopes(
                sum.getFirstDerivative(), sum.getSecondDerivative(), design.correlate(mixed));
    }

    private UnivariateDerivative2 variable() {
        return new UnivariateDerivative2(inverseTheta, 1, 0);
    }

    /** (θ + extra) log(1 + a size), as a function of a that is smooth at 0. */
    private UnivariateDerivative2 logOfPower(double size, double extra) {
        UnivariateDerivative2 u = variable().multiply(size);
        UnivariateDerivative2 log = u.log1p();
        if (u.getValue() >= SMALL) {
            return log.multiply(variable().reciprocal().add(extra));
        }
        UnivariateDerivative2 logPerU = u.getField().getZero();
        for (int term = SERIES_TERMS; term > 0; term--) {
            logPerU = logPerU.multiply(u).negate().add(1.0 / term);
        }
        return logPerU.multiply(size).add(log.multiply(extra));
    }

    /** log(Γ(y + θ) / (Γ(θ) θ^y)), which for a whole y is the log of (1 + a)(1 + 2a)…(1 + (y − 1) a). */
    private UnivariateDerivative2 logOfProduct(double y) {
        UnivariateDerivative2 a = variable();
        if (inverseTheta >= SMALL) {
            UnivariateDerivative2 theta = a.reciprocal();
            return logGamma(theta.add(y)).subtract(logGamma(theta)).add(a.log().multiply(y));
        }
        return logOfPower(y, y - 0.5)
                .subtract(y)
                .add(stirlingRemainder(a.divide(a.multiply(y).add(1))))
                .subtract(stirlingRemainder(a));
    }

    /** What Stirling's formula misses of log Γ(1 / v). */
    private static UnivariateDerivative2 stirlingRemainder(UnivariateDerivative2 v) {
        UnivariateDerivative2 square = v.square();
        return square.divide(1260)
                .subtract(1.0 / 360)
                .multiply(square)
                .add(1.0 / 12)
                .multiply(v);
    }

    @Override
    public double exposure(double offset) {
        return POISSON.exposure(offset);
    }

    @Override
    public double startingIntercept(Sums sums, String target) {
        return Poisson.logOfRate(sums, target, "negative binomial");
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ONE;
    }

    @Override
    public Optional<String> separation() {
        return POISSON.separation();
    }

    @Override
    public Optional<String> ratio() {
        return POISSON.ratio();
    }

    @Override
    public double mean(double eta) {
        return POISSON.mean(eta);
    }

    @Override
    public Map<String, Double> measures(Predictions rows) {
        return rows.errorsAndDeviance(this::rowDeviance);
    }
}
