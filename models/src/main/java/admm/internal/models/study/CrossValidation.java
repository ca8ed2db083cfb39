package admm.internal.models.study;

import admm.internal.models.schema.PenaltySpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Penalties in falling order, each judged by how the fits without one site predict that site, as in cv.glmnet with a
 * fold for each site.
 *
 * @param weights by site, the sum of its rows' weights
 * @param rounds of all fits along the path
 * @param cutShort why the path ended early; null if it did not
 */
public record CrossValidation(
        List<Step> steps,
        double[] weights,
        PenaltySpec.Choice choice,
        long rounds,
        @Nullable String cutShort) implements StudyTable {
    /**
     * One penalty.
     *
     * @param nonzero how many penalised coefficients the fit of all sites keeps
     * @param deviance of that fit
     * @param heldOut by site, its deviance under the fit without it
     */
    public record Step(double l1, int nonzero, double deviance, double[] heldOut) {
        public Step withHeldOut(double ofNextSite) {
            double[] more = Arrays.copyOf(heldOut, heldOut.length + 1);
            more[heldOut.length] = ofNextSite;
            return new Step(l1, nonzero, deviance, more);
        }
    }

    public double totalWeight() {
        return Arrays.stream(weights).sum();
    }

    /** The held-out deviance of a row of weight 1. */
    public double mean(Step step) {
        return Arrays.stream(step.heldOut()).sum() / totalWeight();
    }

    /** Of that mean, from how the sites differ. */
    public double stdError(Step step) {
        double mean = mean(step);
        double squares = 0;
        for (int site = 0; site < weights.length; site++) {
            double distance = step.heldOut()[site] / weights[site] - mean;
            squares += weights[site] * distance * distance;
        }
        return Math.sqrt(squares / totalWeight() / (weights.length - 1));
    }

    /** The place of the least mean; of equals, the first. */
    public int best() {
        return firstUpTo(steps.stream().mapToDouble(this::mean).min().orElseThrow());
    }

    /** The place of the largest penalty whose mean is within a standard error of the least. */
    public int sparsest() {
        Step best = steps.get(best());
        return firstUpTo(mean(best) + stdError(best));
    }

    public Step chosen() {
        return steps.get(choice == PenaltySpec.Choice.CV_1SE ? sparsest() : best());
    }

    @Override
    public List<String> warnings() {
        if (cutShort != null) {
            return List.of("The penalty path ends early, well past its least held-out deviance. " + cutShort);
        }
        return best() == steps.size() - 1
                ? List.of(
                        "The held-out deviance is least at the path's smallest l1, so the sites may be best predicted with no l1 at all.")
                : List.of();
    }

    private int firstUpTo(double limit) {
        return IntStream.range(0, steps.size())
                .filter(place -> !(mean(steps.get(place)) > limit))
                .findFirst()
                .orElseThrow();
    }
}
