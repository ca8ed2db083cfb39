package admm.internal.protocol.problem;

import admm.internal.core.prox.ConvexCost;

/** A cost that the job or the user's code gives outright. */
public record LocalCost(ConvexCost cost, String digest) implements CostSource {
    @Override
    public Profile profile() {
        return new Profile.OfCost(cost.dimension(), cost.knowledge());
    }

    @Override
    public Bound bind(AgreedProblem agreed, String name, int agents) {
        return () -> cost;
    }
}
