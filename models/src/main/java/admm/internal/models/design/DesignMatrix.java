package admm.internal.models.design;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import org.jspecify.annotations.Nullable;

/** The matrix Z of working features, a column of ones included, as a view of the user's arrays. */
public sealed interface DesignMatrix permits DenseDesign, SparseDesign {
    /** The most rows that a {@link RowMap} sees at once. A hundred columns of them stay in cache for their second use. */
    int BLOCK = 512;

    /** Overwrites some rows' linear predictors with the factors by which those rows are to be summed. */
    interface RowMap {
        void apply(int from, int to, double[] perRow);
    }

    static DesignMatrix of(Features features, Scaling scaling) {
        return features instanceof Features.Dense dense
                ? new DenseDesign(dense, scaling)
                : new SparseDesign((Features.Sparse) features, scaling);
    }

    int dimension();

    default double[] times(double[] x) {
        return sweep(x, (from, to, perRow) -> {}, null);
    }

    /** Z' factors. */
    double[] correlate(double[] factors);

    double[] column(int coordinate);

    /** Adds a multiple of one row to the entries of a sum, from a place on. */
    void addRow(int row, double factor, double[] sum, int from);

    /** Returns map(Z x), made block by block and in order. If there is a sum, overwrites it with Z' map(Z x). */
    double[] sweep(double[] x, RowMap map, double @Nullable [] sum);

    /** Z' diag(map(Z x)) Z, for factors that are not negative. */
    Symmetric.Dense gram(double[] x, RowMap map);

    /** Z' diag(weights) Z, for weights that are not negative. */
    default Symmetric.Dense gram(double[] weights) {
        return gram(
                new double[dimension()],
                (from, to, perRow) -> System.arraycopy(weights, from, perRow, from, to - from));
    }

    /** The diagonal of Z' diag(weights) Z. */
    double[] gramDiagonal(double[] weights);

    /** About how many sweeps take as long as one {@link #gram}. */
    double gramEffort();
}
