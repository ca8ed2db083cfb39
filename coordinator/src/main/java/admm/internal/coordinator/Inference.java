package admm.internal.coordinator;

import static java.util.Objects.requireNonNull;

import admm.internal.core.cost.Nonsmooth;
import admm.internal.core.data.Schema;
import admm.internal.core.fit.FitSummary;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.solver.Detail;
import admm.internal.core.solver.Formulation;
import admm.internal.protocol.ToCoordinator.Findings;
import java.util.List;
import java.util.Optional;

/** A fit's pooled figures, from what each agent found at the solution. */
record Inference(Formulation formulation, double[] solution, List<Findings> findings) {
    private static final double NOTICEABLE = 0.1;

    double objective() {
        Nonsmooth term = formulation.nonsmooth();
        return findings.stream().mapToDouble(Findings::value).sum() + (term == null ? 0 : term.value(solution));
    }

    /** Standard errors mean nothing away from the minimizer. */
    FitSummary summary(boolean converged) {
        Schema schema = requireNonNull(formulation.schema());
        Symmetric hessian = converged && formulation.detail() == Detail.HESSIAN ? pooledHessian() : null;
        return FitSummary.of(
                schema.objective(),
                formulation.scaling(),
                formulation.names(),
                solution,
                hessian,
                findings.stream().mapToDouble(Findings::deviance).sum(),
                schema.rows());
    }

    /** A warning if the distance that is left to the minimizer, in standard errors, is enough to change the tests. */
    Optional<String> doubtAbout(FitSummary fit) {
        if (fit.coefficients().stream().allMatch(each -> each.pValue() == null)) {
            return Optional.empty();
        }
        double[] gradient = Vectors.sum(gradientsOf(findings));
        return pooledHessian()
                .factor()
                .map(factor -> Math.sqrt(Vectors.dot(gradient, factor.solve(gradient)) / fit.dispersion()))
                .filter(distance -> distance > NOTICEABLE)
                .map(distance -> Words.format(
                        "The solution may be %.2g standard errors from the minimizer, so its p-values and intervals are"
                                + " unreliable. Either the model fits the rows exactly, or solver.tolerance is too loose.",
                        distance));
    }

    static List<double[]> gradientsOf(List<Findings> findings) {
        return findings.stream()
                .map(agent -> requireNonNull(agent.derivatives().gradient()))
                .toList();
    }

    private Symmetric pooledHessian() {
        return Helm.curvatureOf(findings).pooledHessian();
    }
}
