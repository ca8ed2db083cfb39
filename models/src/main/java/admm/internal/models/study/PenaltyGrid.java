package admm.internal.models.study;

import admm.internal.core.BadInputException;
import admm.internal.core.prox.Nonsmooth;
import java.util.List;

/**
 * The penalties of a path, spaced as glmnet spaces them.
 *
 * @param top the least l1 that holds every penalised coefficient at 0
 * @param wide whether there are fewer rows than coefficients
 */
public record PenaltyGrid(double top, boolean wide) {
    public static final int STEPS = 100;

    /** The last penalty as a share of the first. A wide model fits its rows exactly long before the usual one. */
    private static final double DEPTH = 1e-4;

    private static final double WIDE_DEPTH = 1e-2;

    /** At the top itself a coefficient is tied between 0 and moving, which only slows a fit. */
    private static final double CLEAR_OF_TIE = 1 + 1e-5;

    /** The path ends once a step explains no more of the deviance than this share of what is explained already. */
    private static final double LEAST_GAIN = 1e-5;

    /** Or once this share of it is explained. */
    private static final double SATURATED = 0.999;

    /** The first steps are too small to be judged by their gain. */
    private static final int LEAST_STEPS = 5;

    /** From the gradient at the fit with every penalised coefficient held, and the l1 term at a weight of 1. */
    public static PenaltyGrid from(Nonsmooth unit, double[] point, double[] gradient, long rows) {
        double top = 0;
        for (int k = 0; k < point.length; k++) {
            boolean pulledOutwards = gradient[k] < 0
                    ? point[k] >= 0 && point[k] < unit.upper()[k]
                    : point[k] <= 0 && point[k] > unit.lower()[k];
            if (unit.l1()[k] > 0 && pulledOutwards) {
                top = Math.max(top, Math.abs(gradient[k]) / unit.l1()[k]);
            }
        }
        if (top == 0) {
            throw new BadInputException("model.l1 has nothing to choose: every penalty gives the same fit.\n"
                    + "Remove it, or leave a term out of model.unpenalised.");
        }
        return new PenaltyGrid(top, rows < point.length);
    }

    public double l1(int step) {
        return top * (step == 0 ? CLEAR_OF_TIE : StrictMath.pow(ratio(), step));
    }

    /** Of each penalty to the one before it. */
    public double ratio() {
        return StrictMath.pow(wide ? WIDE_DEPTH : DEPTH, 1.0 / (STEPS - 1));
    }

    /** Whether a smaller penalty would change the fit of all sites too little to matter. */
    public static boolean endsAfter(List<CrossValidation.Step> steps) {
        int count = steps.size();
        if (count < LEAST_STEPS) {
            return false;
        }
        double first = steps.get(0).deviance();
        double last = steps.get(count - 1).deviance();
        return count == STEPS
                || first - last > SATURATED * Math.abs(first)
                || steps.get(count - 2).deviance() - last < LEAST_GAIN * (first - last);
    }
}
