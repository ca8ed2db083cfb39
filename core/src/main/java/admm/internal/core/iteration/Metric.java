package admm.internal.core.iteration;

/** How much of an agent's curvature its penalty G_n keeps. */
public enum Metric {
    SCALAR,
    DIAGONAL,
    FULL
}
