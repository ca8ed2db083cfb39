package admm.internal.core.linalg;

import java.util.Arrays;
import java.util.Optional;

/** A = L L', with L lower triangular. */
public final class Cholesky implements Factor {
    /** So many rows share each reading of the rows above, which outgrow the cache from K = 400 on. A multiple of 4. */
    private static final int BLOCK_ROWS = 8;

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
        for (int from = 0; from < dimension; from += BLOCK_ROWS) {
            int to = Math.min(dimension, from + BLOCK_ROWS);
            for (int i = from; i < to; i++) {
                rows[i] = Arrays.copyOfRange(entries, i * dimension, (i + 1) * dimension);
            }
            for (int k = 0; k < from; k += 4) {
                for (int i = from; i < to; i++) {
                    eliminateFour(rows, k, i);
                }
            }
            for (int i = from; i < to; i++) {
                if (!finishRow(rows, from, i)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new Cholesky(rows));
    }

    /** Copies four entries of L into row i from the rows k to k + 3, and takes those rows' multiples off its remainder. */
    private static void eliminateFour(double[][] rows, int k, int i) {
        double[] row = rows[i], p = rows[k], q = rows[k + 1], r = rows[k + 2], s = rows[k + 3];
        double byP = p[i], byQ = q[i], byR = r[i], byS = s[i];
        row[k] = byP;
        row[k + 1] = byQ;
        row[k + 2] = byR;
        row[k + 3] = byS;
        for (int j = i; j < row.length; j++) {
            row[j] -= (byP * p[j] + byQ * q[j]) + (byR * r[j] + byS * s[j]);
        }
    }

    /** Eliminates the rows of its own block from row i, and divides by the pivot's root. False if there is none. */
    private static boolean finishRow(double[][] rows, int from, int i) {
        double[] row = rows[i];
        int k = from;
        for (; k + 3 < i; k += 4) {
            eliminateFour(rows, k, i);
        }
        for (; k < i; k++) {
            row[k] = rows[k][i];
            addRow(row, -row[k], rows[k], i, row.length);
        }
        double root = Math.sqrt(row[i]);
        row[i] = root;
        for (int j = i + 1; j < row.length; j++) {
            row[j] /= root;
        }
        // An entry that is not finite spoils a later pivot.
        return root > 0 && root < Double.POSITIVE_INFINITY;
    }

    @Override
    public void solveInPlace(double[] vector) {
        solveLower(vector);
        solveUpper(vector);
    }

    /** Overwrites {@code vector} with L⁻¹ vector. */
    public void solveLower(double[] vector) {
        for (int from = 0; from < dimension; from += 4) {
            int to = Math.min(dimension, from + 4);
            for (int i = from; i < to; i++) {
                vector[i] /= rows[i][i];
                addRow(vector, -vector[i], rows[i], i + 1, to);
            }
            addFourRows(vector, -1, from, 1, to, dimension);
        }
    }

    /** Overwrites {@code vector} with L'⁻¹ vector. */
    public void solveUpper(double[] vector) {
        for (int to = dimension; to > 0; to -= 4) {
            int from = Math.max(0, to - 4);
            for (int i = to - 1; i >= from; i--) {
                vector[i] /= rows[i][i];
                addRow(vector, -vector[i], rows[i], from, i);
            }
            addFourRows(vector, -1, to - 1, -1, 0, from);
        }
    }

    /** Overwrites {@code vector} with L vector. */
    public void multiplyLower(double[] vector) {
        for (int from = (dimension - 1) / 4 * 4; from >= 0; from -= 4) {
            int to = Math.min(dimension, from + 4);
            addFourRows(vector, 1, to - 1, -1, to, dimension);
            for (int i = to - 1; i >= from; i--) {
                addRow(vector, vector[i], rows[i], i + 1, to);
                vector[i] *= rows[i][i];
            }
        }
    }

    /** Overwrites {@code vector} with L' vector. */
    public void multiplyUpper(double[] vector) {
        for (int to = (dimension - 1) % 4 + 1; to <= dimension; to += 4) {
            int from = Math.max(0, to - 4);
            addFourRows(vector, 1, from, 1, 0, from);
            for (int i = from; i < to; i++) {
                addRow(vector, vector[i], rows[i], from, i);
                vector[i] *= rows[i][i];
            }
        }
    }

    /**
     * Adds a part of the rows i, i + step, …, each times its own entry of the vector, in one pass but in that order. The
     * callers begin or end with their short group of rows, whose part is empty.
     */
    private void addFourRows(double[] vector, double sign, int i, int step, int from, int to) {
        if (from == to) {
            return;
        }
        double[] p = rows[i], q = rows[i + step], r = rows[i + 2 * step], s = rows[i + 3 * step];
        double byP = sign * vector[i], byQ = sign * vector[i + step];
        double byR = sign * vector[i + 2 * step], byS = sign * vector[i + 3 * step];
        for (int k = from; k < to; k++) {
            vector[k] = vector[k] + byP * p[k] + byQ * q[k] + byR * r[k] + byS * s[k];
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
