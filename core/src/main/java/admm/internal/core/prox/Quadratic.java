package admm.internal.core.prox;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** f(x) = ½ (x − c)' H (x − c) + b'x, with H positive semidefinite. Its prox solves (H + P) w = P anchor + H c − b. */
public final class Quadratic implements ConvexCost {
    /** What rounding may leave of a zero, in a matrix scaled to a unit diagonal. */
    private static final double ROUNDING = 1e-12;

    private final Symmetric hessian;
    private final double[] center;
    private final double[] linear;

    private Quadratic(Symmetric hessian, double[] center, double[] linear) {
        if (center.length != hessian.dimension()) {
            throw new BadInputException("the hessian is " + hessian.dimension() + " × " + hessian.dimension()
                    + ", but the vector beside it has " + center.length + " entries");
        }
        this.hessian = requireSemidefinite(symmetrized(hessian));
        this.center = center;
        this.linear = linear;
    }

    /** ½ (x − center)' H (x − center). */
    public static Quadratic centered(Symmetric hessian, double[] center) {
        return new Quadratic(hessian, center.clone(), new double[center.length]);
    }

    /** ½ x'Hx + linear'x. */
    public static Quadratic linear(Symmetric hessian, double[] linear) {
        return new Quadratic(hessian, new double[linear.length], linear.clone());
    }

    private static Symmetric symmetrized(Symmetric matrix) {
        if (!(matrix instanceof Symmetric.Dense dense)) {
            return matrix;
        }
        int dimension = matrix.dimension();
        if (dimension == 1) {
            return new Symmetric.Scalar(1, matrix.get(0, 0));
        }
        double[] entries = dense.entries().clone();
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < i; j++) {
                double below = matrix.get(i, j);
                double above = matrix.get(j, i);
                double size = Math.sqrt(Math.abs(matrix.get(i, i))) * Math.sqrt(Math.abs(matrix.get(j, j)));
                if (Math.abs(below - above) > ROUNDING * size) {
                    throw new BadInputException("the hessian is not symmetric: row " + (j + 1) + ", column " + (i + 1)
                            + " holds " + above + ", but row " + (i + 1) + ", column " + (j + 1) + " holds " + below);
                }
                entries[j * dimension + i] = below;
            }
        }
        return new Symmetric.Dense(dimension, entries);
    }

    private static Symmetric requireSemidefinite(Symmetric matrix) {
        int dimension = matrix.dimension();
        double[] allowance = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            double entry = matrix.get(i, i);
            if (!(entry >= 0)) {
                throw notConvex("its diagonal entry " + (i + 1) + " is " + entry);
            }
            allowance[i] = Math.max(ROUNDING * entry, Double.MIN_NORMAL);
        }
        if (matrix instanceof Symmetric.Dense
                && matrix.plus(new Symmetric.Diagonal(allowance)).factor().isEmpty()) {
            throw notConvex("it has a negative eigenvalue. If it is meant to be singular, write its entries in full");
        }
        return matrix;
    }

    private static BadInputException notConvex(String reason) {
        return new BadInputException(
                "the cost is not convex: the hessian must be positive semidefinite, but " + reason);
    }

    @Override
    public int dimension() {
        return center.length;
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < center.length; i++) {
            double distance = x[i] - center[i];
            double halfRow = 0.5 * hessian.get(i, i) * distance;
            if (hessian instanceof Symmetric.Dense) {
                for (int j = 0; j < i; j++) {
                    halfRow += hessian.get(i, j) * (x[j] - center[j]);
                }
            }
            sum += halfRow * distance + linear[i] * x[i];
        }
        return sum;
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = hessian.times(Vectors.minus(x, center));
        Vectors.addScaled(gradient, 1, linear);
        return gradient;
    }

    @Override
    public Symmetric hessian(double[] x) {
        return hessian;
    }

    @Override
    public ProxSolver proxSolver(ProxOptions options) {
        if (options.nonsmooth() != null) {
            throw new IllegalArgumentException("a quadratic cost takes no l1 term or bounds");
        }
        return new Solver();
    }

    private final class Solver extends ClosedFormProx {
        private final double[] pull = Vectors.minus(hessian.times(center), linear);
        private @Nullable Symmetric penalty;
        private @Nullable Factor factor;

        Solver() {
            super(Quadratic.this);
        }

        @Override
        public void setPenalty(Symmetric penalty) {
            this.penalty = penalty;
            factor = hessian.plus(penalty)
                    .factor()
                    .orElseThrow(() -> new BreakdownException(
                            "the penalty is too small or too large beside the quadratic cost's hessian"));
        }

        @Override
        void minimize(double[] anchor, double[] x) {
            requireNonNull(penalty).multiply(anchor, x);
            Vectors.addScaled(x, 1, pull);
            requireNonNull(factor).solveInPlace(x);
        }
    }
}
