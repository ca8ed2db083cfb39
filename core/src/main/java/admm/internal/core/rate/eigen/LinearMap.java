package admm.internal.core.rate.eigen;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * A matrix known only by its products, on a subspace that it maps into itself.
 *
 * @param size the length of a vector
 * @param product returns a new vector, and charges its own work
 * @param confine projects a vector onto the subspace in place, as rounding leads out of it
 * @param metric the definite matrix B of the inner product a'Bb in which the operator is nearest to normal
 */
public record LinearMap(
        int size, UnaryOperator<double[]> product, Consumer<double[]> confine, UnaryOperator<double[]> metric) {
    public LinearMap(int size, UnaryOperator<double[]> product, Consumer<double[]> confine) {
        this(size, product, confine, UnaryOperator.identity());
    }

    /** Always the same vector of the subspace, with a share of every mode. */
    double[] start() {
        double[] start = new SplittableRandom(1).doubles(size, -1, 1).toArray();
        confine.accept(start);
        return start;
    }
}
