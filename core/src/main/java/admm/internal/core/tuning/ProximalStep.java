package admm.internal.core.tuning;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.Nonsmooth;

/**
 * A share of the proximal Newton step on a pooled problem with an l1 term.
 *
 * @param objective at the base
 * @param fall what the whole step would gain if the smooth part were linear
 */
public record ProximalStep(double[] base, double[] target, double objective, double fall, double share) {
    /** Armijo's share of that fall. */
    private static final double SUFFICIENT = 1e-4;

    /** Objectives that differ by this share are equal. */
    private static final double ROUNDING = 1e-12;

    /** A failed step shrinks by a factor between these, as a parabola through its ends may be far off. */
    private static final double LEAST_SHRINK = 0.5;

    private static final double MOST_SHRINK = 0.05;

    public static ProximalStep of(double[] base, double objective, double[] gradient, double[] target, Nonsmooth term) {
        double fall = -Vectors.dot(gradient, Vectors.minus(target, base)) - term.change(base, target);
        return new ProximalStep(base, target, objective, Math.max(0, fall), 1);
    }

    public double[] point() {
        if (share == 1) {
            return target;
        }
        double[] point = base.clone();
        Vectors.addScaled(point, share, Vectors.minus(target, base));
        return point;
    }

    public boolean succeeds(double reached) {
        return reached <= objective - SUFFICIENT * share * fall + ROUNDING * Math.abs(objective);
    }

    public ProximalStep shorter(double reached) {
        double vertex = share * fall / (2 * (reached - objective + share * fall));
        double factor = vertex > MOST_SHRINK ? Math.min(vertex, LEAST_SHRINK) : MOST_SHRINK;
        return new ProximalStep(base, target, objective, fall, factor * share);
    }
}
