package admm.internal.protocol.event;

public enum RunStatus {
    CONVERGED,
    /** Nothing was to be solved. */
    DESCRIBED,
    MAX_ROUNDS,
    /** Rounding stopped progress short of the tolerance. */
    STALLED,
    DIVERGED,
    INTERRUPTED,
    FAILED
}
