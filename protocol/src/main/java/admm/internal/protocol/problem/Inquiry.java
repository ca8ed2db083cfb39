package admm.internal.protocol.problem;

import admm.internal.models.schema.Schema;

/** A further question to an agent, which follows from the first profiles of all. */
public sealed interface Inquiry {
    /** Asks about the variables whose names have these digests. */
    record SharedNames(long[] digests) implements Inquiry {}

    /** Asks the named site for the moments of its features, as this schema makes them. */
    record MomentsUnder(Schema schema, String site) implements Inquiry {}

    /** Asks the named site to fit this model to its own rows. */
    record FitAlone(Schema schema, String site) implements Inquiry {}
}
