package admm.internal.coordinator.tuning;

import admm.internal.coordinator.plan.RunPlan;
import admm.internal.core.iteration.WarmMultipliers;
import java.util.List;

/** A common point for all averages, and by agent the multipliers that hold it there. */
public record Restart(double[] point, List<double[][]> multipliers) {
    static Restart at(double[] point, List<double[]> gradients, RunPlan plan) {
        return new Restart(
                point,
                List.of(WarmMultipliers.balancing(
                        plan.network(), gradients, plan.formulation().nonsmooth(), point)));
    }
}
