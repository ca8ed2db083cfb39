package admm.internal.core.iteration;

/** What the tolerance bounds. */
public enum Stop {
    /** The estimated distance from the minimizer. */
    ERROR,
    /** The primal and dual residuals, which say nothing sure of that distance. */
    RESIDUALS
}
