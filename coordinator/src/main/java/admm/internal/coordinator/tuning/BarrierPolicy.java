package admm.internal.coordinator.tuning;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Responder;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.Start;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Penalties;
import admm.internal.programs.iteration.RoundSettings;
import admm.internal.programs.rate.ProgramRate;
import admm.internal.programs.schedule.Optimality;
import admm.internal.programs.schedule.Regime;
import admm.internal.programs.schedule.Schedule;
import admm.internal.programs.sharing.Sharing;
import admm.internal.protocol.ToAgent.Follow;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.problem.AgreedPrograms;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** For programs: each agent keeps its own penalty, and this tells all of them the barrier and the range to keep it in. */
public final class BarrierPolicy implements PenaltyPolicy {
    /** A run that has been steady for this many rounds, with an error below the other, is asked for its α. */
    private static final int LASTING = 50;

    private static final double NEAR = 1e-3;

    /**
     * The schedule, and what is known of the rate.
     *
     * @param steadyRounds since the iteration last changed
     * @param nextPrediction the steady rounds after which α is found again; each time twice as many
     */
    public record Memory(
            Schedule schedule,
            int steadyRounds,
            int nextPrediction,
            @Nullable LinearRate rate) implements State {}

    private final RunPlan plan;
    private final Sharing sharing;
    private final Regime regime;
    private final Responder programs;
    private Memory memory;

    BarrierPolicy(RunPlan plan, AgreedPrograms problem, Responder programs) {
        this.plan = plan;
        this.sharing = problem.sharing();
        this.regime = Regime.of(plan.options(), problem.peers());
        this.programs = programs;
        Start start = plan.options().start();
        Schedule first = start instanceof Start.Warm
                ? Schedule.warm(
                        regime,
                        sharing,
                        plan.origin(),
                        IntStream.range(0, plan.network().agents())
                                .mapToObj(agent -> problem.firstMultipliers(agent, start))
                                .toList())
                : Schedule.cold(regime, sharing);
        this.memory = new Memory(first, 0, LASTING, null);
    }

    @Override
    public Pending<Retuning> begin(Evaluator agents) {
        return Pending.of(Retuning.IN_PLACE);
    }

    @Override
    public Penalties penalties() {
        Formulation formulation = plan.formulation();
        return new Penalties(
                new Settings(
                        formulation.method(),
                        formulation.metric(),
                        memory.schedule().rho(),
                        2 * regime.step(),
                        Settings.USUAL_POOLED_SHARE),
                List.of(),
                memory.rate());
    }

    @Override
    public IntFunction<@Nullable Orders> orders(@Nullable Retuning news) {
        Follow follow = new Follow(settings());
        return agent -> follow;
    }

    private RoundSettings settings() {
        return memory.schedule().settings(regime);
    }

    @Override
    public boolean isSteady() {
        return memory.steadyRounds() > 0;
    }

    @Override
    public boolean setsLegs() {
        return true;
    }

    @Override
    public boolean hasActiveSet() {
        return true;
    }

    @Override
    public OptionalInt nextLook(double[] target) {
        return OptionalInt.of(memory.schedule().lastRound(regime));
    }

    @Override
    public Pending<Optional<Retuning>> review(Leg leg, boolean isLook, Assessment assessment, Evaluator agents) {
        Optimality now = Optimality.of(sharing, leg.estimates(), leg.gradients(), leg.figures());
        Schedule next = memory.schedule().after(regime, now);
        if (!memory.schedule().continuesInto(next, regime, now)) {
            memory = new Memory(next, 0, LASTING, null);
            return Pending.of(Optional.empty());
        }
        int steady = memory.steadyRounds() + leg.rounds().size();
        if (steady < memory.nextPrediction() || now.error() > NEAR) {
            memory = new Memory(next, steady, memory.nextPrediction(), memory.rate());
            return Pending.of(Optional.empty());
        }
        return predict().map(finding -> {
            memory = new Memory(next, steady, 2 * steady, rateOf(finding));
            return Optional.empty();
        });
    }

    @Override
    public Pending<Optional<String>> concludeRate() {
        return predict().map(finding -> {
            memory = new Memory(memory.schedule(), memory.steadyRounds(), memory.nextPrediction(), rateOf(finding));
            return finding instanceof ProgramRate.Finding.Unknown unknown
                    ? Optional.of(unknown.reason())
                    : Optional.empty();
        });
    }

    private Pending<ProgramRate.Finding> predict() {
        return programs.responses(settings().barrier())
                .map(responses -> ProgramRate.of(sharing.places(), responses, regime.step(), Budget.ONLINE));
    }

    private static @Nullable LinearRate rateOf(ProgramRate.Finding finding) {
        return finding instanceof ProgramRate.Finding.Known known ? known.rate() : null;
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
