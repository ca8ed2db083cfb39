package admm.internal.coordinator.tuning;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.coordinator.stopping.StallWatch;
import admm.internal.core.iteration.Detail;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.DampedStep;
import admm.internal.core.tuning.NewtonProposal;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.ToAgent.Recentre;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Newton's rounds: the coordinator takes the head's step itself, with the agents' exact Hessians, so each leg is one round
 * and one round trip. The objective at each new average travels with that round. Once it fails to fall, the run goes on by
 * damped steps from common points, whose convergence is sure.
 */
public final class NewtonPolicy implements PenaltyPolicy {
    /** Full steps converge in far fewer rounds than this, or not at all. */
    private static final int MOST_FULL_STEPS = 30;

    /** Near the solution each round doubles the digits, so an error that rests this long is rounding. */
    private static final int PATIENCE = 10;

    /**
     * {@code best} has the least objective of the averages so far.
     *
     * @param damped the step that led to the proposal; null while full steps do well
     */
    public record Memory(
            int round,
            Symmetric firstHessian,
            NewtonProposal proposal,
            PooledEvaluation best,
            @Nullable DampedStep damped)
            implements State {}

    private final RunPlan plan;
    private final Consumer<String> warn;
    private @Nullable Memory memory;
    private @Nullable Penalties penalties;
    private @Nullable Curvature latest;
    private @Nullable PooledEvaluation atProposal;

    NewtonPolicy(RunPlan plan, Consumer<String> warn) {
        this.plan = plan;
        this.warn = warn;
    }

    @Override
    public Pending<Retuning> begin(Evaluator agents) {
        return agents.evaluate(plan.problem().coldOrigin(plan.options()), Detail.HESSIAN)
                .then(cold -> {
                    plan.problem().uniqueness().atStart(cold.curvature());
                    Pending<PooledEvaluation> start = plan.startsWarm()
                            ? agents.evaluate(plan.origin(), Detail.HESSIAN).map(warm -> better(cold, warm))
                            : Pending.of(cold);
                    return start.map(there -> startAt(there, cold.curvature().pooledHessian(), 0));
                });
    }

    private PooledEvaluation better(PooledEvaluation cold, PooledEvaluation warm) {
        if (DampedStep.isNoWorse(warm, cold, 0)) {
            return warm;
        }
        warn.accept(CurvatureTracking.WARM_IS_WORSE);
        return cold;
    }

    private Retuning startAt(PooledEvaluation start, Symmetric firstHessian, int round) {
        restore(new Memory(
                round, firstHessian, DampedStep.from(start, plan.formulation()).proposal(), start, null));
        return Retuning.IN_PLACE;
    }

    @Override
    public Retuning afterAmendment(PooledEvaluation there, int round) {
        if (memory().damped() == null) {
            return startAt(there, memory().firstHessian(), round);
        }
        take(DampedStep.from(there, plan.formulation()), round);
        return Retuning.IN_PLACE;
    }

    @Override
    public IntFunction<@Nullable Orders> orders(@Nullable Retuning news) {
        NewtonProposal proposal = memory().proposal();
        return agent -> new Recentre(
                penalties().of(agent), proposal.point(), proposal.multipliers().get(agent));
    }

    @Override
    public Pending<Boolean> askWithGrant(Evaluator agents) {
        return agents.evaluate(memory().proposal().point(), memory().damped() == null ? Detail.VALUE : Detail.HESSIAN)
                .map(there -> {
                    atProposal = there;
                    return true;
                });
    }

    @Override
    public Pending<Optional<Retuning>> review(Leg leg, boolean isLook, Assessment assessment, Evaluator agents) {
        Memory before = memory();
        PooledEvaluation here = requireNonNull(atProposal);
        DampedStep damped = before.damped();
        if (damped != null) {
            return Pending.of(take(damped.succeeds(here) ? stepFrom(here) : damped.shorter(), leg.round()));
        }
        boolean fell = DampedStep.isNoWorse(here, before.best(), 0);
        if (fell && mayStepFully(leg, assessment.target())) {
            NewtonProposal next = NewtonProposal.of(
                    assessment.target(), leg.estimates(), leg.gradients(), requireNonNull(leg.curvature()));
            restore(new Memory(leg.round(), before.firstHessian(), next, here, null));
            return Pending.of(Optional.empty());
        }
        return agents.evaluate((fell ? here : before.best()).point(), Detail.HESSIAN)
                .map(best -> take(fell ? stepFrom(best) : stepFrom(best).shorter(), leg.round()));
    }

    /** Curvature that fades at the agents' own estimates proves nothing, so that is looked into at common points. */
    private boolean mayStepFully(Leg leg, double[] target) {
        return leg.round() < MOST_FULL_STEPS
                && Vectors.isFinite(target)
                && !plan.problem()
                        .uniqueness()
                        .hasFaded(memory().firstHessian(), latest().pooledHessian(), leg.solution());
    }

    private DampedStep stepFrom(PooledEvaluation base) {
        observe(base);
        return DampedStep.from(base, plan.formulation());
    }

    private Optional<Retuning> take(DampedStep step, int round) {
        restore(new Memory(round, memory().firstHessian(), step.proposal(), step.base(), step));
        return Optional.empty();
    }

    @Override
    public void observe(Curvature reported) {
        latest = reported;
    }

    @Override
    public void observe(PooledEvaluation atSolution) {
        latest = atSolution.curvature();
        plan.problem().uniqueness().underway(memory().firstHessian(), latest().pooledHessian(), atSolution.point());
    }

    @Override
    public Penalties penalties() {
        return requireNonNull(penalties, "the policy has not begun");
    }

    @Override
    public Optional<Curvature> curvature() {
        return Optional.of(latest());
    }

    @Override
    public Detail detailAtLook() {
        return Detail.HESSIAN;
    }

    @Override
    public OptionalInt nextLook(double[] target) {
        return OptionalInt.of(memory().round() + 1);
    }

    @Override
    public boolean setsLegs() {
        return true;
    }

    @Override
    public boolean isSteady() {
        return false;
    }

    @Override
    public double patience(StallWatch watch, boolean kinks) {
        return PATIENCE;
    }

    @Override
    public State state() {
        return memory();
    }

    @Override
    public void restore(State state) {
        Memory next = (Memory) state;
        memory = next;
        latest = next.proposal().curvature();
        penalties = plan.tuner().forNewton(next.proposal().curvature());
    }

    private Memory memory() {
        return requireNonNull(memory, "the policy has not begun");
    }

    private Curvature latest() {
        return requireNonNull(latest, "the policy has not begun");
    }
}
