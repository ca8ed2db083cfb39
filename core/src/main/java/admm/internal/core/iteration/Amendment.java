package admm.internal.core.iteration;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run has found out about its own problem, and all agents write into their costs.
 *
 * @param parameter a number that shapes every cost but is no unknown, as they are not convex in it; null for its default
 * @param endless the unknowns, in the user's units, that have no finite value at the limit which the costs approach
 */
public record Amendment(@Nullable Double parameter, List<Hold> holds, List<Integer> endless) {
    public static final Amendment NONE = new Amendment(null, List.of(), List.of());

    /**
     * Adds ½ stiffness (x_k − value)² to the sum of the costs. That leaves its minimum as it is, since the sum is flat along
     * a direction in which x_k changes.
     */
    public record Hold(int coordinate, double value, double stiffness) {}

    public Amendment with(double otherParameter) {
        return new Amendment(otherParameter, holds, endless);
    }

    public Amendment plus(List<Hold> moreHolds, List<Integer> moreEndless) {
        return new Amendment(
                parameter,
                Stream.concat(holds.stream(), moreHolds.stream()).toList(),
                Stream.concat(endless.stream(), moreEndless.stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    public boolean isHeld(int coordinate) {
        return holds.stream().anyMatch(hold -> hold.coordinate() == coordinate);
    }
}
