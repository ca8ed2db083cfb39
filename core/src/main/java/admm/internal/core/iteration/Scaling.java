package admm.internal.core.iteration;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The linear map between the user's coefficients and the working ones, which belong to the features (value − mean) /
 * scale. The coefficients of one linear predictor are its intercept, if there is one, and then one for each feature. The
 * means are 0 unless an intercept or the thresholds take up the shift, or the costs do not feel it.
 *
 * <p>Scales are powers of two, so that a coefficient on a bound maps to exactly that bound.
 *
 * @param predictors how many linear predictors follow one another
 * @param thresholds the last coordinates, which the one predictor is compared with
 */
public record Scaling(boolean intercept, double[] means, double[] scales, int predictors, int thresholds) {
    public Scaling(boolean intercept, double[] means, double[] scales) {
        this(intercept, means, scales, 1, 0);
    }

    public static Scaling identity(boolean intercept, int features) {
        double[] ones = new double[features];
        Arrays.fill(ones, 1);
        return new Scaling(intercept, new double[features], ones);
    }

    /** The same coefficients, left in the user's units. */
    public Scaling unscaled() {
        Scaling plain = identity(intercept, scales.length);
        return new Scaling(intercept, plain.means, plain.scales, predictors, thresholds);
    }

    /** The power of two nearest to a feature's spread, or 1 for a feature that has none. */
    public static double scaleFor(double spread) {
        return spread > 0 ? Math.scalb(1.0, Math.getExponent(spread * Math.sqrt(2))) : 1;
    }

    /** The map of one linear predictor's coefficients. */
    public Scaling ofPredictor() {
        return new Scaling(intercept, means, scales);
    }

    /** The map of a model with only these features, in rising order. */
    public Scaling restrictedTo(int[] features) {
        return new Scaling(
                intercept, Vectors.select(means, features), Vectors.select(scales, features), predictors, thresholds);
    }

    /** Where that model's coordinates are among this one's. */
    public Subspace subspaceOf(int[] features) {
        IntStream ofPredictors = IntStream.range(0, predictors)
                .flatMap(predictor -> IntStream.concat(IntStream.range(-firstFeature(), 0), Arrays.stream(features))
                        .map(j -> predictor * width() + firstFeature() + j));
        IntStream ofThresholds = IntStream.range(predictors * width(), dimension());
        return new Subspace(
                dimension(), IntStream.concat(ofPredictors, ofThresholds).toArray());
    }

    /** The coordinate of the first feature. */
    public int firstFeature() {
        return intercept ? 1 : 0;
    }

    public int dimension() {
        return predictors * width() + thresholds;
    }

    private int width() {
        return firstFeature() + scales.length;
    }

    /** The feature that a coordinate multiplies, or −1 for an intercept or a threshold. */
    public int featureAt(int coordinate) {
        return coordinate < predictors * width() ? coordinate % width() - firstFeature() : -1;
    }

    public double[] toUser(double[] working) {
        double[] user = working.clone();
        for (int k = 0; k < user.length; k++) {
            int j = featureAt(k);
            if (j >= 0) {
                user[k] /= scales[j];
                shift(user, k - j, -means[j] * user[k]);
            }
        }
        return user;
    }

    public double[] toWorking(double[] user) {
        double[] working = user.clone();
        for (int k = 0; k < user.length; k++) {
            int j = featureAt(k);
            if (j >= 0) {
                working[k] *= scales[j];
                shift(working, k - j, means[j] * user[k]);
            }
        }
        return working;
    }

    /** The transpose of {@link #toWorking}, by which gradients and multipliers map. */
    public double[] gradientToUser(double[] working) {
        double ofThresholds = Vectors.sum(working, working.length - thresholds, working.length);
        double[] user = working.clone();
        for (int k = 0; k < user.length; k++) {
            int j = featureAt(k);
            if (j >= 0) {
                user[k] = scales[j] * working[k] + means[j] * ((intercept ? working[k - j - 1] : 0) - ofThresholds);
            }
        }
        return user;
    }

    /** Adds a constant to the predictor whose features begin at a coordinate. */
    private void shift(double[] coefficients, int firstFeature, double constant) {
        if (intercept) {
            coefficients[firstFeature - 1] += constant;
        }
        for (int k = coefficients.length - thresholds; k < coefficients.length; k++) {
            coefficients[k] -= constant;
        }
    }
}
