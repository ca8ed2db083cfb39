package admm.internal.models.family;

import admm.internal.models.design.Observations;
import java.util.Arrays;

/** ½ (η − y)². */
public record LeastSquares() implements RowFamily {
    @Override
    public String name() {
        return "least-squares";
    }

    @Override
    public double value(double eta, double target) {
        return (eta - target) * (eta - target) / 2;
    }

    @Override
    public double slope(double eta, double target) {
        return eta - target;
    }

    @Override
    public double curvature(double eta, double target) {
        return 1;
    }

    @Override
    public boolean hasConstantCurvature() {
        return true;
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ESTIMATED;
    }

    /** A weight divides its row's variance. */
    @Override
    public double likelihoodConstant(Observations rows) {
        double[] weights = rows.weights();
        return weights == null ? 0 : Arrays.stream(weights).map(StrictMath::log).sum() / 2;
    }

    @Override
    public double logLikelihood(double deviance, double constant, long rows, double weight) {
        return constant - rows / 2.0 * (StrictMath.log(2 * Math.PI * deviance / rows) + 1);
    }
}
