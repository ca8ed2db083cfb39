package admm.internal.protocol.problem;

import admm.internal.core.prox.ConvexCost;
import admm.internal.models.schema.SiteProfile;
import admm.internal.programs.sharing.NameDigests;
import admm.internal.programs.sharing.SharedPart;

/** All that an agent tells of what it holds, before a run. */
public sealed interface Profile {
    record OfCost(int dimension, ConvexCost.Knowledge knowledge) implements Profile {}

    record OfRows(SiteProfile site) implements Profile {}

    /** A program's first answer. */
    record OfProgram(NameDigests names) implements Profile {}

    /** Its answer to an {@link Inquiry}, with the first one. */
    record OfSharedPart(NameDigests names, SharedPart part) implements Profile {}
}
