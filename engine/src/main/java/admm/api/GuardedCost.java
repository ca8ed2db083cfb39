package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.BreakdownException;
import admm.internal.core.Limits;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.ProxOptions;
import admm.internal.core.prox.ProxSolver;
import admm.internal.core.prox.Quadratic;
import admm.internal.core.prox.SmoothProx;
import admm.internal.engine.cost.ConvexityCheck;
import admm.internal.engine.cost.Faults;
import admm.internal.engine.pipe.CostChannel;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A user's cost as the engine sees it. The two never share an array, every answer is checked, and a fault is put down
 * to the cost. Messages reach other nodes, so they show no point.
 */
final class GuardedCost implements ConvexCost {
    private final Cost user;
    private final int agent;
    private final int dimension;

    /** Newton's line search tries points far out, and backs away from an infinite gradient by itself. */
    private final boolean searching;

    private GuardedCost(Cost user, int agent, boolean searching) {
        this.user = user;
        this.agent = agent;
        this.searching = searching;
        this.dimension = call("dimension", user::dimension);
        if (dimension < 1 || dimension > Limits.MAX_DIMENSION) {
            throw fault("dimension returned " + dimension + ", but must be from 1 to " + Limits.MAX_DIMENSION + ".");
        }
    }

    /** {@code agent} counts from 1. */
    static ConvexCost of(Cost user, int agent) {
        return new GuardedCost(user, agent, false);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public Knowledge knowledge() {
        if (user instanceof ProxCost) {
            return Knowledge.SCALAR_PROX;
        }
        return user instanceof HessianCost && dimension <= Limits.MAX_DENSE_DIMENSION
                ? Knowledge.HESSIAN
                : Knowledge.GRADIENT;
    }

    @Override
    public double value(double[] x) {
        double value = call("value", () -> user.value(x.clone()));
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = copy("gradient", call("gradient", () -> ((GradientCost) user).gradient(x.clone())));
        if (!searching || Arrays.stream(gradient).anyMatch(Double::isNaN)) {
            requireFinite("gradient", gradient);
        }
        return gradient;
    }

    @Override
    public Symmetric hessian(double[] x) {
        double[][] rows = call("hessian", () -> ((HessianCost) user).hessian(x.clone()));
        if (rows.length != dimension) {
            throw fault("hessian returned " + rows.length + " rows, but the dimension is " + dimension + ".");
        }
        double[] entries = new double[dimension * dimension];
        for (int i = 0; i < dimension; i++) {
            System.arraycopy(requireFinite("hessian", copy("hessian", rows[i])), 0, entries, i * dimension, dimension);
        }
        try {
            // A quadratic's constructor checks symmetry and convexity, and evens out rounding.
            return Quadratic.linear(new Symmetric.Dense(dimension, entries), x).hessian(x);
        } catch (BadInputException refused) {
            throw fault(refused.getMessage() + ".");
        }
    }

    @Override
    public ProxSolver proxSolver(ProxOptions options) {
        ProxSolver solver =
                user instanceof ProxCost own ? new OwnProx(own) : SmoothProx.of(new GuardedCost(user, agent, true));
        return new ConvexityCheck(
                solver,
                () -> fault(
                        (user instanceof ProxCost
                                ? "value and prox do not belong to one convex function.\nprox must minimise value(w) + (penalty / 2) ‖w − anchor‖² within convex constraints."
                                : "value and gradient do not belong to one convex function.\nCompare the gradient with differences of the value.")));
    }

    private final class OwnProx implements ProxSolver {
        private final ProxCost cost;
        private double penalty;

        OwnProx(ProxCost cost) {
            this.cost = cost;
        }

        @Override
        public void setPenalty(Symmetric scalar) {
            penalty = ((Symmetric.Scalar) scalar).value();
        }

        @Override
        public double step(double[] anchor, double[] x) {
            if (!Vectors.isFinite(anchor)) {
                throw new BreakdownException("the prox step left the range of floating-point numbers");
            }
            double[] minimizer =
                    requireFinite("prox", copy("prox", call("prox", () -> cost.prox(anchor.clone(), penalty))));
            System.arraycopy(minimizer, 0, x, 0, dimension);
            double value = value(x);
            if (!Double.isFinite(value)) {
                throw fault(
                        "value is not finite at a point that prox returned.\nLeave the constraints out of value: rounding can put a point just outside them.");
            }
            return value;
        }

        @Override
        public Symmetric refreshHessian(double[] x) {
            throw new IllegalStateException("a cost with only a prox is never asked for its Hessian");
        }

        @Override
        public double[] memory() {
            return new double[0];
        }

        @Override
        public void restore(double[] memory) {}
    }

    private <T> T call(String method, Supplier<@Nullable T> code) {
        T answer;
        try {
            answer = code.get();
        } catch (OutOfMemoryError exhausted) {
            throw exhausted;
        } catch (CostChannel.Fault remote) {
            throw fault(method + " " + remote.getMessage());
        } catch (Throwable thrown) {
            throw new BadInputException(title() + method + " threw " + Faults.describe(thrown), thrown);
        }
        if (answer == null) {
            throw fault(method + " returned null.");
        }
        return answer;
    }

    private double[] copy(String method, double @Nullable [] answer) {
        if (answer == null || answer.length != dimension) {
            throw fault(method + " returned " + (answer == null ? 0 : answer.length) + " numbers, but the dimension is "
                    + dimension + ".");
        }
        return answer.clone();
    }

    private double[] requireFinite(String method, double[] numbers) {
        for (int k = 0; k < numbers.length; k++) {
            if (!Double.isFinite(numbers[k])) {
                throw fault(
                        method + " returned " + numbers[k] + " at index " + k + ", but every number must be finite.");
            }
        }
        return numbers;
    }

    private BadInputException fault(String text) {
        return new BadInputException(title() + text);
    }

    private String title() {
        String origin =
                user instanceof ProcessCost ? "" : " (" + user.getClass().getName() + ")";
        return "The cost of agent " + agent + origin + " is at fault: ";
    }
}
