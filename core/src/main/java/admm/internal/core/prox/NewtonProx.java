package admm.internal.core.prox;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The prox of a smooth cost, by Newton's method with a line search.
 *
 * <p>Passes over the data are what costs, so two things outlive a step. The Hessian is kept for as long as the steps
 * that it gives shrink fast enough. And the last correction of a step is applied without evaluating the cost again; the
 * next step sets out from the point before it, whose gradient is known. Once the iteration settles, a prox step is one
 * evaluation. Both caches are functions of a point, so those two points are all that a checkpoint needs.
 */
public final class NewtonProx implements TiltedProx {
    /** An exponential that is about to overflow loses one unit of its exponent per iteration. */
    private static final int MAX_ITERATIONS = 2_000;
    /** How far, at most, conjugate gradients reduce the residual of one Newton system. */
    private static final double LEAST_FORCING = 1e-4;
    /** Steps that shrink by less than this are not converging. */
    private static final double STAGNATION = 0.95;
    /** After this many tiny steps that did not shrink, rounding is all that is left. */
    private static final int MAX_STALLS = 2;

    private final SmoothCost cost;
    private final ProxOptions options;
    private @Nullable Symmetric penalty;
    private @Nullable Sample last;
    private double @Nullable [] hessianPoint;
    private @Nullable Operator hessian;
    private @Nullable Subproblem subproblem;

    /** The cost alone. */
    private record Sample(double[] x, double value, double[] gradient) {}

    /** The cost plus the tilt and the penalty's pull towards the centre. */
    private record Pulled(Sample sample, double value, double[] gradient, double magnitude)
            implements LineSearch.Point {
        @Override
        public double[] x() {
            return sample.x();
        }
    }

    public NewtonProx(SmoothCost cost, ProxOptions options) {
        this.cost = cost;
        this.options = options;
    }

    @Override
    public void setPenalty(Symmetric penalty) {
        this.penalty = penalty;
        subproblem = null;
    }

