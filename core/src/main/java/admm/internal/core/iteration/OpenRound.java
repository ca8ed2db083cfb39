package admm.internal.core.iteration;

/** An agent's z and λ in its one cluster, after the prox step and before the head's. */
public record OpenRound(double[] average, double[] multiplier) {}
