package admm.internal.coordinator.leg;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;
import admm.internal.programs.iteration.Figures;
import admm.internal.protocol.event.RoundRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known where the agents wait. Stopping rules and penalty policies go by this.
 *
 * @param rounds since the leg began
 * @param isComplete false if max-rounds cut it short; a resumed run finishes it, and then it comes again
 * @param gradients by agent, each at its own estimate; empty unless they were asked for
 * @param multipliers by agent, one row for each of its clusters; empty unless the setup asked for them
 * @param figures by agent, of programs; otherwise empty
 * @param earlierSolution where the leg began
 * @param penalties those under which it ran
 * @param curvature the latest that is known; null where the costs tell none
 */
public record Leg(
        List<RoundRecord> rounds,
        boolean isComplete,
        List<double[]> estimates,
        List<double[]> gradients,
        List<double[][]> multipliers,
        List<Figures> figures,
        double[] solution,
        double[] earlierSolution,
        ObservedRate observed,
        Penalties penalties,
        @Nullable Curvature curvature) {
    public RoundRecord last() {
        return rounds.get(rounds.size() - 1);
    }

    public int round() {
        return last().round();
    }

    public List<RoundRecord> secondHalf() {
        return rounds.subList(rounds.size() / 2, rounds.size());
    }

    public boolean hasOverflowed() {
        return !Double.isFinite(last().step() + last().primalResidual())
                || !estimates.stream().allMatch(Vectors::isFinite);
    }

    /** How far the farthest estimate is from a point. */
    public double spreadAround(double[] point) {
        return estimates.stream()
                .mapToDouble(x -> Vectors.distance(x, point))
                .max()
                .orElseThrow();
    }
}
