package admm.internal.core.iteration;

public enum Method {
    /** The paper's algorithm: G = ρI and θ = 1, in the user's units. */
    PAPER,
    /** Penalties shaped by the agents' curvature, with relaxation, on scaled features. */
    TUNED,
    /** The average moves by a Newton step on the agents' exact Hessians. For smooth fits on a centralized network. */
    NEWTON
}
