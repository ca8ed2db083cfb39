package admm.internal.programs.model;

import admm.internal.core.linalg.SparseMatrix;

/**
 * Minimise, or maximise, constant + linear'u + ½ u' quadratic u, with u and matrix · u within their ranges.
 *
 * @param source the file's name, for messages
 * @param quadratic symmetric, with both triangles stored
 */
public record QuadraticProgram(
        String source,
        boolean maximises,
        double constant,
        double[] linear,
        SparseMatrix quadratic,
        SparseMatrix matrix,
        Ranges variables,
        Ranges rows) {
    /** What the objective is multiplied by, so that it is minimised. */
    public double sense() {
        return maximises ? -1 : 1;
    }
}
