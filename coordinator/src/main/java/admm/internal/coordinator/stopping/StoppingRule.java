package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.core.iteration.Detail;
import admm.internal.core.tuning.Analysis;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.problem.AgreedPrograms;
import java.util.Optional;
import java.util.OptionalLong;

/** Says how far the estimates are from x*. A small step is not a small error, so each rule estimates the error itself. */
public interface StoppingRule {
    /** What a rule remembers between legs. */
    sealed interface State permits Stateless, AtRestRule.Memory, OptimalityRule.Memory {}

    record Stateless() implements State {}

    static StoppingRule of(RunPlan plan) {
        if (plan.problem() instanceof AgreedPrograms programs) {
            return new OptimalityRule(programs.sharing(), plan.network().names(), plan.options());
        }
        return switch (plan.options().stop()) {
            case ERROR -> surest(plan);
            case RESIDUALS -> new ResidualRule(plan.network(), surest(plan));
        };
    }

    /** The surest rule that the costs allow. */
    private static StoppingRule surest(RunPlan plan) {
        ErrorGauge gauge = new ErrorGauge(plan.formulation(), plan.options().tolerance());
        Analysis analysis = plan.analysis();
        if (analysis != null) {
            return new KnownMinimizerRule(gauge, analysis.minimizer());
        }
        return switch (plan.formulation().detail()) {
            case HESSIAN -> new NewtonStepRule(gauge);
            case DIAGONAL -> new ExtrapolationRule(gauge);
            case GRADIENT, VALUE -> new AtRestRule(plan.options(), plan.origin(), plan.startError());
        };
    }

    /** What it needs in the agents' reports. */
    default Detail detailWanted() {
        return Detail.VALUE;
    }

    Assessment assess(Leg leg);

    /** Whether the costs are evaluated at the solution before the run ends. */
    default boolean confirms() {
        return false;
    }

    /** The accuracy in the light of that evaluation. */
    default Accuracy confirm(Leg leg, Accuracy estimated, PooledEvaluation atSolution) {
        return estimated;
    }

    /** The rounds that it wants in the next leg. Empty leaves that to the rate. */
    default OptionalLong roundsWanted(int round) {
        return OptionalLong.empty();
    }

    /** The penalties have changed after this leg. */
    default void afterRetune(Leg leg) {}

    /** The error that a result may state, given the last accuracy. Infinite if that was only a guess. */
    default double statedError(Accuracy last) {
        return last.least();
    }

    /** The likely cause of a run that does not converge. */
    default Optional<String> diagnosis() {
        return Optional.empty();
    }

    default State state() {
        return new Stateless();
    }

    default void restore(State state) {}
}
