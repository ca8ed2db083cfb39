package admm.internal.coordinator.tuning;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.stopping.Accuracy;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.coordinator.stopping.Imbalance;
import admm.internal.core.iteration.Start;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.Tuner;
import java.util.Optional;
import java.util.OptionalInt;

/** For costs with no Hessians: G = ρI, and at ever rarer looks ρ goes half the way to what the last {@link Window} calls for. */
public final class ResidualBalancing implements PenaltyPolicy {
    /** Enough for ρ to cross its whole range, and come back. */
    private static final int MAX_RETUNES = 150;

    /** A window has this many rounds, or this share of the run's age, so that it comes to span the slowest mode. */
    private static final int LEAST_WINDOW = 6;

    private static final double WINDOW_SHARE = 0.3;

    /** A smaller change is not worth a retune, and a larger one is not trusted. */
    private static final double LEAST_FACTOR = 1.3;

    private static final double MOST_FACTOR = 10;

    /** While ρ is off by more than this, the run ages at a quarter of the pace, which keeps the looks frequent. */
    private static final double FAR_OFF = MOST_FACTOR * MOST_FACTOR;

    private static final int SLOW_AGEING = 4;

    /** While it is off by more than this, the looks come ever sooner, so that a hopeless problem is soon named. */
    private static final double OTHER_SCALE = 1e6;

    /** Beyond this the averages move by little more than rounding, whose trend means nothing. */
    private static final double STANDSTILL = 1e12;

    /** Estimates that rest with a smaller error than this show only the noise of an inexact prox. */
    private static final double NOISE = 1e-4;

    public record Memory(double rho, int retunes, int age, int nextLook, Window window) implements State {}

    private final RunPlan plan;
    private final Tuner tuner;
    private Memory memory;

    ResidualBalancing(RunPlan plan) {
        this.plan = plan;
        this.tuner = plan.tuner();
        double rho = plan.options().start() instanceof Start.Warm warm
                ? warm.dual().rho().orElse(1)
                : 1;
        int firstLook = LookSchedule.USUAL_GAP;
        this.memory = new Memory(rho, 0, 0, firstLook, Window.NONE);
    }

    @Override
    public Pending<Retuning> begin(Evaluator agents) {
        return plan.startMultipliers()
                .map(given -> Pending.of(new Retuning(new Restart(plan.origin(), given))))
                .orElseGet(() -> Retuning.atOrigin(plan, agents));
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
        return OptionalInt.of(memory.nextLook());
    }

    @Override
    public Pending<Optional<Retuning>> review(Leg leg, boolean isLook, Assessment assessment, Evaluator agents) {
        Window window = memory.window().with(leg);
        boolean drowned = assessment.imbalance().isDrowned();
        if (!isLook && !drowned) {
            memory = new Memory(memory.rho(), retunes(), memory.age(), memory.nextLook(), window);
            return Pending.of(Optional.empty());
        }
        double wanted = drowned ? 0 : showsOnlyNoise(assessment) ? 1 : window.wantedFactor(leg);

        boolean waits = wanted > 1 && wanted < STANDSTILL && window.isSpeedingUp();
        double rho = waits || !tuner.adapts() || retunes() == MAX_RETUNES ? memory.rho() : towards(wanted);
        boolean changes = rho != memory.rho();
        int age = aged(leg.round() - window.from(), changes ? Math.max(wanted, 1 / wanted) : 1);
        int next = leg.round() + Math.max(LEAST_WINDOW, (int) (WINDOW_SHARE * age));
        memory = new Memory(rho, retunes() + (changes ? 1 : 0), age, next, Window.after(leg, next));
        return Pending.of(changes ? Optional.of(Retuning.IN_PLACE) : Optional.empty());
    }

    private int aged(int rounds, double offBy) {
        return offBy > OTHER_SCALE ? memory.age() / 2 : memory.age() + rounds / (offBy > FAR_OFF ? SLOW_AGEING : 1);
    }

    private static boolean showsOnlyNoise(Assessment assessment) {
        Accuracy accuracy = assessment.accuracy();
        // A small error that is not yet a strict one is a rest that has still to be confirmed.
        boolean rests = !assessment.isMoving() || Double.isInfinite(accuracy.strict());
        return assessment.imbalance().equals(Imbalance.NONE) || (rests && accuracy.least() < NOISE);
    }

    private double towards(double wanted) {
        double factor = Math.max(1 / MOST_FACTOR, Math.min(MOST_FACTOR, Math.sqrt(wanted)));
        return factor > LEAST_FACTOR || factor < 1 / LEAST_FACTOR
                ? Math.max(Imbalance.MIN_RHO, Math.min(Imbalance.MAX_RHO, memory.rho() * factor))
                : memory.rho();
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
