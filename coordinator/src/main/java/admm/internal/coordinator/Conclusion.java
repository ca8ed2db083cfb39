package admm.internal.coordinator;

import admm.internal.coordinator.leg.RoundHistory;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Amending;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Requests;
import admm.internal.coordinator.stopping.Accuracy;
import admm.internal.coordinator.stopping.StoppingRule;
import admm.internal.coordinator.tuning.PenaltyPolicy;
import admm.internal.core.Words;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.ToAgent.Publish;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.Evidence;
import admm.internal.protocol.problem.Summary;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the end of a run, once the {@link RunController} has decided that it is over. */
final class Conclusion {
    private final RunPlan plan;
    private final StoppingRule rule;
    private final PenaltyPolicy policy;
    private final Requests requests;
    private final Amending amending;
    private final RoundHistory history;
    private final Announcer announcer;
    private final Formulation formulation;

    Conclusion(
            RunPlan plan,
            StoppingRule rule,
            PenaltyPolicy policy,
            Requests requests,
            Amending amending,
            RoundHistory history,
            Announcer announcer) {
        this.plan = plan;
        this.rule = rule;
        this.policy = policy;
        this.requests = requests;
        this.amending = amending;
        this.history = history;
        this.announcer = announcer;
        this.formulation = plan.formulation();
    }

    Pending<Finished> cutShort(RunStatus status, Accuracy accuracy) {
        return rule.confirms()
                ? requests.evaluator(formulation)
                        .evaluate(plan.problem().solution(history.estimates()), Detail.VALUE)
                        .then(there ->
                                end(status, accuracy, plan.problem().summarise(there, amending.amendment(), List.of())))
                : end(status, accuracy, new Summary.None());
    }

    Pending<Finished> diverged(Accuracy accuracy) {
        return end(RunStatus.DIVERGED, accuracy, new Summary.None());
    }

    /** For a rule that needs no evaluation at the solution. */
    Pending<Finished> atRest(Accuracy accuracy) {
        return policy.concludeRate()
                .then(whyNone -> end(
                        statusAtRest(accuracy),
                        accuracy,
                        whyNone.<Summary>map(Summary.WithoutRate::new).orElse(new Summary.None())));
    }

    Pending<Finished> at(PooledEvaluation solution, List<Evidence> evidence, Accuracy accuracy) {
        plan.problem()
                .uniqueness()
                .atSolution(formulation, solution.curvature().pooledHessian(), solution.gradient(), solution.point())
                .ifPresent(announcer::warn);
        policy.endAt(solution.point());
        RunStatus status = statusAtRest(accuracy);
        List<Evidence> sums = status == RunStatus.CONVERGED ? evidence : List.of();
        return end(status, accuracy, plan.problem().summarise(solution, amending.amendment(), sums));
    }

    private RunStatus statusAtRest(Accuracy accuracy) {
        return accuracy.least() <= plan.options().tolerance() ? RunStatus.CONVERGED : RunStatus.STALLED;
    }

    private Pending<Finished> end(RunStatus status, Accuracy accuracy, Summary summary) {
        summary.warnings().forEach(announcer::warn);
        if (announcer.hasNewSettings()) {
            announcer.announce(history.round(), false);
        }
        Pending<List<Ready>> published = plan.problem().hasLocalResults()
                ? requests.askAgents(agent -> new Publish(Words.of(status)), Ready.class, Ready::agent)
                : Pending.of(List.of());
        return published
                .map(ready -> outcome(status, accuracy, summary))
                .map(outcome -> new Finished(status, Endings.of(outcome, plan.options(), rule.diagnosis()), outcome));
    }

    private RunOutcome outcome(RunStatus status, Accuracy accuracy, Summary summary) {
        AgreedProblem problem = plan.problem();
        List<double[]> estimates = history.estimates();
        return new RunOutcome(
                status,
                formulation.method(),
                history.round(),
                problem.pointForUser(problem.solution(estimates)),
                IntStream.range(0, estimates.size())
                        .mapToObj(agent -> problem.estimateForUser(agent, estimates.get(agent)))
                        .toList(),
                problem.multipliersForUser(history.multipliers()),
                summary.objective().orElse(history.objective()),
                rule.statedError(accuracy),
                announcer.prediction(),
                history.observed().rate(),
                history.observed().usableRounds(),
                policy.retunes(),
                requests.exchanges(),
                summary);
    }
}
