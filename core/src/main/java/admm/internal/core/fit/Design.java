package admm.internal.core.fit;

import admm.internal.core.linalg.Symmetric;
import org.jspecify.annotations.Nullable;

/** The matrix Z of working features, a column of ones included, as a view of the user's arrays. */
sealed interface Design permits DenseDesign, SparseDesign {
    /** Turns a block of rows' linear predictors into the factors with which those rows are summed. */
    interface RowMap {
        /** Row {@code from + i} is {@code block[i]}, for i below count. */
        void apply(int from, int count, double[] block);
    }

    static Design of(Features features, Scaling scaling) {
        return features instanceof Features.Dense dense
                ? new DenseDesign(dense, scaling)
                : new SparseDesign((Features.Sparse) features, scaling);
    }

    /** Shows the map Z x, block by block and in order. If there is a sum, overwrites it with Z' map(Z x). */
    void sweep(double[] x, RowMap map, double @Nullable [] sum);

    /** Z' diag(weights) Z, for weights that are not negative. */
    Symmetric.Dense gram(double[] weights);

    double[] gramDiagonal(double[] weights);

    /** About how many sweeps take as long as one {@link #gram}. */
    double gramEffort();
}
