package admm.internal.core.prox;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The minimizer of a sum of costs, by a damped Newton method that sees all of them. It serves the offline analysis,
 * never a run's solution.
 */
public final class PooledNewton {
    /** Enough for steps that shrink only linearly to reach rounding. */
    private static final int MAX_ITERATIONS = 300;
    /** The square of a longer x is near to overflow, so no minimizer lies there. */
    private static final double ENDLESS = 1e150;
    /** Near the floor, a decrease that shrinks by less than this is rounding. */
    private static final double STAGNATION = 0.9;
    /** As in the method of Levenberg and Marquardt, a full step earns a longer one. */
    private static final double DAMPING_AFTER_FULL_STEP = 0.1;
    /** Less than the fall, so that steps grow where full and cut ones alternate. */
    private static final double DAMPING_AFTER_CUT_STEP = 4;
    /** A gradient below this share of the first has levelled off. */
    private static final double LEVEL = 1e-9;
    /** A share of the diagonal, well above its rounding, that makes a singular Hessian definite. */
    private static final double RIDGE = 1e-10;

    public static final String ADVICE_FOR_COSTS = "Add a cost that grows in that direction.";

    private final String advice;
    private final List<ConvexCost> costs;
    private final List<ConvexCost> surrogates;
    private final @Nullable Nonsmooth term;
    /** The weight of the curvature that stands in where the Hessian has none. */
    private double damping = 1;

    private record Sum(double[] x, double value, double[] gradient, double magnitude) implements LineSearch.Point {}

    private PooledNewton(List<ConvexCost> costs, @Nullable Nonsmooth term, String advice) {
        this.advice = advice;
        this.costs = costs;
        this.surrogates =
                costs.stream().flatMap(cost -> cost.surrogate().stream()).toList();
        this.term = term;
    }

    /**
     * The minimizer, to full precision.
     *
     * @throws BadInputException if the sum falls for ever, or has no minimizer, or more than one
     */
    public static double[] minimize(List<ConvexCost> costs, @Nullable Nonsmooth term, double[] start) {
        return minimizeUntil(costs, term, start, (x, hessian) -> false, ADVICE_FOR_COSTS);
    }

    /**
     * Ends early, at the first iterate that is enough by its pooled Hessian. The test may also refuse the problem in better words.
     *
     * @param advice what to do if the infimum is not attained
     */
    public static double[] minimizeUntil(
            List<ConvexCost> costs,
            @Nullable Nonsmooth term,
            double[] start,
            BiPredicate<double[], Symmetric> isEnough,
            String advice) {
        return new PooledNewton(costs, term, advice).run(term == null ? start.clone() : term.clamp(start), isEnough);
    }

