package admm.internal.coordinator;

import static java.util.Objects.requireNonNull;

import admm.internal.core.cost.Nonsmooth;
import admm.internal.core.data.Schema;
import admm.internal.core.fit.FitSummary;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.solver.Detail;
import admm.internal.core.solver.Formulation;
import admm.internal.protocol.ToCoordinator.Findings;
import java.util.List;

/** A fit's pooled figures, from what each agent found at the solution. */
record Inference(Formulation formulation, double[] solution, List<Findings> findings) {
    double objective() {
        Nonsmooth term = formulation.nonsmooth();
        return findings.stream().mapToDouble(Findings::value).sum() + (term == null ? 0 : term.value(solution));
    }

    /** Standard errors mean nothing away from the minimizer. */
    FitSummary summary(boolean converged) {
        Schema schema = requireNonNull(formulation.schema());
        Symmetric hessian = converged && formulation.detail() == Detail.HESSIAN
                ? Symmetric.sum(findings.stream()
                        .map(agent -> requireNonNull(agent.derivatives().hessian()))
                        .toList())
                : null;
        return FitSummary.of(
                schema.objective(),
                formulation.scaling(),
                formulation.names(),
                solution,
                hessian,
                findings.stream().mapToDouble(Findings::deviance).sum(),
                schema.rows());
    }
}
