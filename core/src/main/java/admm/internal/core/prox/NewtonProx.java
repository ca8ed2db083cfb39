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
    /** Of the slack, for one Newton system. The rest is for the error of the quadratic model. */
    private static final double FORCING_SHARE = 0.25;
    /** The error per unit of a step that is assumed until a contraction has been seen. */
    private static final double UNSEEN_ERROR = 1e3;
    /** A Hessian that does not halve the steps no longer describes the cost. */
    private static final double POOR_CONTRACTION = 0.5;
    /** About what Newton's method needs near the minimizer. */
    private static final int MOVES_WHEN_FRESH = 2;
    /** A share of ‖x‖. The error of a Hessian from so near, times the step, is rounding. */
    private static final double FRESH = 1e-8;
    /** A start with a larger cost leaves no room for the products of a Newton step. */
    private static final double MAX_FIRST_VALUE = 1e200;
    /** Shares of the warm start. They fall ever faster, as each costs a pass over the data. */
    private static final double[] START_SHARES = {1, 1e-1, 1e-2, 1e-4, 1e-8, 0};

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

    /**
     * A step to the minimizer of the quadratic model.
     *
     * @param allowed the error with which the prox step may end there
     * @param contraction its length over that of the move before it; NaN if the two cannot be compared
     */
    private record Move(double[] target, double decrease, double length, double allowed, double contraction) {
        static Move none(Pulled point) {
            return new Move(point.x(), 0, 0, 0, Double.NaN);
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
        Descent descent = new Descent(centre, tilt, x);
        Move move = descent.propose();
        while (!isLast(move)) {
            if (!isFresh(descent.point) && worthRefreshing(move)) {
                descent.relinearize();
            } else {
                descent.take(move);
            }
            move = descent.propose();
        }
        return finish(descent.point, move, x);
    }

    /** Newton's iterations within one prox step. */
    private final class Descent {
        private final Function<double[], Pulled> evaluate;
        private final double[] start;
        private Pulled point;
        private int iterations;
        /** The decrease that the last move promised, if it was taken in full with the Hessian that is still in use. */
        private double earlier = Double.NaN;

        private double lowest = Double.POSITIVE_INFINITY;
        private int stalls;
        private boolean atFloor;

        Descent(double[] centre, double[] tilt, double[] start) {
            this.start = start;
            evaluate = trial -> pulled(sample(trial), centre, tilt);
            point = pulled(last == null ? firstSample(start) : last, centre, tilt);
        }

        /** Newton's move, or none if the point is already as good as it can or need be. */
        Move propose() {
            if (atFloor) {
                return Move.none(point);
            }
            if (++iterations > MAX_ITERATIONS) {
                throw new BreakdownException(
                        "the prox step did not converge in " + MAX_ITERATIONS + " Newton iterations");
            }
            if (options.matrixFree() && iterations > 1) {
                // Here a solve costs many evaluations, so it pays to avoid one, and to make it with a new Hessian.
                if (errorBound(point) <= allowedError(point.x())) {
                    return Move.none(point);
                }
                if (!isFresh(point)) {
                    linearizeAt(point.x());
                }
            }
            double[] target = subproblem(point.x()).minimize(point.gradient(), point.x());
            double decrease = -LineSearch.linearChange(point.gradient(), point.x(), target, options.nonsmooth());
            double length = norm(Vectors.minus(target, point.x()));
            double allowed = Math.max(allowedError(target), Math.ulp(1.0) * norm(target));
            if (!point.isFinite() || !Double.isFinite(decrease + length + allowed)) {
                throw new BreakdownException("the prox step left the range of floating-point numbers");
            }
            return new Move(target, decrease, length, allowed, Math.sqrt(decrease / earlier));
        }

        /** Goes as far along the move as the line search allows. */
        void take(Move move) {
            Nonsmooth term = options.nonsmooth();
            boolean mayBeRounding = isFresh(point) && LineSearch.nearFloor(point, move.target(), move.decrease());
            Pulled next =
                    LineSearch.towards(move.target(), point, evaluate, term).orElse(point);
            if (term == null) {
                next = LineSearch.lengthened(point, next, evaluate);
            }
            boolean stuck = Arrays.equals(next.x(), point.x());
            point = next;
            if (mayBeRounding) {
                stalls += move.decrease() > STAGNATION * lowest ? 1 : 0;
                lowest = Math.min(lowest, move.decrease());
                atFloor = stuck || stalls == MAX_STALLS;
            }
            if (atFloor) {
                return;
            }
            if (stuck && Arrays.equals(hessianPoint, point.x())) {
                throw new BreakdownException(
                        "the prox step found no way down: the cost is not convex and smooth, or its gradient is wrong");
            }
            if (Arrays.equals(point.x(), move.target())
                    && cost.keepsCurvature(requireNonNull(hessianPoint), point.x())) {
                earlier = move.decrease();
            } else {
                relinearize();
            }
        }

        void relinearize() {
            linearizeAt(point.x());
            earlier = Double.NaN;
        }

        private double allowedError(double[] end) {
            return options.slack() * norm(Vectors.minus(end, start));
        }
    }

    private boolean isLast(Move move) {
        return move.decrease() <= 0 || move.length() * errorShare(move.contraction()) <= move.allowed();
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
        return options.slack() > 0 ? UNSEEN_ERROR : 1;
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

    /** Whether a new Hessian and the moves after it cost less than the moves still needed with the old one. */
    private boolean worthRefreshing(Move move) {
        double movesLeft = StrictMath.log(move.allowed() / move.length()) / StrictMath.log(move.contraction());
        return move.contraction() > POOR_CONTRACTION || movesLeft > MOVES_WHEN_FRESH + cost.hessianEffort();
    }

    /** Whether the Hessian was taken so near that a new one would be no better. */
    private boolean isFresh(Pulled point) {
        return Vectors.distance(requireNonNull(hessianPoint), point.x())
                <= FRESH * Vectors.norm(point.x()) + LineSearch.SPECK;
    }

    /** The value at the target comes from the quadratic model, whose error is of third order in a short step. */
    private double finish(Pulled point, Move move, double[] x) {
        last = point.sample();
        double[] step = Vectors.minus(move.target(), point.x());
        double curvature = Math.max(0, move.decrease() - requireNonNull(penalty).quadraticForm(step));
        System.arraycopy(move.target(), 0, x, 0, x.length);
        Nonsmooth term = options.nonsmooth();
        return last.value() + Vectors.dot(last.gradient(), step) + curvature / 2 + (term == null ? 0 : term.value(x));
    }

    /** The warm start, drawn towards zero until the cost is finite. */
    private Sample firstSample(double[] start) {
        Nonsmooth term = options.nonsmooth();
        for (double share : START_SHARES) {
            double[] x = Vectors.scaled(share, start);
            Sample sample = sample(term == null ? x : term.clamp(x));
            if (Math.abs(sample.value()) < MAX_FIRST_VALUE && Vectors.isFinite(sample.gradient())) {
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
                            Math.max(LEAST_FORCING, FORCING_SHARE * options.slack()));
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
