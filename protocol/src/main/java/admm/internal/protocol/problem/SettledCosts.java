package admm.internal.protocol.problem;

import admm.internal.core.BreakdownException;
import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.prox.PooledNewton;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.core.tuning.Uniqueness;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Costs that are at hand in one place, under the amendment that a run of them would end with. */
public record SettledCosts(AgreedProblem problem, List<CostSource.Bound> bounds, Amendment amendment) {
    /** Finds the amendment as a run does, with Newton's method in place of the rounds. */
    public static SettledCosts settled(AgreedProblem problem, List<CostSource.Bound> bounds, SolverOptions options) {
        SettledCosts plain = new SettledCosts(problem, bounds, Amendment.NONE);
        return problem.amender(options.tolerance())
                .map(amender -> plain.settle(amender, problem.coldOrigin(options)))
                .orElse(plain);
    }

    private SettledCosts settle(Amender amender, double[] origin) {
        SettledCosts now = amendedAt(origin, amender::atStart);
        Symmetric first = now.evaluate(origin).curvature().pooledHessian();
        Uniqueness uniqueness = problem.uniqueness();
        double[] x = origin;
        for (int stage = 0; stage < Amender.MOST_IN_A_ROW; stage++) {
            x = PooledNewton.minimizeUntil(
                    now.costs(),
                    problem.formulation().nonsmooth(),
                    x,
                    (point, hessian) -> {
                        uniqueness.underway(first, hessian, point);
                        return uniqueness.hasFaded(first, hessian, point);
                    },
                    uniqueness.adviceWhenEndless());
            SettledCosts next = now.amendedAt(x, (last, there) -> amender.underway(last, first, there));
            if (next.amendment.equals(now.amendment)) {
                return now;
            }
            now = next;
        }
        throw new BreakdownException("the model's dispersion did not settle");
    }

    private SettledCosts amendedAt(double[] x, BiFunction<Amendment, PooledEvaluation, Optional<Amendment>> next) {
        SettledCosts now = this;
        for (int asked = 0; asked < Amender.MOST_IN_A_ROW; asked++) {
            Amendment change = next.apply(now.amendment, now.evaluate(x)).orElse(null);
            if (change == null) {
                break;
            }
            now = new SettledCosts(
                    problem, bounds.stream().map(bound -> bound.amended(change)).toList(), change);
        }
        return now;
    }

    public List<ConvexCost> costs() {
        return bounds.stream().map(CostSource.Bound::cost).toList();
    }

    public PooledEvaluation evaluate(double[] x) {
        Nonsmooth term = problem.formulation().nonsmooth();
        return new PooledEvaluation(
                x,
                costs().stream().mapToDouble(cost -> cost.value(x)).sum() + (term == null ? 0 : term.value(x)),
                costs().stream()
                        .map(cost ->
                                Derivatives.of(cost, x, problem.formulation().detail()))
                        .toList(),
                bounds.stream().map(bound -> bound.statistics(x)).toList());
    }

    /** What a run that converged to this point would report. */
    public Summary summarise(double[] minimizer) {
        List<Evidence> evidence = problem.wantsEvidence()
                ? bounds.stream().map(bound -> bound.evidence(minimizer)).toList()
                : List.of();
        return problem.summarise(evaluate(minimizer), amendment, evidence);
    }
}
