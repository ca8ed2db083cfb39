package admm.internal.models.family;

import admm.internal.core.iteration.Scaling;
import admm.internal.models.design.Observations;
import java.util.Map;

/** A family in which each row's loss is a function of that row's one linear predictor. */
public sealed interface RowFamily extends Family, RowLoss
        permits LeastSquares, Logistic, Poisson, Huber, Gamma, NegativeBinomial {
    @Override
    default SiteLoss on(Observations rows, Scaling scaling) {
        return new SumOfRows(this, rows, scaling);
    }

    @Override
    default boolean isKinked() {
        return surrogate().isPresent();
    }

    /** Where the intercept starts. The target's name is for an error. */
    default double startingIntercept(Sums sums, String target) {
        return (sums.target() - sums.offset()) / sums.weight();
    }

    @Override
    default double[] start(Sums sums, Scaling scaling, String target) {
        double[] start = new double[scaling.dimension()];
        if (scaling.intercept()) {
            start[0] = startingIntercept(sums, target);
        }
        return start;
    }

    /** The expected target. */
    default double mean(double eta) {
        return eta;
    }

    @Override
    default double[] predict(double[] eta, double[] thresholds) {
        return new double[] {mean(eta[0])};
    }

    @Override
    default Map<String, Double> measures(Predictions rows) {
        Map<String, Double> measures = rows.errors();
        measures.put("r_squared", rows.rSquared());
        return measures;
    }
}
