package admm.api;

/**
 * A differentiable cost, whose prox step admm takes by Newton's method.
 *
 * <p>The cost must be finite where the run starts, which is zero by default. Elsewhere {@link #value} may be infinite
 * or NaN, for a point outside its domain.
 */
public non-sealed interface GradientCost extends Cost {
    /** ∇f(x). */
    double[] gradient(double[] x);
}
