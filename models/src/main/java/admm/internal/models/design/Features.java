package admm.internal.models.design;

/** One site's features in the user's units, without an intercept. The arrays are shared and never changed. */
public sealed interface Features {
    int rows();

    int width();

    /** One array per feature. */
    record Dense(int rows, double[][] columns) implements Features {
        @Override
        public int width() {
            return columns.length;
        }
    }

    /** Compressed rows: row i holds the entries from rowStart[i] to rowStart[i + 1], in rising order of index. */
    record Sparse(int width, int[] rowStart, int[] indices, double[] values) implements Features {
        @Override
        public int rows() {
            return rowStart.length - 1;
        }
    }
}
