package admm.internal.core.prox;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The prox of a cost with a constant Hessian, such as least squares, without a pass over the data.
 *
 * <p>The cost equals its second-order expansion about any base point, but the expansion's rounding grows with the
 * distance from that point, and the problem's condition number magnifies it. So the base moves up whenever the steps
 * have become much shorter than that distance, which happens a few times in a run.
 */
public final class GramProx implements TiltedProx {
    /** A base this many steps away costs a step three of its digits. */
    private static final double FAR = 1e3;
    /** Nearer than this share of ‖x‖, a new base would only stir up the rounding in the gradient. */
    private static final double NEAR = 1e-10;

    private final SmoothCost cost;
    private final @Nullable Nonsmooth term;
    private final Symmetric hessian;
    private final double[] baseGradient;
    private double[] base = {};
    private double baseValue;
    private @Nullable Symmetric penalty;
    private @Nullable Subproblem subproblem;

    public GramProx(SmoothCost cost, @Nullable Nonsmooth term) {
        this.cost = cost;
        this.term = term;
        this.baseGradient = new double[cost.dimension()];
        this.hessian = cost.hessian(new double[cost.dimension()]);
    }

    @Override
    public void setPenalty(Symmetric penalty) {
        this.penalty = penalty;
        subproblem = Subproblem.exact(hessian.plus(penalty), term);
    }

    @Override
    public double step(double[] centre, double[] tilt, double[] x) {
        if (base.length == 0) {
            moveBase(x);
        }
        double[] w = improve(x, centre, tilt);
        double fromBase = Vectors.distance(w, base);
        double size = Vectors.norm(w);
        double moved = Vectors.distance(w, x);
        boolean stale = fromBase > NEAR * size && fromBase > FAR * Math.min(moved, size);
        if (stale) {
            moveBase(w);
        }
        // A step from far out carries the rounding of where it came from.
        if (stale || moved > 2 * size) {
            w = improve(w, centre, tilt);
        }
        System.arraycopy(w, 0, x, 0, x.length);
        double[] offset = Vectors.minus(x, base);
        double value = baseValue + Vectors.dot(baseGradient, offset) + hessian.quadraticForm(offset) / 2;
        if (!Double.isFinite(value)) {
            throw new BreakdownException("the prox step left the range of floating-point numbers");
        }
        return Math.max(0, value) + (term == null ? 0 : term.value(x));
    }

    private double[] improve(double[] x, double[] centre, double[] tilt) {
        double[] gradient = baseGradient.clone();
        // These two nearly cancel, and so come first.
        Vectors.addScaled(gradient, 1, tilt);
        Vectors.addScaled(gradient, 1, hessian.times(Vectors.minus(x, base)));
        Vectors.addScaled(gradient, 1, requireNonNull(penalty).times(Vectors.minus(x, centre)));
        return requireNonNull(subproblem).minimize(gradient, x);
    }

    private void moveBase(double[] x) {
        base = x.clone();
        if (base.length > 0) {
            baseValue = cost.evaluate(base, baseGradient);
        }
    }

    @Override
    public Symmetric refreshHessian(double[] x) {
        return hessian;
    }

    @Override
    public double[] memory() {
        return base.clone();
    }

    @Override
    public void restore(double[] memory) {
        moveBase(memory);
    }
}
