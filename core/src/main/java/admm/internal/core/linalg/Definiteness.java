package admm.internal.core.linalg;

import java.util.Optional;
import java.util.stream.IntStream;

/** Tells definite matrices from those that only rounding keeps from being singular. */
public final class Definiteness {
    /** A pivot below this share of its diagonal entry is within reach of the rounding in the matrix. */
    private static final double LEAST_PIVOT = 1e-13;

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
                .map(cholesky -> cholesky);
    }

    /** Factors a semidefinite matrix with a positive diagonal, after adding as small a ridge as makes that safe. */
    public static Factor ridgedFactor(Symmetric matrix) {
        Optional<Factor> factor = safeFactor(matrix);
        for (double share = 10 * LEAST_PIVOT; factor.isEmpty() && share < 1; share *= 100) {
            factor = safeFactor(matrix.plus(new Symmetric.Diagonal(Vectors.scaled(share, matrix.diagonal()))));
        }
        return factor.orElseThrow(
                () -> new ArithmeticException("the cost's curvature is negative, or beyond floating-point numbers"));
    }
}
