package admm.internal.models.family;

import admm.internal.models.design.Observations;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;

/** A row's loss as a function of its linear predictor η. */
public interface RowLoss {
    double value(double eta, double target);

    double slope(double eta, double target);

    double curvature(double eta, double target);

    /** Overwrites some rows' predictors with their weighted slopes, and returns the sum of their weighted losses. */
    default double differentiate(int from, int to, double[] eta, Observations rows) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += rows.weight(i) * value(eta[i], rows.target()[i]);
            eta[i] = rows.weight(i) * slope(eta[i], rows.target()[i]);
        }
        return sum;
    }

    /** Whether the curvature is its own expected value. */
    default boolean hasCanonicalLink() {
        return true;
    }

    /** The curvature's mean over the targets that η predicts. */
    default double expectedCurvature(double eta, double target) {
        return curvature(eta, target);
    }

    /** For a loss whose curvature jumps to 0, one whose curvature can guide the steps in its place. */
    default Optional<RowLoss> surrogate() {
        return Optional.empty();
    }

    /** See {@link SiteLoss#likelihoodConstant}. */
    default double likelihoodConstant(Observations rows) {
        return 0;
    }

    /** A pass over the rows, for the weighted sum of a function of predictor and target. */
    interface RowSum {
        double of(DoubleBinaryOperator function);
    }

    /** Twice the rows' weighted loss above that of perfect predictions. */
    default double deviance(Observations rows, DoubleSupplier loss, RowSum sum) {
        return 2 * loss.getAsDouble();
    }
}
