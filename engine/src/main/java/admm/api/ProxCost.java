package admm.api;

/**
 * A cost that takes its own prox step, and so may have kinks and constraints.
 *
 * <p>{@link #value} is asked only at points that {@link #prox} returned, and should leave the constraints out. If the
 * cost is also a {@link GradientCost}, its derivatives are not used.
 */
public non-sealed interface ProxCost extends Cost {
    /**
     * The w that minimises f(w) + (penalty / 2) ‖w − anchor‖² within the constraints, as exactly as rounding allows.
     *
     * @param penalty above 0; the inverse of the step size that some texts use
     */
    double[] prox(double[] anchor, double penalty);
}
