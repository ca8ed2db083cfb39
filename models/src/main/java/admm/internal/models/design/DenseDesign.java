package admm.internal.models.design;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.GramSum;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dense columns. Each value is centred as it is read, so that a column far from zero loses no digits.
 *
 * <p>A sweep is bound by memory, so it finishes with a block of rows while that is in cache. It takes four columns at a
 * time, which gives the processor four streams to fetch and four independent sums.
 */
final class DenseDesign implements DesignMatrix {
    private final int rows;
    private final int width;
    private final Scaling scaling;
    private final int first;
    /** Padded to a multiple of four with repeats, whose coefficients are 0 and whose sums are dropped. */
    private final double[][] columns;

    private final double[] means;
    private final double[] inverseScales;

    DenseDesign(Features.Dense features, Scaling scaling) {
        this.rows = features.rows();
        this.width = features.width();
        this.scaling = scaling;
        this.first = scaling.firstFeature();
        this.columns = new double[(width + 3) / 4 * 4][];
        Arrays.setAll(columns, j -> features.columns()[Math.min(j, width - 1)]);
        this.means = Arrays.copyOf(scaling.means(), columns.length);
        this.inverseScales = new double[columns.length];
        Arrays.setAll(inverseScales, j -> j < width ? 1 / scaling.scales()[j] : 0);
    }

    @Override
    public double[] sweep(double[] x, RowMap map, double @Nullable [] sum) {
        double[] coefficients = new double[columns.length];
        for (int j = 0; j < width; j++) {
            coefficients[j] = x[first + j] / scaling.scales()[j];
        }
        double[] perRow = new double[rows];
        double[] columnSums = new double[columns.length];
        double total = 0;
        for (int from = 0; from < rows; from += BLOCK) {
            int to = Math.min(rows, from + BLOCK);
            Arrays.fill(perRow, from, to, scaling.intercept() ? x[0] : 0);
            for (int j = 0; j < width; j += 4) {
                predict(j, from, to, coefficients, perRow);
            }
            map.apply(from, to, perRow);
            if (sum != null) {
                total += correlateBlock(from, to, perRow, columnSums);
            }
        }
        if (sum != null) {
            toWorking(total, columnSums, sum);
        }
        return perRow;
    }

    @Override
    public int dimension() {
        return first + width;
    }

    @Override
    public double[] correlate(double[] factors) {
        double[] columnSums = new double[columns.length];
        double total = 0;
        for (int from = 0; from < rows; from += BLOCK) {
            total += correlateBlock(from, Math.min(rows, from + BLOCK), factors, columnSums);
        }
        double[] sum = new double[dimension()];
        toWorking(total, columnSums, sum);
        return sum;
    }

    /** Returns the sum of the block's factors. */
    private double correlateBlock(int from, int to, double[] factors, double[] columnSums) {
        for (int j = 0; j < width; j += 4) {
            correlate(j, from, to, factors, columnSums);
        }
        return Vectors.sum(factors, from, to);
    }

    private void toWorking(double total, double[] columnSums, double[] sum) {
        Arrays.setAll(sum, k -> k < first ? total : columnSums[k - first] / scaling.scales()[k - first]);
    }

    private double entry(int row, int coordinate) {
        int j = coordinate - first;
        return j < 0 ? 1 : (columns[j][row] - means[j]) * inverseScales[j];
    }

    @Override
    public double[] column(int coordinate) {
        double[] column = new double[rows];
        for (int i = 0; i < rows; i++) {
            column[i] = entry(i, coordinate);
        }
        return column;
    }

    @Override
    public void addRow(int row, double factor, double[] sum, int from) {
        for (int k = 0; k < dimension(); k++) {
            sum[from + k] += factor * entry(row, k);
        }
    }

    private void predict(int j, int from, int to, double[] coefficients, double[] eta) {
        double[] a = columns[j], b = columns[j + 1], c = columns[j + 2], d = columns[j + 3];
        double meanA = means[j], meanB = means[j + 1], meanC = means[j + 2], meanD = means[j + 3];
        double byA = coefficients[j], byB = coefficients[j + 1], byC = coefficients[j + 2], byD = coefficients[j + 3];
        for (int i = from; i < to; i++) {
            eta[i] += ((a[i] - meanA) * byA + (b[i] - meanB) * byB) + ((c[i] - meanC) * byC + (d[i] - meanD) * byD);
        }
    }

    private void correlate(int j, int from, int to, double[] factors, double[] sums) {
        double[] a = columns[j], b = columns[j + 1], c = columns[j + 2], d = columns[j + 3];
        double meanA = means[j], meanB = means[j + 1], meanC = means[j + 2], meanD = means[j + 3];
        double sumA = 0, sumB = 0, sumC = 0, sumD = 0;
        for (int i = from; i < to; i++) {
            sumA += (a[i] - meanA) * factors[i];
            sumB += (b[i] - meanB) * factors[i];
            sumC += (c[i] - meanC) * factors[i];
            sumD += (d[i] - meanD) * factors[i];
        }
        sums[j] += sumA;
        sums[j + 1] += sumB;
        sums[j + 2] += sumC;
        sums[j + 3] += sumD;
    }

    @Override
    public Symmetric.Dense gram(double[] x, RowMap map) {
        GramSum gram = GramSum.of(scaling.dimension(), rows);
        double[] roots = new double[GramSum.PANEL_ROWS];
        RowMap addRows = (from, to, weights) -> {
            map.apply(from, to, weights);
            for (int start = from; start < to; start += roots.length) {
                int count = Math.min(roots.length, to - start);
                for (int i = 0; i < count; i++) {
                    roots[i] = Math.sqrt(weights[start + i]);
                    gram.panel()[i][0] = roots[i];
                }
                for (int j = 0; j < width; j += 4) {
                    transpose(j, start, count, roots, gram.panel());
                }
                gram.add(count);
            }
        };
        sweep(x, addRows, null);
        return gram.total();
    }

    private void transpose(int j, int from, int count, double[] factors, double[][] panel) {
        double[] a = columns[j], b = columns[j + 1], c = columns[j + 2], d = columns[j + 3];
        double meanA = means[j], meanB = means[j + 1], meanC = means[j + 2], meanD = means[j + 3];
        double byA = inverseScales[j],
                byB = inverseScales[j + 1],
                byC = inverseScales[j + 2],
                byD = inverseScales[j + 3];
        int at = first + j;
        for (int i = 0; i < count; i++) {
            double[] row = panel[i];
            double factor = factors[i];
            row[at + 3] = (d[from + i] - meanD) * byD * factor;
            row[at + 2] = (c[from + i] - meanC) * byC * factor;
            row[at + 1] = (b[from + i] - meanB) * byB * factor;
            row[at] = (a[from + i] - meanA) * byA * factor;
        }
    }

    @Override
    public double[] gramDiagonal(double[] weights) {
        double[] diagonal = new double[scaling.dimension()];
        Arrays.fill(diagonal, 0, first, Vectors.sum(weights, 0, rows));
        for (int j = 0; j < width; j++) {

            double sum = 0;
            for (int i = 0; i < rows; i++) {
                double value = (columns[j][i] - means[j]) * inverseScales[j];
                sum += weights[i] * value * value;
            }
            diagonal[first + j] = sum;
        }
        return diagonal;
    }

    @Override
    public double gramEffort() {
        return 1 + width / 20.0;
    }
}
