package admm.api;

import admm.internal.core.prox.ConvexCost;

/** Lets the engine's tests run a user's cost as admm.api would. */
public final class Guarded {
    private Guarded() {}

    public static ConvexCost of(Cost cost, int agent) {
        return GuardedCost.of(cost, agent);
    }
}
