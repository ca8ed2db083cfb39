package admm.internal.models.family;

import static org.hipparchus.special.Gamma.logGamma;

import admm.internal.models.design.Observations;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** y e^−η + η, the gamma distribution with the log link. */
public record Gamma() implements RowFamily {
    @Override
    public String name() {
        return "gamma";
    }

    @Override
    public Optional<TargetRule> targetRule() {
        return Optional.of(new TargetRule(y -> y <= 0, "a gamma target must be above 0"));
    }

    @Override
    public double value(double eta, double target) {
        return target * Exp.of(-eta) + eta;
    }

    @Override
    public double slope(double eta, double target) {
        return 1 - target * Exp.of(-eta);
    }

    @Override
    public double curvature(double eta, double target) {
        return target * Exp.of(-eta);
    }

    @Override
    public boolean hasCanonicalLink() {
        return false;
    }

    @Override
    public double expectedCurvature(double eta, double target) {
        return 1;
    }

    private static double rowDeviance(double eta, double target) {
        double shortfall = StrictMath.log(target) - eta;
        return 2 * (StrictMath.expm1(shortfall) - shortfall);
    }

    @Override
    public double deviance(Observations rows, DoubleSupplier loss, RowSum sum) {
        return sum.of(Gamma::rowDeviance);
    }

    @Override
    public double likelihoodConstant(Observations rows) {
        return rows.weightedSum(y -> -StrictMath.log(y));
    }

    /** At the shape that R takes for this purpose, the weight per deviance. */
    @Override
    public double logLikelihood(double deviance, double constant, long rows, double weight) {
        double shape = weight / deviance;
        return weight * (shape * (StrictMath.log(shape) - 1) - logGamma(shape) - 0.5) + constant;
    }

    @Override
    public double exposure(double offset) {
        return StrictMath.exp(offset);
    }

    @Override
    public double startingIntercept(Sums sums, String target) {
        return StrictMath.log(sums.target() / sums.exposure());
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ESTIMATED;
    }

    @Override
    public Optional<String> ratio() {
        return Optional.of("mean");
    }

    @Override
    public double mean(double eta) {
        return StrictMath.exp(eta);
    }

    @Override
    public Map<String, Double> measures(Predictions rows) {
        return rows.errorsAndDeviance(Gamma::rowDeviance);
    }
}
