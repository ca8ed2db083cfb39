package admm.api;

/**
 * One agent's closed convex function f on R<sup>K</sup>.
 *
 * <p>The same arguments must give the same result, or runs are not reproducible and do not recover exactly. Each agent
 * calls its cost from one thread at a time. Arrays are copied both ways, so a cost may change or reuse them. Whatever a
 * cost throws ends the run, with a message that names the agent.
 */
public sealed interface Cost permits ProxCost, GradientCost {
    /** K, the number of unknowns, which all agents share. */
    int dimension();

    /** f(x). */
    double value(double[] x);
}
