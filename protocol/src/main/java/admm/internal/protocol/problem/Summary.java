package admm.internal.protocol.problem;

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

    /** The point and the pooled gradient are in working coordinates, and the deviances go by agent. */
    record OfTrial(double[] point, double[] gradient, double[] deviances) implements Summary {}
}