    @Override
    public double step(double[] centre, double[] tilt, double[] x) {
        Nonsmooth term = options.nonsmooth();
        Function<double[], Pulled> evaluate = trial -> pulled(sample(trial), centre, tilt);
        Pulled point = pulled(last == null ? firstSample(x) : last, centre, tilt);
        // The decrease that the last step promised, if it was taken in full with the Hessian that is still in use.
        double earlier = Double.NaN;
        double lowest = Double.POSITIVE_INFINITY;
        int stalls = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            if (options.matrixFree() && iteration > 0) {
                // Here a solve costs many evaluations, so it pays to avoid one, and to make it with a new Hessian.
                if (errorBound(point) <= options.slack() * norm(Vectors.minus(point.x(), x))) {
                    return finish(point, point.x(), 0, x);
                }
                if (!isFresh(point)) {
                    linearizeAt(point.x());
                }
            }
            double[] target = subproblem(point.x()).minimize(point.gradient(), point.x());
            double decrease = -LineSearch.linearChange(point.gradient(), point.x(), target, term);

            double length = norm(Vectors.minus(target, point.x()));
            double allowed = Math.max(options.slack() * norm(Vectors.minus(target, x)), Math.ulp(1.0) * norm(target));
            if (!point.isFinite() || !Double.isFinite(decrease + length + allowed)) {
                throw new BreakdownException("the prox step left the range of floating-point numbers");
            }
            double contraction = Math.sqrt(decrease / earlier);
            boolean nearFloor = LineSearch.nearFloor(point, target, decrease);
            boolean fresh = isFresh(point);
            if (decrease <= 0 || length * errorShare(contraction) <= allowed) {
                return finish(point, target, decrease, x);
            }
            if (!fresh && worthRefreshing(contraction, allowed / length)) {
                linearizeAt(point.x());
                earlier = Double.NaN;
                continue;
            }
            Pulled next = LineSearch.towards(target, point, evaluate, term).orElse(point);
            if (term == null) {
                next = LineSearch.lengthened(point, next, evaluate);
            }
            boolean full = Arrays.equals(next.x(), target);
            if (fresh && nearFloor) {
                stalls += decrease > STAGNATION * lowest ? 1 : 0;
                lowest = Math.min(lowest, decrease);
                if (stalls == MAX_STALLS || Arrays.equals(next.x(), point.x())) {
                    return finish(next, next.x(), 0, x);
                }
            }
            if (Arrays.equals(next.x(), point.x()) && Arrays.equals(hessianPoint, point.x())) {
                throw new BreakdownException(
                        "the prox step found no way down: the cost is not convex and smooth, or its gradient is wrong");
            }
            point = next;

            earlier = full ? decrease : Double.NaN;
            if (!full) {
                linearizeAt(point.x());
            }
        }
        throw new BreakdownException("the prox step did not converge in " + MAX_ITERATIONS + " Newton iterations");
    }

    /**
     * The error after a step, per unit of its length. It allows for the whole series of steps still to come, this one
     * included, as the contraction seen in one direction understates the worst one. Where none has been seen, only a step
     * that is negligible counts as the last.
     */
    private double errorShare(double contraction) {
        if (contraction < STAGNATION) {
            return 1 / (1 - contraction);
        }
        return options.slack() > 0 ? 1e3 : 1;
    }

    /** The objective curves at least as much as P, so a subgradient's norm in P⁻¹ bounds the error's norm in P. */
    private double errorBound(Pulled point) {
        Nonsmooth term = options.nonsmooth();
        double[] slopes = point.gradient().clone();
        if (term != null) {
            Arrays.setAll(slopes, k -> term.slope(k, slopes[k], point.x()[k]));
        }
        return requireNonNull(penalty)
                .factor()
                .map(factor -> Math.sqrt(Vectors.dot(slopes, factor.solve(slopes))))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean worthRefreshing(double contraction, double reductionNeeded) {

        return contraction > 0.5
                || StrictMath.log(reductionNeeded) / StrictMath.log(contraction) > 2 + cost.hessianEffort();
    }

    /** Whether the Hessian was taken so near that a new one would be no better. */
    private boolean isFresh(Pulled point) {
        return Vectors.distance(requireNonNull(hessianPoint), point.x())
                <= 1e-8 * Vectors.norm(point.x()) + LineSearch.SPECK;
    }

    /** The value at the target comes from the quadratic model, whose error is of third order in a short step. */
    private double finish(Pulled point, double[] target, double decrease, double[] x) {
        last = point.sample();
        double[] step = Vectors.minus(target, point.x());
        double curvature = Math.max(0, decrease - requireNonNull(penalty).quadraticForm(step));
        System.arraycopy(target, 0, x, 0, x.length);
        Nonsmooth term = options.nonsmooth();
        return last.value() + Vectors.dot(last.gradient(), step) + curvature / 2 + (term == null ? 0 : term.value(x));
    }

    /** The warm start, drawn towards zero until the cost is finite. */
    private Sample firstSample(double[] start) {
        Nonsmooth term = options.nonsmooth();
        for (double share : new double[] {1, 1e-1, 1e-2, 1e-4, 1e-8, 0}) {
            double[] x = Vectors.scaled(share, start);
            Sample sample = sample(term == null ? x : term.clamp(x));
            if (Math.abs(sample.value()) < 1e200 && Vectors.isFinite(sample.gradient())) {
                return sample;
            }
        }
        throw new BreakdownException("the cost or its gradient is not finite at the start, nor at zero");
    }

    private Sample sample(double[] x) {
        double[] gradient = new double[x.length];
        return new Sample(x, cost.evaluate(x, gradient), gradient);
    }

    private Pulled pulled(Sample sample, double[] centre, double[] tilt) {
        double[] offset = Vectors.minus(sample.x(), centre);
        double[] pull = requireNonNull(penalty).times(offset);
        double linear = Vectors.dot(offset, tilt);
        double quadratic = Vectors.dot(offset, pull) / 2;
        double[] gradient = sample.gradient().clone();
        Vectors.addScaled(gradient, 1, tilt);
        Vectors.addScaled(gradient, 1, pull);
        return new Pulled(
                sample,
                sample.value() + linear + quadratic,
                gradient,
                Math.abs(sample.value()) + Math.abs(linear) + quadratic);
    }

    private double norm(double[] vector) {
        return Math.sqrt(Math.max(0, requireNonNull(penalty).quadraticForm(vector)));
    }

    private void linearizeAt(double @Nullable [] x) {
        hessianPoint = x;
        hessian = null;
        subproblem = null;
    }

    private Subproblem subproblem(double[] current) {
        if (subproblem == null) {
            if (hessianPoint == null) {
                hessianPoint = current;
            }
            if (hessian == null) {
                hessian = options.matrixFree() ? cost.hessianOperator(hessianPoint) : cost.hessian(hessianPoint);
            }
            Symmetric pull = requireNonNull(penalty);
            subproblem = !options.matrixFree() && hessian instanceof Symmetric matrix
                    ? Subproblem.exact(matrix.plus(pull), options.nonsmooth())
                    : Subproblem.iterative(
                            Operator.sum(hessian, pull),
                            options.nonsmooth(),
                            Math.max(LEAST_FORCING, options.slack() / 4));
        }
        return subproblem;
    }

    @Override
    public Symmetric refreshHessian(double[] x) {
        Symmetric matrix = cost.hessian(x);
        if (!options.matrixFree() && Vectors.isFinite(matrix.diagonal())) {
            linearizeAt(x.clone());
            hessian = matrix;
        }
        return matrix;
    }

    /** The Hessian's point, then the last sample's, as far as they exist. The second implies the first. */
    @Override
    public double[] memory() {
        return DoubleStream.concat(
                        hessianPoint == null ? DoubleStream.empty() : Arrays.stream(hessianPoint),
                        last == null ? DoubleStream.empty() : Arrays.stream(last.x()))
                .toArray();
    }

    @Override
    public void restore(double[] memory) {
        int dimension = cost.dimension();
        linearizeAt(memory.length == 0 ? null : Arrays.copyOf(memory, dimension));
        last = memory.length > dimension ? sample(Arrays.copyOfRange(memory, dimension, 2 * dimension)) : null;
    }
}
