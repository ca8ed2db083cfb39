package admm.internal.core.linalg;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** A = L L', with L lower triangular. */
public final class Cholesky implements Factor {
    private final int dimension;

    /**
     * L below the diagonal and L' above it. Every product and solve can then add multiples of a row to the vector, which
     * HotSpot vectorises, where the library's dot products wait for each term in turn.
     */
    private final double[][] rows;

    private Cholesky(int dimension, double[] lower) {
        this.dimension = dimension;
        this.rows = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
                rows[i][j] = lower[i * dimension + j];
                rows[j][i] = rows[i][j];
            }
        }
    }

    /** Empty unless the matrix is finite and positive definite. */
    public static Optional<Cholesky> of(Symmetric matrix) {
        int dimension = matrix.dimension();
        DMatrixRMaj work =
                DMatrixRMaj.wrap(dimension, dimension, matrix.dense().entries().clone());
        boolean definite = new CholeskyDecompositionInner_DDRM(true).decompose(work);
        return definite && Vectors.isFinite(work.data)
                ? Optional.of(new Cholesky(dimension, work.data))
                : Optional.empty();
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
