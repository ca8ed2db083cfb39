package admm.internal.core.tuning;

import admm.internal.core.BreakdownException;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.linalg.Vectors;
import java.util.Collections;

/** A share of Newton's step on the pooled problem, from a point at which all agents were evaluated. */
public record DampedStep(PooledEvaluation base, double[] direction, double share) {
    /** Armijo's share of the fall that the slope promises. */
    private static final double SUFFICIENT = 1e-4;

    /** Each trial costs a round trip, so a failed step shrinks by more than the usual half. */
    private static final double SHRINK = 0.3;

    /** Over a step of this share of the point, in working units, the objective's fall can drown in its rounding. */
    private static final double TINY = 1e-5;

    public static DampedStep from(PooledEvaluation base, Formulation formulation) {
        double[] target = NewtonTarget.from(formulation, base.point(), base.gradient(), base.curvature())
                .point();
        if (!Vectors.isFinite(target)) {
            throw new BreakdownException("the pooled Hessian gives no Newton step. Set solver.method = tuned.");
        }
        return new DampedStep(base, Vectors.minus(target, base.point()), 1);
    }

    /** Whether the objective has fallen by at least so much from one point to the other, or they are too close to tell. */
    public static boolean isNoWorse(PooledEvaluation next, PooledEvaluation before, double fall) {
        boolean isTiny =
                Vectors.distance(next.point(), before.point()) <= TINY * Math.max(1, Vectors.norm(before.point()));
        return Double.isFinite(next.objective()) && (isTiny || !(next.objective() > before.objective() - fall));
    }

    public NewtonProposal proposal() {
        double[] point = base.point().clone();
        Vectors.addScaled(point, share, direction);
        return NewtonProposal.of(
                point,
                Collections.nCopies(base.derivatives().size(), base.point()),
                base.gradients(),
                base.curvature());
    }

    public boolean succeeds(PooledEvaluation atProposal) {
        return isNoWorse(atProposal, base, -SUFFICIENT * share * Vectors.dot(base.gradient(), direction));
    }

    public DampedStep shorter() {
        return new DampedStep(base, direction, SHRINK * share);
    }
}
