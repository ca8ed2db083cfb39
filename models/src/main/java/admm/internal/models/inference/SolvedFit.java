package admm.internal.models.inference;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Scaling;
import admm.internal.models.cost.Objective;
import admm.internal.models.family.Family;
import admm.internal.models.schema.InferenceOptions;
import java.util.List;

/**
 * A fit as its run has left it.
 *
 * @param point in working coordinates
 */
public record SolvedFit(
        Objective objective,
        Scaling scaling,
        List<String> names,
        long rows,
        InferenceOptions options,
        Amendment amendment,
        double[] point,
        double deviance) {

    Family family() {
        return objective.family().under(amendment);
    }

    boolean isIdentified(int coefficient) {
        return !amendment.isHeld(coefficient) && !amendment.endless().contains(coefficient);
    }

    /** The coefficients whose columns the earlier ones determine. */
    List<Integer> aliased() {
        return amendment.holds().stream()
                .map(Amendment.Hold::coordinate)
                .filter(k -> !amendment.endless().contains(k))
                .toList();
    }

    /** As in R, an infinite coefficient counts, and an aliased one does not. */
    int rank() {
        return point.length - aliased().size();
    }

    long residualDegrees() {
        return Math.max(0, rows - rank());
    }
}
