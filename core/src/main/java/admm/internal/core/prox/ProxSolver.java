package admm.internal.core.prox;

import admm.internal.core.linalg.Symmetric;

/**
 * One agent's sequence of prox steps, argmin_w f(w) + ½ ‖w − anchor‖²_P, with what it caches between them.
 *
 * <p>A new solver that is given the same penalty and the {@link #memory} of an old one goes on with the same bits.
 */
public interface ProxSolver {
    /** Sets P, which is positive definite. Comes before the first step. */
    void setPenalty(Symmetric penalty);

    /** Overwrites {@code x}, the warm start, with the minimizer, and returns the cost there, any l1 term included. */
    double step(double[] anchor, double[] x);

    /** The Hessian of f at x. The solver may keep it for later steps, so asking can change their last bits. */
    Symmetric refreshHessian(double[] x);

    /** What a checkpoint must hold for the caches to be rebuilt. */
    double[] memory();

    /** Comes after {@link #setPenalty}. */
    void restore(double[] memory);
}
