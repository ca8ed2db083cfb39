package admm.internal.core.tuning;

import admm.internal.core.BreakdownException;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.BoxLasso;
import admm.internal.core.prox.Nonsmooth;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The minimizer of the pooled problem's quadratic model at a point, which stands for x* when an error is measured. Of a
 * lasso's minimizers that tie, it is the nearest.
 *
 * @param point NaN where stray estimates leave no minimizer
 * @param undecided the coordinates that may be zero at one minimizer and not at another, sorted
 */
public record NewtonTarget(double[] point, int[] undecided) {
    /** Along a flat direction, a slope below this share of the l1 weight is a tie. */
    private static final double LEVEL = 1e-9;

    /** A gradient's rounding, as a share of its terms. */
    private static final double ROUNDING = 100 * Math.ulp(1.0);

    public static NewtonTarget exactly(double[] point) {
        return new NewtonTarget(point, new int[0]);
    }

    public static NewtonTarget from(Formulation formulation, double[] x, double[] gradient, Curvature curvature) {
        Nonsmooth term = formulation.nonsmooth();
        Symmetric model = curvature.pooledModel();
        double[] unknown = Vectors.scaled(Double.NaN, x);
        if (term == null) {
            return exactly(model.factor()
                    .map(factor -> Vectors.minus(x, factor.solve(gradient)))
                    .orElse(unknown));
        }
        try {
            double[] target = BoxLasso.minimize(model, gradient, x, term);
            return term.hasL1() && formulation.detail() == Detail.HESSIAN
                    ? nearest(x, target, formulation.free(gradient, x), curvature.pooledHessian(), model, term)
                    : exactly(target);
        } catch (BreakdownException unbounded) {
            return exactly(unknown);
        }
    }

    /**
     * Along a flat direction only the model's faint ridge resists, so the gradient's rounding becomes a long step. This
     * takes that part out of the step, unless a real slope drives it.
     */
    private static NewtonTarget nearest(
            double[] x, double[] target, int[] free, Symmetric hessian, Symmetric model, Nonsmooth term) {
        boolean leavesFace =
                IntStream.range(0, x.length).anyMatch(k -> target[k] != x[k] && Arrays.binarySearch(free, k) < 0);
        if (leavesFace || free.length == 0) {
            return exactly(target);
        }
        Symmetric curved = hessian.restrictedTo(free);
        if (Definiteness.isSafe(curved)) {
            return exactly(target);
        }
        Symmetric ridged = model.restrictedTo(free);
        double[] step = Arrays.stream(free).mapToDouble(k -> target[k] - x[k]).toArray();
        double[] resisted = Definiteness.ridgedFactor(ridged).solve(curved.times(step));
        double[] slopes = ridged.times(Vectors.minus(step, resisted));
        double weight = Arrays.stream(free).mapToDouble(k -> term.l1()[k]).max().orElseThrow();
        double noise = ROUNDING * Arrays.stream(curved.diagonal()).max().orElseThrow() * Vectors.norm(x);
        if (!Arrays.stream(slopes).allMatch(slope -> Math.abs(slope) <= LEVEL * weight + noise)) {
            return exactly(target);
        }
        double[] point = x.clone();
        for (int i = 0; i < free.length; i++) {
            point[free[i]] += resisted[i];
        }
        return new NewtonTarget(point, free);
    }

    /** Whether an estimate has its zeros, and touches its bounds, where this has. */
    public boolean hasActiveSetOf(double[] estimate, Formulation formulation) {
        return Arrays.equals(decided(formulation.pinned(point)), decided(formulation.pinned(estimate)));
    }

    private int[] decided(int[] pinned) {
        return Arrays.stream(pinned)
                .filter(k -> Arrays.binarySearch(undecided, k) < 0)
                .toArray();
    }
}
