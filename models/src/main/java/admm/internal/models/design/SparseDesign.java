package admm.internal.models.design;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sparse rows, centred implicitly: the means are taken off the sums, not the entries.
 *
 * <p>That cancels digits where a mean is far larger than its column's spread, which takes a column without zeros. So a
 * column that every row holds is centred entry by entry instead.
 */
final class SparseDesign implements DesignMatrix {

    private final int rows;
    private final int[] rowStart;
    private final int[] indices;
    private final double[] values;
    private final Scaling scaling;
    private final int first;
    private final double[] inverseScales;
    /** The means that are taken off the entries, or null if there are none. */
    private final double @Nullable [] entryShifts;
    /** The means that are taken off the sums, in working units. */
    private final double[] sumShifts;

    SparseDesign(Features.Sparse features, Scaling scaling) {
        this.rows = features.rows();
        this.rowStart = features.rowStart();
        this.indices = features.indices();
        this.values = features.values();
        this.scaling = scaling;
        this.first = scaling.firstFeature();
        this.inverseScales =
                Arrays.stream(scaling.scales()).map(scale -> 1 / scale).toArray();
        int[] counts = new int[features.width()];
        for (int entry = rowStart[0]; entry < rowStart[rows]; entry++) {
            counts[indices[entry]]++;
        }
        double[] shifts = new double[counts.length];
        Arrays.setAll(shifts, j -> counts[j] == rows ? scaling.means()[j] : 0);
        this.entryShifts = Arrays.stream(shifts).anyMatch(shift -> shift != 0) ? shifts : null;
        this.sumShifts = new double[counts.length];
        Arrays.setAll(sumShifts, j -> (scaling.means()[j] - shifts[j]) / scaling.scales()[j]);
    }

    double[] inverseScales() {
        return inverseScales;
    }

    /** The working row of one that has no entries. */
    double[] emptyRow() {
        double[] row = new double[dimension()];
        Arrays.setAll(row, k -> k < first ? 1 : -sumShifts[k - first]);
        return row;
    }

    double value(int entry) {
        return entryShifts == null ? values[entry] : values[entry] - entryShifts[indices[entry]];
    }

    private double workingValue(int entry) {
        return value(entry) * inverseScales[indices[entry]];
    }

    @Override
    public double[] sweep(double[] x, RowMap map, double @Nullable [] sum) {
        int width = sumShifts.length;
        double[] coefficients = new double[width];
        double base = scaling.intercept() ? x[0] : 0;
        for (int j = 0; j < width; j++) {
            coefficients[j] = x[first + j] * inverseScales[j];
            base -= sumShifts[j] * x[first + j];
        }
        double[] perRow = new double[rows];
        for (int from = 0; from < rows; from += BLOCK) {
            int to = Math.min(rows, from + BLOCK);
            for (int i = from; i < to; i++) {
                perRow[i] = base + dot(i, coefficients);
            }
            map.apply(from, to, perRow);
        }
        if (sum != null) {
            correlate(perRow, sum);
        }
        return perRow;
    }

    @Override
    public int dimension() {
        return first + sumShifts.length;
    }

    @Override
    public double[] correlate(double[] factors) {
        double[] sum = new double[dimension()];
        correlate(factors, sum);
        return sum;
    }

    @Override
    public double[] column(int coordinate) {
        int j = coordinate - first;
        double[] column = new double[rows];
        Arrays.setAll(column, i -> {
            int entry = Arrays.binarySearch(indices, rowStart[i], rowStart[i + 1], j);
            return j < 0 ? 1 : (entry < 0 ? 0 : workingValue(entry)) - sumShifts[j];
        });
        return column;
    }

