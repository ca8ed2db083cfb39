package admm.internal.core.iteration;

import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.prox.ProxOptions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem in the form in which it is solved, fixed once the agents have told what they hold. A run and the offline
 * analysis derive it in the same way.
 *
 * @param scaling between the user's units and the working ones
 * @param nonsmooth the l1 term and bounds, all held by {@link #HOLDER}
 * @param detail the most that the agents can tell about their costs
 */
public record Formulation(
        Method method,
        Metric metric,
        Scaling scaling,
        @Nullable Nonsmooth nonsmooth,
        Detail detail,
        Traits traits) {
    /** Split among agents, the l1 term would make the multipliers ambiguous and the rate unpredictable. */
    public static final int HOLDER = 0;

    /** A tuned prox step may miss by this share of its length, which is too little to show in the rate. */
    private static final double TUNED_SLACK = 2e-2;
    /** Without matrices, accuracy costs passes over the rows. Their solvers' bounds overstate the error, so this adds no rounds. */
    private static final double MATRIX_FREE_SLACK = 0.2;

    /**
     * What is known of all costs before any is evaluated.
     *
     * @param kinked whether their curvature jumps somewhere
     * @param allowsSlack whether a tuned run may take their prox steps inexactly
     * @param proxWork the multiplications in one prox step of every agent, roughly; 0 if unknown
     */
    public record Traits(boolean constantHessian, boolean kinked, boolean allowsSlack, double proxWork) {
        public static final Traits UNKNOWN = new Traits(false, false, false, 0);
    }

    public int dimension() {
        return scaling.dimension();
    }

    public boolean isHessianFree() {
        return !detail.includes(Detail.DIAGONAL);
    }

    /** Whether the objective's curvature jumps somewhere. */
    public boolean hasKinks() {
        return nonsmooth != null || traits.kinked();
    }

    public ProxOptions proxOptions(int agent) {
        boolean matrixFree = detail == Detail.DIAGONAL;
        double slack = matrixFree ? MATRIX_FREE_SLACK : TUNED_SLACK;
        return new ProxOptions(
                agent == HOLDER ? nonsmooth : null,
                method == Method.TUNED && traits.allowsSlack() ? slack : 0,
                matrixFree);
    }

    /** The coordinates of the holder's estimate that sit in a kink or on a bound. */
    public int[] pinned(double[] x) {
        return nonsmooth == null ? new int[0] : nonsmooth.active(x);
    }

    /** The other coordinates. */
    public int[] unpinned(double[] x) {
        return IntStream.range(0, x.length)
                .filter(k -> nonsmooth == null || !nonsmooth.holds(k, x[k]))
                .toArray();
    }

    /** The unpinned coordinates, and the zeros that could move at no cost under the given smooth gradient. */
    public int[] free(double[] gradient, double[] x) {
        return IntStream.range(0, x.length)
                .filter(k -> nonsmooth == null || !nonsmooth.holds(k, x[k]) || nonsmooth.isTied(k, gradient[k], x[k]))
                .toArray();
    }

    /** What the agents' estimates say x* is: the holder's estimate, whose zeros are exact, or else their mean. */
    public double[] solution(List<double[]> estimates) {
        if (nonsmooth != null) {
            return estimates.get(HOLDER);
        }
        // Summed as differences, which are tiny near the end, so that a million terms lose no digits.
        double[] first = estimates.get(0);
        double[] mean = new double[first.length];
        for (double[] estimate : estimates) {
            for (int k = 0; k < mean.length; k++) {
                mean[k] += estimate[k] - first[k];
            }
        }
        Arrays.setAll(mean, k -> first[k] + mean[k] / estimates.size());
        return mean;
    }
}
