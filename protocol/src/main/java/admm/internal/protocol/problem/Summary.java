package admm.internal.protocol.problem;

import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.models.inference.FitSummary;
import java.util.List;
import java.util.OptionalDouble;

/** What a kind of problem says of its solution. */
public sealed interface Summary {
    /** The objective at the solution itself, where it was evaluated there. */
    default OptionalDouble objective() {
        return OptionalDouble.empty();
    }

    default List<String> warnings() {
        return List.of();
    }

    record None() implements Summary {}

    /** Says why a run that converged has no α. */
    record WithoutRate(String reason) implements Summary {}

    record OfFit(FitSummary fit, OptionalDouble objective, List<String> warnings) implements Summary {}

    /** Only a trial that converged has its gradient. */
    record OfTrial(PooledEvaluation atEnd) implements Summary {}
}
