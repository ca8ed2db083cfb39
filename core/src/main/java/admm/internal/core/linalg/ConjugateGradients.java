package admm.internal.core.linalg;

/** Conjugate gradients with a diagonal preconditioner. */
public final class ConjugateGradients {
    /** Bounds the time of one solve. One that is cut short still gives a direction of descent. */
    private static final int MAX_ITERATIONS = 2_000;
    /** Exact arithmetic needs one iteration for each unknown. Rounding gets as many again, and these. */
    private static final int SPARE_ITERATIONS = 10;

    private ConjugateGradients() {}

    /**
     * Solves matrix · x = right in the coordinates where the preconditioner is positive, and leaves the others at 0.
     * Every iterate lowers ½ x'Ax − right'x, so a solve that ends early still gives a direction of descent.
     *
     * @param preconditioner the inverse of the diagonal, with zeros for the coordinates to leave out
     * @param reduction by how much the preconditioned residual must shrink
     */
    public static double[] solve(Operator matrix, double[] preconditioner, double[] right, double reduction) {
        int dimension = right.length;
        double[] solution = new double[dimension];
        double[] residual = right.clone();
        double[] direction = new double[dimension];
        double[] product = new double[dimension];
        double size = Vectors.weightedSquares(preconditioner, residual);
        double goal = reduction * reduction * size;
        double carried = 0;
        double gained = 0;
        int limit = Math.min(MAX_ITERATIONS, SPARE_ITERATIONS + 2 * dimension);
        for (int iteration = 0; iteration < limit && size > goal; iteration++) {
            for (int k = 0; k < dimension; k++) {
                direction[k] = preconditioner[k] * residual[k] + carried * direction[k];
            }
            matrix.multiply(direction, product);
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > 0)) {
                return iteration == 0 ? direction : solution;
            }
            double gain = Vectors.dot(right, direction) * size / curvature;
            // Rounding can make a gain negative. Only a matrix that is not quite symmetric can undo half of them all.
            if (gain < -gained / 2) {
                return solution;
            }
            gained += gain;
            Vectors.addScaled(solution, size / curvature, direction);
            Vectors.addScaled(residual, -size / curvature, product);
            double next = Vectors.weightedSquares(preconditioner, residual);
            carried = next / size;
            size = next;
        }
        return solution;
    }
}
