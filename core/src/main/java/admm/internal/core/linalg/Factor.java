package admm.internal.core.linalg;

/** A factored positive definite matrix A. */
public interface Factor {
    /** Overwrites {@code vector} with A⁻¹ vector. */
    void solveInPlace(double[] vector);

    default double[] solve(double[] vector) {
        double[] solution = vector.clone();
        solveInPlace(solution);
        return solution;
    }
}
