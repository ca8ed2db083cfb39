package admm.internal.core.iteration;

/**
 * The settings in force, with every {@code auto} resolved.
 *
 * @param pooledShare s in the tuned penalty G_n = ρ (H_n + s H̄) / d_n
 */
public record Settings(Method method, Metric metric, double rho, double relaxation, double pooledShare) {
    /** Enough to keep the penalty definite at a site with two rows. */
    public static final double USUAL_POOLED_SHARE = 0.1;
}