    @Override
    public void addRow(int row, double factor, double[] sum, int from) {
        for (int k = 0; k < dimension(); k++) {
            sum[from + k] += k < first ? factor : -factor * sumShifts[k - first];
        }
        for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
            sum[from + first + indices[entry]] += factor * workingValue(entry);
        }
    }

    /** A pass of its own: in a wide problem the coefficients and the sums do not fit the cache together. */
    private void correlate(double[] factors, double[] sum) {
        Arrays.fill(sum, 0);
        double total = 0;
        for (int i = 0; i < rows; i++) {
            double factor = factors[i];
            total += factor;
            for (int entry = rowStart[i], end = rowStart[i + 1]; entry < end; entry++) {
                sum[first + indices[entry]] += factor * value(entry);
            }
        }
        Arrays.fill(sum, 0, first, total);
        for (int j = 0; j < sumShifts.length; j++) {
            sum[first + j] = sum[first + j] * inverseScales[j] - sumShifts[j] * total;
        }
    }

    private double dot(int row, double[] coefficients) {
        double sum = 0;
        for (int entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
            sum += value(entry) * coefficients[indices[entry]];
        }
        return sum;
    }

    @Override
    public Symmetric.Dense gram(double[] x, RowMap map) {
        double[] weights = sweep(x, map, null);
        if (!scaling.intercept() && Arrays.stream(sumShifts).anyMatch(shift -> shift != 0)) {
            // Centring takes the columns' sums, which a column of ones brings.
            Features.Sparse features = new Features.Sparse(sumShifts.length, rowStart, indices, values);
            return new SparseDesign(features, new Scaling(true, scaling.means(), scaling.scales()))
                    .gram(weights)
                    .restrictedTo(IntStream.rangeClosed(1, sumShifts.length).toArray())
                    .dense();
        }
        int dimension = scaling.dimension();
        double[] packed = new double[Math.multiplyExact(dimension, dimension + 1) / 2];
        double[] part = new double[packed.length];
        double[] row = new double[dimension];
        // Summing in stages keeps the rounding of many rows well below what the test for collinearity allows.
        int stage = Math.max(BLOCK, 4 * dimension);
        for (int from = 0; from < rows; from += stage) {
            Arrays.fill(part, 0);
            for (int i = from; i < Math.min(rows, from + stage); i++) {
                addOuterProduct(i, weights[i], row, part);
            }
            Vectors.addScaled(packed, 1, part);
        }
        if (scaling.intercept()) {
            centre(packed);
        }
        return Symmetric.unpack(dimension, packed).dense();
    }

    private void addOuterProduct(int row, double weight, double[] scratch, double[] packed) {
        int start = rowStart[row];
        if (scaling.intercept()) {
            packed[0] += weight;
        }
        for (int a = 0; a < rowStart[row + 1] - start; a++) {
            scratch[a] = workingValue(start + a);
            double weighted = weight * scratch[a];
            int line = lineOf(first + indices[start + a]);
            if (scaling.intercept()) {
                packed[line] += weighted;
            }
            for (int b = 0; b <= a; b++) {
                packed[line + first + indices[start + b]] += weighted * scratch[b];
            }
        }
    }

    /** Takes the means off a Gram matrix whose column 0 holds the sums of the columns. */
    private void centre(double[] packed) {
        for (int j = 1; j <= sumShifts.length; j++) {
            double sum = packed[lineOf(j)];
            packed[lineOf(j)] -= sumShifts[j - 1] * packed[0];
            for (int k = 1; k <= j; k++) {
                packed[lineOf(j) + k] -= sumShifts[k - 1] * sum + sumShifts[j - 1] * packed[lineOf(k)];
            }
            packed[lineOf(j) + j] = Math.max(0, packed[lineOf(j) + j]);
        }
    }

    private static int lineOf(int coordinate) {
        return coordinate * (coordinate + 1) / 2;
    }

    @Override
    public double[] gramDiagonal(double[] weights) {
        double[] diagonal = new double[scaling.dimension()];
        double[] held = new double[sumShifts.length];
        double total = 0;
        for (int i = 0; i < rows; i++) {
            total += weights[i];
            for (int entry = rowStart[i]; entry < rowStart[i + 1]; entry++) {
                int j = indices[entry];
                double centred = workingValue(entry) - sumShifts[j];
                diagonal[first + j] += weights[i] * centred * centred;
                held[j] += weights[i];
            }
        }
        Arrays.fill(diagonal, 0, first, total);
        for (int j = 0; j < held.length; j++) {
            diagonal[first + j] += Math.max(0, total - held[j]) * sumShifts[j] * sumShifts[j];
        }
        return diagonal;
    }

    @Override
    public double gramEffort() {
        double entries = rowStart[rows] - rowStart[0] + 1.0;
        double dimension = scaling.dimension();
        return 1
                + entries / rows / 4
                + dimension * dimension * dimension / (6 * entries + 2 * dimension * dimension) / 4;
    }
}
