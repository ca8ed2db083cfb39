package admm.internal.coordinator;

public enum Status {
    CONVERGED,
    MAX_ROUNDS,
    /** Rounding stopped progress short of the tolerance. */
    STALLED,
    DIVERGED,
    INTERRUPTED,
    FAILED
}
