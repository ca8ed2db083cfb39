package admm.internal.core.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Compressed rows: row i has the entries from {@code rowStart[i]} up to {@code rowStart[i + 1]}, by rising column. */
public record SparseMatrix(int columns, int[] rowStart, int[] indices, double[] values) {
    /** Collects entries in any order. Those of one place add up, and zeros are dropped. */
    public static final class Builder {
        private long[] places = new long[16];
        private double[] numbers = new double[16];
        private int count;

        public void add(int row, int column, double value) {
            if (count == places.length) {
                places = Arrays.copyOf(places, 2 * count);
                numbers = Arrays.copyOf(numbers, 2 * count);
            }
            places[count] = (long) row << Integer.SIZE | column;
            numbers[count++] = value;
        }

        public int entries() {
            return count;
        }

        public SparseMatrix build(int rows, int columns) {
            long[] distinct =
                    Arrays.stream(places, 0, count).sorted().distinct().toArray();
            double[] sums = new double[distinct.length];
            for (int entry = 0; entry < count; entry++) {
                sums[Arrays.binarySearch(distinct, places[entry])] += numbers[entry];
            }
            int[] kept =
                    IntStream.range(0, sums.length).filter(at -> sums[at] != 0).toArray();
            int[] rowStart = new int[rows + 1];
            for (int at : kept) {
                rowStart[(int) (distinct[at] >> Integer.SIZE) + 1]++;
            }
            for (int row = 0; row < rows; row++) {
                rowStart[row + 1] += rowStart[row];
            }
            return new SparseMatrix(
                    columns,
                    rowStart,
                    Arrays.stream(kept).map(at -> (int) distinct[at]).toArray(),
                    Arrays.stream(kept).mapToDouble(at -> sums[at]).toArray());
        }
    }

    public interface EntryVisitor {
        void visit(int row, int column, double value);
    }

    public int rows() {
        return rowStart.length - 1;
    }

    /** Where an entry is among the values; negative if there is none. */
    public int placeOf(int row, int column) {
        return Arrays.binarySearch(indices, rowStart[row], rowStart[row + 1], column);
    }

    /** Row by row. */
    public void forEach(EntryVisitor visitor) {
        for (int row = 0; row < rows(); row++) {
            for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
                visitor.visit(row, indices[at], values[at]);
            }
        }
    }

    public double[] times(double[] vector) {
        double[] product = new double[rows()];
        for (int row = 0; row < product.length; row++) {
            double sum = 0;
            for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
                sum += values[at] * vector[indices[at]];
            }
            product[row] = sum;
        }
        return product;
    }

    public double[] transposeTimes(double[] vector) {
        double[] product = new double[columns];
        for (int row = 0; row < rows(); row++) {
            for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
                product[indices[at]] += values[at] * vector[row];
            }
        }
        return product;
    }
}
