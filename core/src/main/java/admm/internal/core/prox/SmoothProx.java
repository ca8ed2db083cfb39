package admm.internal.core.prox;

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
    /** Short enough to stay within a narrow domain, and long enough to keep half the digits. */
    private static final double RELATIVE_STEP = Math.sqrt(Math.ulp(1.0));
    /** Each quarters the step, so after these it is lost in the rounding of x. */
    private static final int MAX_SHORTENINGS = 14;
    /** A guess at what a cost's own Hessian takes: one gradient for every so many unknowns. */
    private static final double UNKNOWNS_PER_GRADIENT = 10;
    /** A share of the largest entry, just above its rounding. */
    private static final double LEAST_SHIFT = 1e-12;
    /** Long before this share, the diagonal dominates any matrix that is differenced. */
    private static final double MOST_SHIFT = 1e4;

    private SmoothProx() {}

    /** The cost must know its gradient. Its own {@link ConvexCost#proxSolver} is never called, and so may call this. */
    public static ProxSolver of(ConvexCost cost) {
        if (cost.knowledge() == ConvexCost.Knowledge.SCALAR_PROX) {
            throw new IllegalArgumentException("Newton's method needs a cost with a gradient");
        }
        boolean matrixFree =
                cost.knowledge() == ConvexCost.Knowledge.GRADIENT && cost.dimension() > MAX_DIFFERENCED_DIMENSION;
        return new NewtonProx(new Adapter(cost), new ProxOptions(null, 0, matrixFree));
    }

    private record Adapter(ConvexCost cost) implements SmoothCost {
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
            if (cost.knowledge() == ConvexCost.Knowledge.HESSIAN) {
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
            return new Differences(this, x);
        }

        @Override
        public double hessianEffort() {
            return cost.knowledge() == ConvexCost.Knowledge.HESSIAN
                    ? 1 + dimension() / UNKNOWNS_PER_GRADIENT
                    : 2.0 * dimension();
        }
    }

    /** Central differences, which unlike one-sided ones are still linear in the vector where the curvature jumps. */
    private record Differences(SmoothCost cost, double[] x) implements Operator {
        @Override
        public void multiply(double[] vector, double[] product) {
            double norm = Vectors.norm(vector);
            double reach = 0;
            for (int k = 0; k < x.length; k++) {
                reach += Math.abs(vector[k] / norm) * Math.max(1, Math.abs(x[k]));
            }
            double[] behind = new double[x.length];
            double step = RELATIVE_STEP * reach / norm;
            // The cost may be finite only very near.
            for (int trial = 0; norm > 0 && trial < MAX_SHORTENINGS; trial++, step /= 4) {
                if (gradientAt(step, vector, product) && gradientAt(-step, vector, behind)) {
                    for (int k = 0; k < x.length; k++) {
                        product[k] = (product[k] - behind[k]) / (2 * step);
                    }
                    return;
                }
            }
            Arrays.fill(product, 0);
        }

        private boolean gradientAt(double step, double[] vector, double[] gradient) {
            double[] beside = x.clone();
            Vectors.addScaled(beside, step, vector);
            return Double.isFinite(cost.evaluate(beside, gradient)) && Vectors.isFinite(gradient);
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
        for (double share = LEAST_SHIFT;
                largest > 0 && share < MOST_SHIFT && shifted.factor().isEmpty();
                share *= 10) {
            shifted = matrix.plus(new Symmetric.Scalar(matrix.dimension(), share * largest));
        }
        return shifted;
    }
}
