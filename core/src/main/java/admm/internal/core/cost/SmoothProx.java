package admm.internal.core.cost;

import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;

/**
 * A full-precision prox for any smooth convex cost. Where the cost has no Hessian, differences of its gradient stand
 * in. They only steer Newton's method: the gradient alone decides where it ends.
 */
public final class SmoothProx {
    /** Beyond this, conjugate gradients need fewer gradients than a whole Hessian by differences. */
    private static final int MAX_DIFFERENCED_DIMENSION = 200;

    private static final double RELATIVE_STEP = Math.sqrt(Math.ulp(1.0));

    private SmoothProx() {}

    /** The cost must know its gradient. Its own {@link Cost#proxSolver} is never called, and so may call this. */
    public static ProxSolver of(Cost cost) {
        if (cost.knowledge() == Cost.Knowledge.SCALAR_PROX) {
            throw new IllegalArgumentException("Newton's method needs a cost with a gradient");
        }
        boolean matrixFree =
                cost.knowledge() == Cost.Knowledge.GRADIENT && cost.dimension() > MAX_DIFFERENCED_DIMENSION;
        return new NewtonProx(new Adapter(cost), new ProxOptions(null, 0, matrixFree));
    }

    private record Adapter(Cost cost) implements SmoothCost {
        @Override
        public int dimension() {
            return cost.dimension();
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            double value = cost.value(x);
            if (Double.isFinite(value)) {
                System.arraycopy(cost.gradient(x), 0, gradient, 0, gradient.length);
            }
            return value;
        }

        @Override
        public Symmetric hessian(double[] x) {
            if (cost.knowledge() == Cost.Knowledge.HESSIAN) {
                return cost.hessian(x);
            }
            int dimension = x.length;
            Operator differences = hessianOperator(x);
            double[] entries = new double[dimension * dimension];
            for (int k = 0; k < dimension; k++) {
                double[] unit = new double[dimension];
                unit[k] = 1;
                double[] column = differences.times(unit);
                for (int j = 0; j < dimension; j++) {
                    entries[j * dimension + k] += column[j] / 2;
                    entries[k * dimension + j] += column[j] / 2;
                }
            }
            return semidefinite(new Symmetric.Dense(dimension, entries));
        }

        @Override
        public Operator hessianOperator(double[] x) {
            return new Differences(this, x, cost.gradient(x).clone());
        }

        @Override
        public double hessianEffort() {
            return cost.knowledge() == Cost.Knowledge.HESSIAN ? 1 + dimension() / 10.0 : dimension();
        }
    }

    private record Differences(SmoothCost cost, double[] x, double[] gradient) implements Operator {
        @Override
        public void multiply(double[] vector, double[] product) {
            double norm = Vectors.norm(vector);
            double reach = 0;
            for (int k = 0; k < x.length; k++) {
                reach += Math.abs(vector[k] / norm) * Math.max(1, Math.abs(x[k]));
            }
            // The cost may be finite on one side only, or only very near.
            for (double step = RELATIVE_STEP * reach / norm; Math.abs(step) * norm > 1e-300; step /= -4) {
                double[] beside = x.clone();
                Vectors.addScaled(beside, step, vector);
                if (Double.isFinite(cost.evaluate(beside, product)) && Vectors.isFinite(product)) {
                    for (int k = 0; k < x.length; k++) {
                        product[k] = (product[k] - gradient[k]) / step;
                    }
                    return;
                }
            }
            Arrays.fill(product, 0);
        }

        /** Unknown, which leaves the preconditioning to the penalty. */
        @Override
        public double[] diagonal() {
            return new double[x.length];
        }
    }

    /** Differences are indefinite by their rounding, and by much more across a jump in the curvature. */
    private static Symmetric semidefinite(Symmetric.Dense matrix) {
        double largest = Arrays.stream(matrix.entries()).map(Math::abs).max().orElse(0);
        Symmetric shifted = matrix;
        for (double share = 1e-12;
                largest > 0 && share < 1e4 && shifted.factor().isEmpty();
                share *= 10) {
            shifted = matrix.plus(new Symmetric.Scalar(matrix.dimension(), share * largest));
        }
        return shifted;
    }
}
