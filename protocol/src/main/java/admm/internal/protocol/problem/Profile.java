package admm.internal.protocol.problem;

import admm.internal.core.prox.ConvexCost;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.SiteProfile;
import admm.internal.models.study.OwnFit;
import admm.internal.programs.sharing.NameDigests;
import admm.internal.programs.sharing.SharedPart;
import org.jspecify.annotations.Nullable;

/** All that an agent tells of what it holds, before a run. */
public sealed interface Profile {
    record OfCost(int dimension, ConvexCost.Knowledge knowledge) implements Profile {}

    /** The moments are null unless they were asked for. */
    record OfRows(SiteProfile site, @Nullable FeatureMoments features) implements Profile {}

    /** A site's answer to {@link Inquiry.FitAlone}. */
    record OfOwnFit(OwnFit fit) implements Profile {}

    /** A program's first answer. */
    record OfProgram(NameDigests names) implements Profile {}

    /** Its answer to an {@link Inquiry}, with the first one. */
    record OfSharedPart(NameDigests names, SharedPart part) implements Profile {}
}
