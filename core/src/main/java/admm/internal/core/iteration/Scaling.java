package admm.internal.core.iteration;

import java.util.Arrays;

/**
 * The linear map between the user's coefficients and the working ones, which belong to the features (value − mean) /
 * scale. The intercept, if there is one, is coordinate 0 and has no entry in the arrays; without one the means are 0.
 *
 * <p>Scales are powers of two, so that a coefficient on a bound maps to exactly that bound.
 */
public record Scaling(boolean intercept, double[] means, double[] scales) {
    public static Scaling identity(boolean intercept, int features) {
        double[] ones = new double[features];
        Arrays.fill(ones, 1);
        return new Scaling(intercept, new double[features], ones);
    }

    /** The power of two nearest to a feature's spread, or 1 for a feature that has none. */
    public static double scaleFor(double spread) {
        return spread > 0 ? Math.scalb(1.0, Math.getExponent(spread * Math.sqrt(2))) : 1;
    }

    /** The coordinate of the first feature. */
    public int firstFeature() {
        return intercept ? 1 : 0;
    }

    public int dimension() {
        return firstFeature() + scales.length;
    }

    public double[] toUser(double[] working) {
        double[] user = working.clone();
        int first = firstFeature();
        for (int j = 0; j < scales.length; j++) {
            user[first + j] /= scales[j];
            if (intercept) {
                user[0] -= means[j] * user[first + j];
            }
        }
        return user;
    }

    public double[] toWorking(double[] user) {
        double[] working = user.clone();
        int first = firstFeature();
        for (int j = 0; j < scales.length; j++) {
            working[first + j] *= scales[j];
            if (intercept) {
                working[0] += means[j] * user[first + j];
            }
        }
        return working;
    }
}
