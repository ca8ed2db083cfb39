package admm.internal.core.prox;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;

/** A solver that needs no warm start, and so has nothing to remember between steps. */
abstract class ClosedFormProx implements ProxSolver {
    private final ConvexCost cost;

    ClosedFormProx(ConvexCost cost) {
        this.cost = cost;
    }

    /** Writes the prox of the anchor into x, which is another array. */
    abstract void minimize(double[] anchor, double[] x);

    @Override
    public final double step(double[] anchor, double[] x) {
        minimize(anchor, x);
        double value = cost.value(x);
        if (Double.isNaN(value) || !Vectors.isFinite(x)) {
            throw new BreakdownException("the prox step left the range of floating-point numbers");
        }
        return value;
    }

    @Override
    public final Symmetric refreshHessian(double[] x) {
        return cost.hessian(x);
    }

    @Override
    public final double[] memory() {
        return new double[0];
    }

    @Override
    public final void restore(double[] memory) {}
}
