package admm.internal.models.design;

import java.util.Arrays;

/** One site's features in the user's units, without an intercept. The arrays are shared and never changed. */
public sealed interface Features {
    int rows();

    int width();

    /** Only these features, in rising order. */
    Features restrictedTo(int[] features);

    /** One array per feature. */
    record Dense(int rows, double[][] columns) implements Features {
        @Override
        public int width() {
            return columns.length;
        }

        @Override
        public Dense restrictedTo(int[] features) {
            return new Dense(
                    rows, Arrays.stream(features).mapToObj(j -> columns[j]).toArray(double[][]::new));
        }
    }

    /** Compressed rows: row i holds the entries from rowStart[i] to rowStart[i + 1], in rising order of index. */
    record Sparse(int width, int[] rowStart, int[] indices, double[] values) implements Features {
        @Override
        public int rows() {
            return rowStart.length - 1;
        }

        @Override
        public Sparse restrictedTo(int[] features) {
            int[] places = new int[width];
            Arrays.fill(places, -1);
            for (int place = 0; place < features.length; place++) {
                places[features[place]] = place;
            }
            int[] starts = new int[rowStart.length];
            for (int i = 0; i < rows(); i++) {
                starts[i + 1] = starts[i];
                for (int at = rowStart[i]; at < rowStart[i + 1]; at++) {
                    starts[i + 1] += places[indices[at]] < 0 ? 0 : 1;
                }
            }
            Sparse kept = new Sparse(features.length, starts, new int[starts[rows()]], new double[starts[rows()]]);
            int size = 0;
            for (int at = rowStart[0]; at < rowStart[rows()]; at++) {
                if (places[indices[at]] >= 0) {
                    kept.indices[size] = places[indices[at]];
                    kept.values[size++] = values[at];
                }
            }
            return kept;
        }
    }
}
