package admm.internal.core.linalg;

import java.util.Arrays;
import java.util.Optional;

/** A = L L', with L lower triangular. */
public final class Cholesky implements Factor {
    private final int dimension;

    /**
     * L below the diagonal and L' above it. The factorisation and every solve can then add multiples of a row, which
     * HotSpot vectorises, where EJML's dot products wait for each term in turn.
     */
    private final double[][] rows;

    private Cholesky(double[][] rows) {
        this.dimension = rows.length;
        this.rows = rows;
    }

    /** Empty unless the matrix is finite and positive definite. */
    public static Optional<Cholesky> of(Symmetric matrix) {
        int dimension = matrix.dimension();
        double[] entries = matrix.dense().entries();
        double[][] rows = new double[dimension][];
        for (int i = 0; i < dimension; i++) {
            double[] row = Arrays.copyOfRange(entries, i * dimension, (i + 1) * dimension);
            rows[i] = row;
            eliminate(rows, i);
            double root = Math.sqrt(row[i]);
            // An entry that is not finite spoils a later pivot.
            if (!(root > 0 && root < Double.POSITIVE_INFINITY)) {
                return Optional.empty();
            }
            row[i] = root;
            for (int j = i + 1; j < dimension; j++) {
                row[j] /= root;
            }
        }
        return Optional.of(new Cholesky(rows));
    }

    /** Copies row i of L from the rows above, and takes their multiples off its remainder, four at a time. */
    private static void eliminate(double[][] rows, int i) {
        double[] row = rows[i];
        for (int k = 0; k < i; k++) {
            row[k] = rows[k][i];
        }
        int k = 0;
        for (; k + 3 < i; k += 4) {
            double[] p = rows[k], q = rows[k + 1], r = rows[k + 2], s = rows[k + 3];
            double byP = row[k], byQ = row[k + 1], byR = row[k + 2], byS = row[k + 3];
            for (int j = i; j < row.length; j++) {
                row[j] -= (byP * p[j] + byQ * q[j]) + (byR * r[j] + byS * s[j]);
            }
        }
        for (; k < i; k++) {
            addRow(row, -row[k], rows[k], i, row.length);
        }
    }

    @Override
    public void solveInPlace(double[] vector) {
        solveLower(vector);
        solveUpper(vector);
    }

    /** Overwrites {@code vector} with L⁻¹ vector. */
    public void solveLower(double[] vector) {
        for (int i = 0; i < dimension; i++) {
            vector[i] /= rows[i][i];
            addRow(vector, -vector[i], rows[i], i + 1, dimension);
        }
    }

    /** Overwrites {@code vector} with L'⁻¹ vector. */
    public void solveUpper(double[] vector) {
        for (int i = dimension - 1; i >= 0; i--) {
            vector[i] /= rows[i][i];
            addRow(vector, -vector[i], rows[i], 0, i);
        }
    }

    /** Overwrites {@code vector} with L vector. */
    public void multiplyLower(double[] vector) {
        for (int i = dimension - 1; i >= 0; i--) {
            addRow(vector, vector[i], rows[i], i + 1, dimension);
            vector[i] *= rows[i][i];
        }
    }

    /** Overwrites {@code vector} with L' vector. */
    public void multiplyUpper(double[] vector) {
        for (int i = 0; i < dimension; i++) {
            addRow(vector, vector[i], rows[i], 0, i);
            vector[i] *= rows[i][i];
        }
    }

    private static void addRow(double[] vector, double factor, double[] row, int from, int to) {
        for (int k = from; k < to; k++) {
            vector[k] += factor * row[k];
        }
    }

    /** L_ii², the part of A_ii that the earlier coordinates do not explain. */
    public double pivot(int index) {
        return rows[index][index] * rows[index][index];
    }

    /** L⁻¹ B L'⁻¹, whose eigenvalues compare B with A direction by direction. */
    public Symmetric.Dense whiten(Symmetric other) {
        double[] entries = other.dense().entries();
        double[] row = new double[dimension];
        for (int side = 0; side < 2; side++) {
            double[] transposed = new double[entries.length];
            for (int i = 0; i < dimension; i++) {
                System.arraycopy(entries, i * dimension, row, 0, dimension);
                solveLower(row);
                for (int j = 0; j < dimension; j++) {
                    transposed[j * dimension + i] = row[j];
                }
            }
            entries = transposed;
        }
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < i; j++) {
                entries[j * dimension + i] = entries[i * dimension + j];
            }
        }
        return new Symmetric.Dense(dimension, entries);
    }
}
