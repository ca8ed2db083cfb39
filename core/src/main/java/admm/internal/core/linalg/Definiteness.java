package admm.internal.core.linalg;

import admm.internal.core.BreakdownException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells definite matrices from those that only rounding keeps from being singular. */
public final class Definiteness {
    /** A pivot below this share of its diagonal entry is within reach of the rounding in the matrix. */
    private static final double LEAST_PIVOT = 1e-13;
    /** Pivots alone can hide a singular matrix, as nearly dependent columns before the last magnify its rounding. */
    private static final double LEAST_EIGENVALUE = 1e-14;
    /** The least share of the diagonal that lifts a zero pivot safely. */
    private static final double FIRST_RIDGE = 10 * LEAST_PIVOT;
    /** Each try costs a factorization, so six of them cover the range. */
    private static final double RIDGE_GROWTH = 100;

    private Definiteness() {}

    /** Positive definite by more than rounding could have made it. */
    public static boolean isSafe(Symmetric matrix) {
        return safeFactor(matrix).isPresent();
    }

    private static Optional<Factor> safeFactor(Symmetric matrix) {
        if (!(matrix instanceof Symmetric.Dense)) {
            return matrix.factor();
        }
        return Cholesky.of(matrix)
                .filter(cholesky -> IntStream.range(0, matrix.dimension())
                        .allMatch(k -> cholesky.pivot(k) > LEAST_PIVOT * matrix.get(k, k)))
                .filter(cholesky -> leastEigenvalue(cholesky, matrix.diagonal()) > LEAST_EIGENVALUE)
                .map(cholesky -> cholesky);
    }

    /** Of the matrix scaled to a unit diagonal, from above, by inverse iteration. It is sharp when it is tiny. */
    private static double leastEigenvalue(Factor factor, double[] diagonal) {
        double[] vector = new double[diagonal.length];
        Arrays.setAll(vector, k -> 1 / (k + Math.PI));
        double estimate = 1;
        for (int iteration = 0; iteration < 2 && vector.length > 0; iteration++) {
            double before = Vectors.norm(vector);
            Arrays.setAll(vector, k -> vector[k] * Math.sqrt(diagonal[k]));
            factor.solveInPlace(vector);
            Arrays.setAll(vector, k -> vector[k] * Math.sqrt(diagonal[k]));
            estimate = before / Vectors.norm(vector);
        }
        return estimate;
    }

    /** Factors a semidefinite matrix with a positive diagonal, after adding as small a ridge as makes that safe. */
    public static Factor ridgedFactor(Symmetric matrix) {
        Optional<Factor> factor = safeFactor(matrix);
        for (double share = FIRST_RIDGE; factor.isEmpty() && share < 1; share *= RIDGE_GROWTH) {
            factor = safeFactor(matrix.plus(new Symmetric.Diagonal(Vectors.scaled(share, matrix.diagonal()))));
        }
        return factor.orElseThrow(
                () -> new BreakdownException("the cost's curvature is negative, or beyond floating-point numbers"));
    }
}
