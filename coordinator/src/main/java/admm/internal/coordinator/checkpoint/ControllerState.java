package admm.internal.coordinator.checkpoint;

import admm.internal.coordinator.leg.LegPlan;
import admm.internal.coordinator.leg.RoundHistory;
import admm.internal.coordinator.request.Amending;
import admm.internal.coordinator.stopping.Accuracy;
import admm.internal.coordinator.stopping.StallWatch;
import admm.internal.coordinator.stopping.StoppingRule;
import admm.internal.coordinator.tuning.PenaltyPolicy;
import admm.internal.coordinator.tuning.Retuning;
import org.jspecify.annotations.Nullable;

/**
 * All that the coordinator needs to go on from the end of a leg.
 *
 * @param retuning what the agents have yet to be told
 * @param amended null for a problem that is never amended
 */
public record ControllerState(
        int exchanges,
        RoundHistory.State history,
        LegPlan leg,
        @Nullable Retuning retuning,
        Accuracy accuracy,
        StallWatch stall,
        PenaltyPolicy.State policy,
        StoppingRule.State rule,
        Amending.@Nullable Memory amended) {}
