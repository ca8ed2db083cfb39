package admm.internal.coordinator;

import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Requests;
import admm.internal.coordinator.stopping.ErrorGauge;
import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.DampedStep;
import admm.internal.core.tuning.NewtonTarget;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.problem.Summary;
import java.util.List;
import java.util.Optional;

/**
 * Solves a trial that starts near its solution by proximal Newton steps on the summed Hessians, each of which is one round
 * trip. It only evaluates the costs, so where it gives up, the trial can still be run as any other.
 */
final class NewtonTrial {
    /** From a neighbour on a path, one to three steps do. Many more are a sign that there is no minimizer. */
    private static final int MOST_STEPS = 8;

    private final RunPlan plan;
    private final Formulation formulation;
    private final Evaluator agents;

    record Solved(Summary summary, int steps) {}

    private NewtonTrial(RunPlan plan, Requests requests) {
        this.plan = plan;
        this.formulation = plan.formulation();
        this.agents = requests.evaluator(formulation);
    }

    /** For agents that are set up. Empty if the trial does not suit, or the steps did not lead to its only minimizer. */
    static Pending<Optional<Solved>> attempt(RunPlan plan, Requests requests) {
        NewtonTrial trial = new NewtonTrial(plan, requests);
        return trial.suits()
                ? trial.evaluate(plan.origin()).then(start -> trial.goOn(start, 0))
                : Pending.of(Optional.empty());
    }

    private boolean suits() {
        return plan.network().clusterCount() == 1
                && plan.startsWarm()
                && formulation.method() == Method.TUNED
                && formulation.detail() == Detail.HESSIAN
                && !formulation.traits().kinked()
                && plan.problem().amender(plan.options().tolerance()).isEmpty();
    }

    private Pending<Optional<Solved>> goOn(PooledEvaluation here, int steps) {
        if (!Double.isFinite(here.objective())) {
            return Pending.of(Optional.empty());
        }
        NewtonTarget target = NewtonTarget.from(formulation, here.point(), here.gradient(), here.curvature());
        double tolerance = plan.options().tolerance();
        if (new ErrorGauge(formulation, tolerance)
                        .against(target, List.of(here.point()))
                        .strict()
                <= tolerance) {
            return Pending.of(solvedAt(here, steps));
        }
        if (steps >= Math.min(MOST_STEPS, plan.options().maxRounds()) || !Vectors.isFinite(target.point())) {
            return Pending.of(Optional.empty());
        }
        return evaluate(target.point())
                .then(next ->
                        DampedStep.isNoWorse(next, here, 0) ? goOn(next, steps + 1) : Pending.of(Optional.empty()));
    }

    /** Where the objective is flat, only a run can tell a tie from columns that must be refused. */
    private Optional<Solved> solvedAt(PooledEvaluation solution, int steps) {
        boolean isFlat = plan.problem()
                .uniqueness()
                .atSolution(formulation, solution.curvature().pooledHessian(), solution.gradient(), solution.point())
                .isPresent();
        return isFlat
                ? Optional.empty()
                : Optional.of(new Solved(plan.problem().summarise(solution, Amendment.NONE, List.of()), steps));
    }

    private Pending<PooledEvaluation> evaluate(double[] point) {
        return agents.evaluate(point, Detail.HESSIAN);
    }
}
