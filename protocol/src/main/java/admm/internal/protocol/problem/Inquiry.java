package admm.internal.protocol.problem;

/** A further question to an agent, which follows from the first profiles of all. */
public sealed interface Inquiry {
    /** Asks about the variables whose names have these digests. */
    record SharedNames(long[] digests) implements Inquiry {}
}
