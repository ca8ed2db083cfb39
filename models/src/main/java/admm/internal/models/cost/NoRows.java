package admm.internal.models.cost;

import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.GramProx;
import admm.internal.core.prox.ProxOptions;
import admm.internal.core.prox.ProxSolver;
import admm.internal.core.prox.SmoothCost;
import java.util.Arrays;

/** The cost 0, of a site that is left out of a fit. It keeps its place in the network, and may hold the l1 term. */
public record NoRows(int dimension) implements ConvexCost, SmoothCost {
    @Override
    public double value(double[] x) {
        return 0;
    }

    @Override
    public double[] gradient(double[] x) {
        return new double[dimension];
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        return 0;
    }

    @Override
    public Symmetric hessian(double[] x) {
        return new Symmetric.Diagonal(new double[dimension]);
    }

    @Override
    public Operator hessianOperator(double[] x) {
        return hessian(x);
    }

    @Override
    public double hessianEffort() {
        return 0;
    }

    @Override
    public ProxSolver proxSolver(ProxOptions options) {
        return new GramProx(this, options.nonsmooth());
    }
}
