package admm.internal.coordinator.tuning;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.core.tuning.Analysis;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;
import java.util.Optional;

/** For costs that the job spells out: penalties that were made at the minimizer, and so are final. */
public final class FixedPenalties implements PenaltyPolicy {
    /** Stored, so that a later version with another search goes on as this one began. */
    public record Memory(Penalties penalties) implements State {}

    private final RunPlan plan;
    private final Curvature atMinimizer;
    private Penalties penalties;

    FixedPenalties(RunPlan plan, Analysis analysis) {
        this.plan = plan;
        this.atMinimizer = analysis.curvature();
        this.penalties = analysis.penalties();
    }

    @Override
    public Pending<Retuning> begin(Evaluator agents) {
        return Retuning.atOrigin(plan, agents);
    }

    @Override
    public Penalties penalties() {
        return penalties;
    }

    @Override
    public Optional<Curvature> curvature() {
        return Optional.of(atMinimizer);
    }

    @Override
    public Pending<Optional<Retuning>> review(Leg leg, boolean isLook, Assessment assessment, Evaluator agents) {
        return Pending.of(Optional.empty());
    }

    @Override
    public State state() {
        return new Memory(penalties);
    }

    @Override
    public void restore(State state) {
        penalties = ((Memory) state).penalties();
    }
}
