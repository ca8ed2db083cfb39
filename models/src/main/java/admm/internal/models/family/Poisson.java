package admm.internal.models.family;

import static org.hipparchus.special.Gamma.logGamma;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.design.Observations;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** e^η − y η. */
public record Poisson() implements RowFamily {
    @Override
    public String name() {
        return "poisson";
    }

    @Override
    public List<String> keys() {
        return List.of("exposure");
    }

    @Override
    public Optional<TargetRule> targetRule() {
        return Optional.of(new TargetRule(y -> y < 0, "a Poisson target is a count, and cannot be negative"));
    }

    @Override
    public double value(double eta, double target) {
        return Exp.of(eta) - target * eta;
    }

    @Override
    public double slope(double eta, double target) {
        return Exp.of(eta) - target;
    }

    @Override
    public double curvature(double eta, double target) {
        return Exp.of(eta);
    }

    @Override
    public double differentiate(int from, int to, double[] eta, Observations rows) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            double mean = Exp.of(eta[i]);
            sum += rows.weight(i) * (mean - rows.target()[i] * eta[i]);
            eta[i] = rows.weight(i) * (mean - rows.target()[i]);
        }
        return sum;
    }

    /** Twice the loss above that of a perfect prediction. */
    private static double rowDeviance(double eta, double target) {
        if (target == 0) {
            return 2 * Exp.of(eta);
        }
        double excess = eta - StrictMath.log(target);
        return 2 * target * (StrictMath.expm1(excess) - excess);
    }

    @Override
    public double deviance(Observations rows, DoubleSupplier loss, RowSum sum) {
        return sum.of(Poisson::rowDeviance);
    }

    /** Only whole counts have a likelihood. */
    @Override
    public double likelihoodConstant(Observations rows) {
        return rows.weightedSum(
                y -> y == 0 ? 0 : y == Math.rint(y) ? y * StrictMath.log(y) - y - logGamma(y + 1) : Double.NaN);
    }

    @Override
    public double exposure(double offset) {
        return StrictMath.exp(offset);
    }

    @Override
    public double startingIntercept(Sums sums, String target) {
        return logOfRate(sums, target, "Poisson");
    }

    static double logOfRate(Sums sums, String target, String loss) {
        if (sums.target() == 0) {
            throw new BadInputException("The target " + Names.quote(target) + " is 0 in every usable row, so the "
                    + loss + " loss falls for ever and has no minimizer.");
        }
        return StrictMath.log(sums.target() / sums.exposure());
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ASSUMED;
    }

    @Override
    public Optional<String> ratio() {
        return Optional.of("rate");
    }

    @Override
    public Optional<String> separation() {
        return Optional.of("a level or a range has only zero counts. Its rows are separated from the others by ");
    }

    @Override
    public double mean(double eta) {
        return StrictMath.exp(eta);
    }

    @Override
    public Map<String, Double> measures(Predictions rows) {
        return rows.errorsAndDeviance(Poisson::rowDeviance);
    }
}
