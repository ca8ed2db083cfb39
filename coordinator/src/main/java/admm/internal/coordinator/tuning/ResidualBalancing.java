package admm.internal.coordinator.tuning;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.coordinator.stopping.Imbalance;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.Tuner;
import java.util.Optional;
import java.util.OptionalInt;

/** For costs with no Hessians: G = ρI, and ρ moves until the estimates disagree about as much as the averages move. */
public final class ResidualBalancing implements PenaltyPolicy {
    /** Enough for ρ to cross its whole range, and come back. */
    private static final int MAX_RETUNES = 150;

    /** After a gross imbalance ρ may still be far off, so the next look comes this soon, or after a tenth of the run. */
    private static final int SOON = 6;

    private static final int LOOKS_PER_RUN = 10;

    public record Memory(double rho, int retunes, LookSchedule looks) implements State {}

    private final RunPlan plan;
    private final Tuner tuner;
    private Memory memory;

    ResidualBalancing(RunPlan plan) {
        this.plan = plan;
        this.tuner = plan.tuner();
        this.memory = new Memory(1, 0, LookSchedule.from(plan.origin()));
    }

    @Override
    public Pending<Retuning> begin(Evaluator agents) {
        return Retuning.atOrigin(plan, agents);
    }

    @Override
    public Penalties penalties() {
        return tuner.scalar(memory.rho());
    }

    @Override
    public int retunes() {
        return memory.retunes();
    }

    @Override
    public OptionalInt nextLook(double[] target) {
        return memory.looks().nextFor(target);
    }

    @Override
    public Pending<Optional<Retuning>> review(Leg leg, boolean isLook, Assessment assessment, Evaluator agents) {
        Imbalance imbalance = assessment.imbalance();
        int round = leg.round();
        double rho = imbalance.nextRho(memory.rho());
        LookSchedule looks = memory.looks().after(round);
        if (!(isLook || imbalance.isGross()) || rho == memory.rho() || !tuner.adapts() || retunes() == MAX_RETUNES) {
            memory = new Memory(memory.rho(), retunes(), looks);
            return Pending.of(Optional.empty());
        }
        memory = new Memory(
                rho,
                retunes() + 1,
                imbalance.isGross() ? looks.at(round + Math.max(SOON, round / LOOKS_PER_RUN)) : looks);
        return Pending.of(Optional.of(Retuning.IN_PLACE));
    }

    @Override
    public State state() {
        return memory;
    }

    @Override
    public void restore(State state) {
        memory = (Memory) state;
    }
}
