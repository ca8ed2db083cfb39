package admm.internal.coordinator.tuning;

import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.core.iteration.Detail;
import admm.internal.core.tuning.Penalties;
import admm.internal.protocol.ToAgent.Reset;
import admm.internal.protocol.ToAgent.Retune;
import org.jspecify.annotations.Nullable;

/** The agents are to take up the policy's penalties. Without a restart, their averages and multipliers stay. */
public record Retuning(@Nullable Restart restart) {
    static final Retuning IN_PLACE = new Retuning(null);

    /** The first one of a policy that needs no evaluation of its own. */
    static Pending<Retuning> atOrigin(RunPlan plan, Evaluator agents) {
        return plan.startsWarm()
                ? agents.evaluate(plan.origin(), Detail.GRADIENT)
                        .map(warm -> new Retuning(Restart.at(plan.origin(), warm.gradients(), plan)))
                : Pending.of(IN_PLACE);
    }

    public Retune forAgent(int agent, Penalties penalties) {
        Reset reset = restart == null
                ? null
                : new Reset(restart.point(), restart.multipliers().get(agent));
        return new Retune(penalties.of(agent), penalties.settings().relaxation(), reset);
    }
}