    private double[] run(double[] start, BiPredicate<double[], Symmetric> isEnough) {
        Sum point = sumAt(start);
        if (!point.isFinite()) {
            throw new BadInputException("The costs are not finite at the start. Rescale the problem's numbers.");
        }
        double earlier = Double.POSITIVE_INFINITY;
        double length = 0;
        double firstLength = 0;
        Sum first = point;
        boolean wasCurved = false;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] x = point.x();
            Symmetric hessian = hessianOf(costs, x, 0, costs.size());
            if (isEnough.test(x, hessian)) {
                return x;
            }
            boolean curved = Definiteness.isSafe(hessian);
            wasCurved |= curved;
            double[] target = Subproblem.exact(curved ? hessian : damped(hessian, x), term)
                    .minimize(point.gradient(), x);
            double decrease = -LineSearch.linearChange(point.gradient(), x, target, term);
            if (!(Vectors.norm(target) < ENDLESS)) {
                throw fallsForEver();
            }
            length = Vectors.distance(target, x);
            firstLength = iteration == 0 ? length : firstLength;
            boolean stagnant = decrease > STAGNATION * earlier;
            earlier = decrease;
            Optional<Sum> next = decrease <= 0 || (stagnant && LineSearch.nearFloor(point, target, decrease))
                    ? Optional.empty()
                    : LineSearch.towards(target, point, this::sumAt, term);
            if (next.isEmpty()) {
                if (!isIsolated(hessian, x)) {
                    throw refusal(first, point, wasCurved);
                }
                return x;
            }
            point = next.get();
            if (!curved) {
                damping *= Arrays.equals(point.x(), target) ? DAMPING_AFTER_FULL_STEP : DAMPING_AFTER_CUT_STEP;
            }
        }
        // Towards a minimizer without curvature, as of x⁴, the steps shrink only linearly.
        if (length <= Math.ulp(firstLength)) {
            return point.x();
        }
        throw refusal(first, point, wasCurved);
    }

    /** Whether the search has gone far and the sum has not levelled off. An l1 term or a bound may balance a slope. */
    private boolean stillSlopes(Sum first, Sum last) {
        return term == null
                && Vectors.distance(last.x(), first.x()) > 1
                && Vectors.norm(last.gradient()) > LEVEL * Vectors.norm(first.gradient());
    }

    private Symmetric damped(Symmetric hessian, double[] x) {
        Symmetric damped = surrogates.isEmpty()
                ? hessian
                : hessian.plus(hessianOf(surrogates, x, 0, surrogates.size()).scaled(damping));
        return damped.plus(new Symmetric.Diagonal(Arrays.stream(damped.diagonal())
                .map(entry -> entry > 0 ? RIDGE * entry : damping)
                .toArray()));
    }

    private boolean isIsolated(Symmetric hessian, double[] x) {
        int[] free = IntStream.range(0, x.length)
                .filter(k -> term == null || !term.holds(k, x[k]))
                .toArray();
        return free.length == 0 || Definiteness.isSafe(hessian.restrictedTo(free));
    }

    private BadInputException refusal(Sum first, Sum last, boolean wasCurved) {
        if (stillSlopes(first, last)) {
            return fallsForEver();
        }
        // A cost with a surrogate can lose its curvature at a finite point. The others lose it only by running off.
        if (wasCurved && surrogates.isEmpty()) {
            return notAttained();
        }
        return new BadInputException(
                "The problem has no unique minimizer: the sum of the costs is flat in some direction,"
                        + " so its Hessian is singular. Add a strictly convex term to a cost, or in a fit set model.l2 above 0.");
    }

    private static BadInputException fallsForEver() {
        return new BadInputException("The problem has no minimizer: the sum of the costs is unbounded below, and falls"
                + " for ever along a direction in which no cost curves. Check the linear terms, or add a strictly convex"
                + " term to a cost.");
    }

    private BadInputException notAttained() {
        return new BadInputException("The problem has no minimizer: the sum of the costs keeps falling as x runs off to"
                + " infinity, towards a limit that it never attains. " + advice);
    }

    private Sum sumAt(double[] x) {
        return sumAt(x, 0, costs.size());
    }

    /** Sums by halves, so that rounding grows only with the logarithm of the number of costs. */
    private Sum sumAt(double[] x, int from, int to) {
        if (to - from == 1) {
            ConvexCost cost = costs.get(from);
            double value = cost.value(x);
            return new Sum(x, value, cost.gradient(x).clone(), Math.abs(value));
        }
        Sum left = sumAt(x, from, (from + to) / 2);
        Sum right = sumAt(x, (from + to) / 2, to);
        Vectors.addScaled(left.gradient(), 1, right.gradient());
        return new Sum(x, left.value() + right.value(), left.gradient(), left.magnitude() + right.magnitude());
    }

    private static Symmetric hessianOf(List<ConvexCost> terms, double[] x, int from, int to) {
        int middle = (from + to) / 2;
        return to - from == 1
                ? terms.get(from).hessian(x)
                : hessianOf(terms, x, from, middle).plus(hessianOf(terms, x, middle, to));
    }
}
