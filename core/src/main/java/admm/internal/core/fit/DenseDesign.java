package admm.internal.core.fit;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Centres each value as it is read, so that a column far from zero loses no digits. */
final class DenseDesign implements Design {
    /** A block of a hundred columns stays in the second-level cache between its two uses. */
    private static final int BLOCK = 256;

    private final int rows;
    private final double[][] columns;
    private final Scaling scaling;

    DenseDesign(Features.Dense features, Scaling scaling) {
        this.rows = features.rows();
        this.columns = features.columns();
        this.scaling = scaling;
    }

    @Override
    public void sweep(double[] x, RowMap map, double @Nullable [] sum) {
        int first = scaling.firstFeature();
        double[] block = new double[Math.min(BLOCK, rows)];
        if (sum != null) {
            Arrays.fill(sum, 0);
        }
        for (int from = 0; from < rows; from += BLOCK) {
            int count = Math.min(BLOCK, rows - from);
            Arrays.fill(block, scaling.intercept() ? x[0] : 0);
            for (int j = 0; j < columns.length; j++) {
                double[] column = columns[j];
                double mean = scaling.means()[j];
                double coefficient = x[first + j] / scaling.scales()[j];
                for (int i = 0; i < count; i++) {
                    block[i] += (column[from + i] - mean) * coefficient;
                }
            }
            map.apply(from, count, block);
            if (sum == null) {
                continue;
            }
            if (scaling.intercept()) {
                sum[0] += Vectors.sum(block, count);
            }
            for (int j = 0; j < columns.length; j++) {
                double[] column = columns[j];
                double mean = scaling.means()[j];
                double part = 0;
                for (int i = 0; i < count; i++) {
                    part += (column[from + i] - mean) * block[i];
                }
                sum[first + j] += part / scaling.scales()[j];
            }
        }
    }

    @Override
    public Symmetric.Dense gram(double[] weights) {
        int dimension = scaling.dimension();
        int first = scaling.firstFeature();
        double[] packed = new double[dimension * (dimension + 1) / 2];
        for (int from = 0; from < rows; from += BLOCK) {
            double[][] panel = new double[dimension][Math.min(BLOCK, rows - from)];
            for (int i = 0; i < panel[0].length; i++) {
                double root = Math.sqrt(weights[from + i]);
                panel[0][i] = root;
                for (int j = 0; j < columns.length; j++) {
                    panel[first + j][i] = (columns[j][from + i] - scaling.means()[j]) / scaling.scales()[j] * root;
                }
            }
            for (int j = 0, at = 0; j < dimension; j++) {
                for (int k = 0; k <= j; k++) {
                    packed[at++] += Vectors.dot(panel[j], panel[k]);
                }
            }
        }
        return Symmetric.unpack(dimension, packed).dense();
    }

    @Override
    public double[] gramDiagonal(double[] weights) {
        double[] diagonal = new double[scaling.dimension()];
        if (scaling.intercept()) {
            diagonal[0] = Vectors.sum(weights, rows);
        }
        for (int j = 0; j < columns.length; j++) {
            double inverse = 1 / scaling.scales()[j];
            double sum = 0;
            for (int i = 0; i < rows; i++) {
                double value = (columns[j][i] - scaling.means()[j]) * inverse;
                sum += weights[i] * value * value;
            }
            diagonal[scaling.firstFeature() + j] = sum;
        }
        return diagonal;
    }

    @Override
    public double gramEffort() {
        return 1 + columns.length / 30.0;
    }
}
