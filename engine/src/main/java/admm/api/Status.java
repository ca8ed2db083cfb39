package admm.api;

/** How a run ended. */
public enum Status {
    /** Every agent is within the tolerance of the minimizer. */
    CONVERGED,
    /** {@code solver.max-rounds} came first. */
    MAX_ROUNDS,
    /** Rounding stopped progress short of the tolerance. */
    STALLED,
    /** The sum of the costs has no minimum, or the constraints have no common point. */
    DIVERGED,
    /** The run was cancelled. */
    CANCELLED
}
