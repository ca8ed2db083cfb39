package admm.internal.core.prox;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;

/**
 * f(x) = exp(β'x).
 *
 * <p>Its prox is anchor − e^u P⁻¹β, where u solves u + q e^u = β'anchor and q = β'P⁻¹β.
 */
public final class Exponential implements ConvexCost {
    /** Only a bound on the loop: from its start, the root takes a few. */
    private static final int MAX_ITERATIONS = 100;
    /** Newton's method squares the error, so after such a change only rounding is left. */
    private static final double LAST_CHANGE = 1e-9;

    private final double[] beta;

    public Exponential(double[] beta) {
        this.beta = beta.clone();
    }

    @Override
    public int dimension() {
        return beta.length;
    }

    @Override
    public double value(double[] x) {
        return StrictMath.exp(Vectors.dot(beta, x));
    }

    @Override
    public double[] gradient(double[] x) {
        return Vectors.scaled(value(x), beta);
    }

    @Override
    public Symmetric hessian(double[] x) {
        int dimension = beta.length;
        double value = value(x);
        double[] entries = new double[dimension * dimension];
        Arrays.setAll(entries, at -> beta[at / dimension] * beta[at % dimension] * value);
        return new Symmetric.Dense(dimension, entries);
    }

    @Override
    public double[] hessianDiagonal(double[] x) {
        double value = value(x);
        return Arrays.stream(beta).map(entry -> entry * entry * value).toArray();
    }

    @Override
    public ProxSolver proxSolver(ProxOptions options) {
        if (options.nonsmooth() != null) {
            throw new IllegalArgumentException("an exponential cost takes no l1 term or bounds");
        }
        return new Solver();
    }

    /** The root of u + q e^u = s. From a start above it Newton's method only falls, so e^u never grows. */
    private static double exponent(double q, double s) {
        double logQ = StrictMath.log(q);
        double u = s + logQ > 1 ? StrictMath.log(s + logQ) - logQ : s;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double pull = StrictMath.exp(u + logQ);
            double change = (u - s + pull) / (1 + pull);
            u -= change;
            if (!(Math.abs(change) > LAST_CHANGE)) {
                break;
            }
        }
        return u;
    }

    private final class Solver extends ClosedFormProx {
        private double[] direction = beta;
        private double q;

        Solver() {
            super(Exponential.this);
        }

        @Override
        public void setPenalty(Symmetric penalty) {
            direction = penalty.factor()
                    .orElseThrow(() -> new BreakdownException("the penalty is not positive definite"))
                    .solve(beta);
            q = Vectors.dot(beta, direction);
        }

        @Override
        void minimize(double[] anchor, double[] x) {
            double u = exponent(q, Vectors.dot(beta, anchor));
            double value = StrictMath.exp(u);
            for (int k = 0; k < x.length; k++) {
                x[k] = anchor[k] - value * direction[k];
            }
            // A far anchor cancels in the line above. One Newton step along the same direction wins the digits back.
            double correction = value * (u - Vectors.dot(beta, x)) / (1 + q * value);
            Vectors.addScaled(x, correction, direction);
        }
    }
}
