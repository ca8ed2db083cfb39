package admm.internal.core.cost;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Backtracking for a smooth convex function plus an optional l1 term and box.
 *
 * <p>Near a minimizer, differences of values drown in rounding long before gradients do. There the change is judged by
 * the slopes at both ends instead.
 */
final class LineSearch {
    private static final double SUFFICIENT = 0.01;
    /** A change below this share of the value may be rounding. */
    private static final double BLUR = 1e-10;

    /** Near x = 0 nothing gives a scale, and rounding moves the minimizer of a cost of ordinary size by this much. */
    static final double SPECK = 1e-14;

    private static final int MAX_TRIALS = 400;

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

    private LineSearch() {}

    /** The first acceptable point on the way back from the target, or empty if rounding leaves none. */
    static <P extends Point> Optional<P> towards(
            double[] target, P from, Function<double[], P> evaluate, @Nullable Nonsmooth term) {
        double[] direction = Vectors.minus(target, from.x());
        double[] x = target;
        double length = 1;
        for (int trial = 0; trial < MAX_TRIALS && !Arrays.equals(x, from.x()); trial++) {
            P point = evaluate.apply(x);
            double shrink = 0.1;
            if (point.isFinite()) {
                double promised = linearChange(from.gradient(), from.x(), x, term);
                double atMost = linearChange(point.gradient(), from.x(), x, term);
                double change = point.value() - from.value() + (term == null ? 0 : term.change(from.x(), x));
                double blur = BLUR * from.magnitude();
                if (-promised <= blur && change <= blur) {
                    change = (promised + atMost) / 2;
                }
                if (atMost <= 0 || change <= SUFFICIENT * promised) {
                    return Optional.of(point);
                }
                double parabola = promised / (2 * (promised - change));
                shrink = parabola > 0.1 ? Math.min(parabola, 0.5) : 0.1;
            }
            length *= shrink;
            x = from.x().clone();
            Vectors.addScaled(x, length, direction);
            x = term == null ? x : term.clamp(x);
        }
        return Optional.empty();
    }

    /** The objective's change between two points, with the smooth part replaced by its tangent. */
    static double linearChange(double[] gradient, double[] from, double[] to, @Nullable Nonsmooth term) {
        return Vectors.dot(gradient, Vectors.minus(to, from)) + (term == null ? 0 : term.change(from, to));
    }

    /** Whether a step that promises this decrease is so small that rounding may be all there is to it. */
    static boolean nearFloor(Point from, double[] target, double decrease) {
        return decrease <= 1e-16 * from.magnitude()
                || Vectors.distance(target, from.x()) <= 1e-10 * Vectors.norm(target) + SPECK;
    }
}
