package admm.internal.coordinator.tuning;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Responder;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.coordinator.stopping.StallWatch;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Method;
import admm.internal.core.tuning.Analysis;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.problem.AgreedPrograms;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Chooses the penalties, and changes them between legs. Changes are bounded in number, so convergence is sure. */
public interface PenaltyPolicy {
    /** What a policy remembers between legs. */
    sealed interface State
            permits FixedPenalties.Memory,
                    CurvatureTracking.Memory,
                    ResidualBalancing.Memory,
                    BarrierPolicy.Memory,
                    NewtonPolicy.Memory {}

    /** The best informed policy that the costs allow. */
    static PenaltyPolicy of(RunPlan plan, Responder programs, Consumer<String> warn) {
        if (plan.problem() instanceof AgreedPrograms agreed) {
            return new BarrierPolicy(plan, agreed, programs);
        }
        if (plan.formulation().method() == Method.NEWTON) {
            return new NewtonPolicy(plan, warn);
        }
        Analysis analysis = plan.analysis();
        if (analysis != null) {
            return new FixedPenalties(plan, analysis);
        }
        return plan.formulation().detail().includes(Detail.DIAGONAL)
                ? new CurvatureTracking(plan, warn)
                : new ResidualBalancing(plan);
    }

    /** Chooses the first penalties. It may refuse the problem. */
    Pending<Retuning> begin(Evaluator agents);

    Penalties penalties();

    /** By agent, what goes with the next grant. {@code news} is what {@link #begin} or {@link #review} last gave, once. */
    default IntFunction<@Nullable Orders> orders(@Nullable Retuning news) {
        Penalties penalties = penalties();
        return agent -> news == null ? null : news.forAgent(agent, penalties);
    }

    /** Asks whatever it wants to know by the leg's end, in the same round trip as the grant. Gives whether it asked. */
    default Pending<Boolean> askWithGrant(Evaluator agents) {
        return Pending.of(false);
    }

    /** The rounds without progress after which a run has stalled. */
    default double patience(StallWatch watch, boolean kinks) {
        return watch.patienceFor(penalties().rate(), kinks);
    }

    /** False while the iteration changes from leg to leg with no retune, so that its steps show no rate. */
    default boolean isSteady() {
        return true;
    }

    /** Whether every leg must end in a look, whatever the rate suggests. */
    default boolean setsLegs() {
        return false;
    }

    /** The latest that is known. */
    default Optional<Curvature> curvature() {
        return Optional.empty();
    }

    /** Whether the penalties' rate was predicted with coordinates in a kink or on a bound. */
    default boolean hasActiveSet() {
        return false;
    }

    default int retunes() {
        return 0;
    }

    /** The round after which it next wants to look, for estimates that are headed for {@code target}. */
    default OptionalInt nextLook(double[] target) {
        return OptionalInt.empty();
    }

    /** What it needs in the agents' reports at a look. */
    default Detail detailAtLook() {
        return Detail.VALUE;
    }

    /** Takes the curvature that the agents reported at their estimates. */
    default void observe(Curvature reported) {}

    /** Takes the costs at the solution. It may refuse the problem. */
    default void observe(PooledEvaluation atSolution) {}

    /** After a complete leg, which the policy asked for if {@code isLook}. Empty if the penalties stay. */
    Pending<Optional<Retuning>> review(Leg leg, boolean isLook, Assessment assessment, Evaluator agents);

    /** The run ends at this solution, so the penalties' rate is to be the one there. */
    default void endAt(double[] solution) {}

    /** The run has converged. Gives what there is to say of its rate, which the policy may yet have to ask the agents for. */
    default Pending<Optional<String>> concludeRate() {
        return Pending.of(Optional.empty());
    }

    /** The costs have changed, and are as given at the solution. Only those with Hessians or their diagonals ever do. */
    default Retuning afterAmendment(PooledEvaluation there, int round) {
        throw new UnsupportedOperationException("this policy cannot follow an amendment");
    }

    State state();

    void restore(State state);
}
