package admm.internal.models.design;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One site's usable rows, as numbers.
 *
 * @param target from 0 to 1 for the logistic loss, the place of a class among all, or 1 for an event and 0 for none
 * @param weights positive factors on the rows' losses, their trials included; null for all 1
 * @param offsets added to the linear predictor, the log of an exposure included; null for all 0
 */
public record Observations(
        Features features,
        double[] target,
        double @Nullable [] weights,
        double @Nullable [] offsets,
        RowExtras extras) {
    public Observations(Features features, double[] target, double @Nullable [] weights, double @Nullable [] offsets) {
        this(features, target, weights, offsets, RowExtras.NONE);
    }

    public Observations restrictedTo(int[] kept) {
        return new Observations(features.restrictedTo(kept), target, weights, offsets, extras);
    }

    public int count() {
        return target.length;
    }

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    public double offset(int row) {
        return offsets == null ? 0 : offsets[row];
    }

    public void addOffsets(int from, int to, double[] eta) {
        for (int i = from; offsets != null && i < to; i++) {
            eta[i] += offsets[i];
        }
    }

    /** Each row's η, with its offset. */
    public double[] predictors(DesignMatrix design, double[] x) {
        return design.sweep(x, this::addOffsets, null);
    }

    /** Each row's weight times its number. */
    public double[] weighted(IntToDoubleFunction ofRow) {
        double[] products = new double[count()];
        Arrays.setAll(products, i -> weight(i) * ofRow.applyAsDouble(i));
        return products;
    }

    public double weightedSum(DoubleUnaryOperator ofTarget) {
        return Arrays.stream(weighted(i -> ofTarget.applyAsDouble(target[i]))).sum();
    }
}
