package admm.internal.models.design;

import org.jspecify.annotations.Nullable;

/**
 * One site's usable rows, as numbers.
 *
 * @param target from 0 to 1 for the logistic loss
 * @param weights positive factors on the rows' losses; null for all 1
 * @param offsets added to the linear predictor, the log of an exposure included; null for all 0
 */
public record Observations(
        Features features, double[] target, double @Nullable [] weights, double @Nullable [] offsets) {
    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }
}
