package admm.internal.programs.iteration;

import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Moves an agent's penalty G towards its curvature H, which may be zero in some directions and infinite in others. */
final class CurvaturePenalty {
    /** In one round G changes by at most this factor in any direction. */
    private static final double MOST_CHANGE = 5;

    /** A smaller change is not made, so that the penalties settle and the run has a rate. */
    private static final double LEAST_CHANGE = 1.05;

    private CurvaturePenalty() {}

    /**
     * The next penalty, with its eigenvalues between the given ones. Empty if it has settled.
     *
     * @param response multiplies by (H + G)⁻¹
     */
    static Optional<Symmetric> next(Symmetric penalty, UnaryOperator<double[]> response, double least, double most) {
        Cholesky root = Cholesky.of(penalty).orElseThrow();
        int size = penalty.dimension();
        // Where G is I, the response is w = 1 / (1 + h). This maps h to (h + a) / (1 + a h), with no eigenvalues.
        double a = 1 / MOST_CHANGE;
        Optional<Symmetric> moved = inverse(
                        share(root, response, size).scaled(1 - a).plus(new Symmetric.Scalar(size, a)))
                .map(inverse -> inverse.scaled(1 + a).plus(new Symmetric.Scalar(size, -1)))
                .map(whitened -> matrixOf(size, vector -> {
                    root.multiplyUpper(vector);
                    double[] product = whitened.times(vector);
                    root.multiplyLower(product);
                    return product;
                }))
                .filter(matrix -> matrix.factor().isPresent());
        Symmetric next = inverse(moved.orElse(penalty).plus(new Symmetric.Scalar(size, least)))
                .flatMap(inverse -> inverse(inverse.plus(new Symmetric.Scalar(size, 1 / most))))
                .filter(matrix -> matrix.factor().isPresent())
                .orElse(penalty);
        return isBelow(next, penalty.scaled(LEAST_CHANGE)) && isBelow(penalty, next.scaled(LEAST_CHANGE))
                ? Optional.empty()
                : Optional.of(next);
    }

    /** L' (H + G)⁻¹ L for G = L L': the share of a move of the centre that the prox step follows. */
    static Symmetric share(Cholesky root, UnaryOperator<double[]> response, int size) {
        return matrixOf(size, vector -> {
            root.multiplyLower(vector);
            double[] product = response.apply(vector);
            root.multiplyUpper(product);
            return product;
        });
    }

    private static Optional<Symmetric> inverse(Symmetric matrix) {
        return matrix.factor().map(factor -> matrixOf(matrix.dimension(), factor::solve));
    }

    /** The symmetric part of the matrix with this product, which may overwrite its argument. */
    private static Symmetric matrixOf(int size, UnaryOperator<double[]> product) {
        double[] entries = new double[size * size];
        for (int j = 0; j < size; j++) {
            double[] unit = new double[size];
            unit[j] = 1;
            double[] column = product.apply(unit);
            for (int i = 0; i < size; i++) {
                entries[i * size + j] += column[i] / 2;
                entries[j * size + i] += column[i] / 2;
            }
        }
        return new Symmetric.Dense(size, entries);
    }

    private static boolean isBelow(Symmetric low, Symmetric high) {
        return high.plus(low.scaled(-1)).factor().isPresent();
    }
}
