package admm.internal.protocol.problem;

import admm.internal.core.prox.ConvexCost;
import admm.internal.models.schema.SiteProfile;

/** All that an agent tells of what it holds, before a run. */
public sealed interface Profile {
    record OfCost(int dimension, ConvexCost.Knowledge knowledge) implements Profile {}

    record OfRows(SiteProfile site) implements Profile {}
}
