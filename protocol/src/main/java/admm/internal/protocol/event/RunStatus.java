package admm.internal.protocol.event;

public enum RunStatus {
    CONVERGED,
    MAX_ROUNDS,
    /** Rounding stopped progress short of the tolerance. */
    STALLED,
    DIVERGED,
    INTERRUPTED,
    FAILED
}
