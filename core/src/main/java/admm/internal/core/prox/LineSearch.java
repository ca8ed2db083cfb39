package admm.internal.core.prox;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A line search for a smooth convex function plus an optional l1 term and box.
 *
 * <p>It goes by slopes, as differences of values drown in rounding long before gradients do; by convexity, a point at
 * which the function still falls is lower. It looks for a nearly level point, not just a lower one. On a function made of
 * straight pieces, like Huber's loss far from the fit, that point is in a bend, where the next Hessian learns something.
 */
final class LineSearch {
    /** Armijo's rule: the share of the promised decrease that a step must deliver. */
    private static final double SUFFICIENT = 0.01;
    /** The share of the first slope that may be left at an accepted point. */
    private static final double LEVEL = 0.1;
    /** The same for the full step, which is favoured, as it keeps the Hessian in use. */
    private static final double LEVEL_AT_TARGET = 0.5;
    /** With more than this share of the first slope left at its end, a step was too short. */
    private static final double STEEP = 0.8;
    /** They make a step 4,096 times as long, after which a new Hessian is the better guide. */
    private static final int MAX_DOUBLINGS = 12;
    /** A change below this share of the value may be rounding. */
    private static final double BLUR = 1e-10;

    /** Near x = 0 nothing gives a scale, and rounding moves the minimizer of a cost of ordinary size by this much. */
    static final double SPECK = 1e-14;
    /** Enough to cut a step by a tenth at a time over the whole range of doubles. */
    private static final int MAX_TRIALS = 400;
    /** Secants alone can crawl, so every so many trials halve the bracket. */
    private static final int BISECT_EVERY = 3;
    /** A trial keeps this share of the bracket from its ends, so that the bracket shrinks. */
    private static final double END_MARGIN = 0.1;
    /** A decrease below this share of the value is lost in its last bit. */
    private static final double VALUE_ROUNDING = 1e-16;
    /** A share of ‖x‖ that the gradient's rounding can explain in an ill-conditioned problem. */
    private static final double TINY_STEP = 1e-10;

    /** The smooth part's value and gradient at x. */
    interface Point {
        double[] x();

        double value();

        double[] gradient();

        /** The size of the terms that the value is the sum of. */
        double magnitude();

        default boolean isFinite() {
            return Double.isFinite(value()) && Vectors.isFinite(gradient());
        }
    }

    /** One end of the bracket. */
    private record Probe(double length, double[] x, double slope) {
        boolean isAt(double[] other) {
            return Arrays.equals(x, other);
        }
    }

    private LineSearch() {}

    /** The target if it will do, or else a point near the best one before it. Empty if rounding leaves none. */
    static <P extends Point> Optional<P> towards(
            double[] target, P from, Function<double[], P> evaluate, @Nullable Nonsmooth term) {
        double[] direction = Vectors.minus(target, from.x());
        double firstSlope = linearChange(from.gradient(), from.x(), target, term);
        boolean anyDescentWillDo = nearFloor(from, target, -firstSlope);
        Optional<P> best = Optional.empty();
        Probe falling = new Probe(0, from.x(), firstSlope);
        Probe rising = new Probe(1, from.x(), Double.POSITIVE_INFINITY);
        double length = 1;
        double[] x = target;
        for (int trial = 0; trial < MAX_TRIALS && !falling.isAt(x) && !rising.isAt(x); trial++) {
            P point = evaluate.apply(x);
            double slope = point.isFinite()
                    ? linearChange(point.gradient(), from.x(), x, term) / length
                    : Double.POSITIVE_INFINITY;
            boolean level = Math.abs(slope) <= (trial == 0 ? LEVEL_AT_TARGET : LEVEL) * -firstSlope;

            if (slope <= 0) {
                best = Optional.of(point);
                if (level || trial == 0 || anyDescentWillDo) {
                    return best;
                }
                falling = new Probe(length, x, slope);
            } else if (level && seemsLower(from, point, term)) {
                return Optional.of(point);
            } else {
                rising = new Probe(length, x, slope);
            }
            double share = (trial + 1) % BISECT_EVERY == 0 ? 0.5 : falling.slope() / (falling.slope() - rising.slope());
            length = falling.length()
                    + (share > END_MARGIN ? Math.min(share, 1 - END_MARGIN) : END_MARGIN)
                            * (rising.length() - falling.length());
            x = from.x().clone();
            Vectors.addScaled(x, length, direction);
            x = term == null ? x : term.clamp(x);
        }
        return best;
    }

    /** Lengthens a step of a smooth function that was far too short, as where the curvature drops. */
    static <P extends Point> P lengthened(P from, P to, Function<double[], P> evaluate) {
        double[] direction = Vectors.minus(to.x(), from.x());
        if (Vectors.dot(to.gradient(), direction) >= STEEP * Vectors.dot(from.gradient(), direction)) {
            return to;
        }
        P best = to;
        for (int doubling = 0; doubling < MAX_DOUBLINGS; doubling++) {
            double[] x = best.x().clone();
            Vectors.addScaled(x, Math.scalb(1.0, doubling), direction);
            P point = evaluate.apply(x);
            if (!point.isFinite() || Vectors.dot(point.gradient(), direction) >= 0) {
                break;
            }
            best = point;
        }
        return best;
    }

    private static boolean seemsLower(Point from, Point to, @Nullable Nonsmooth term) {
        double promised = linearChange(from.gradient(), from.x(), to.x(), term);
        double change = to.value() - from.value() + (term == null ? 0 : term.change(from.x(), to.x()));
        double blur = BLUR * from.magnitude();
        return change <= (-promised <= blur ? blur : SUFFICIENT * promised);
    }

    /** The objective's change between two points, with the smooth part replaced by its tangent. */
    static double linearChange(double[] gradient, double[] from, double[] to, @Nullable Nonsmooth term) {
        return Vectors.dot(gradient, Vectors.minus(to, from)) + (term == null ? 0 : term.change(from, to));
    }

    /** Whether a step that promises this decrease is so small that rounding may be all there is to it. */
    static boolean nearFloor(Point from, double[] target, double decrease) {
        return decrease <= VALUE_ROUNDING * from.magnitude()
                || Vectors.distance(target, from.x()) <= TINY_STEP * Vectors.norm(target) + SPECK;
    }
}
