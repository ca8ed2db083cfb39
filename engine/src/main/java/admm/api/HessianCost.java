package admm.api;

/** A twice differentiable cost. If every agent has one, the run has a predicted rate and a direct measure of its error. */
public interface HessianCost extends GradientCost {
    /** ∇²f(x): K rows of K numbers, symmetric and positive semidefinite. */
    double[][] hessian(double[] x);
}
