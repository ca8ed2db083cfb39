package admm.internal.protocol.event;

import admm.internal.core.iteration.DualStart;
import admm.internal.core.iteration.Method;
import admm.internal.models.inference.FitSummary;
import admm.internal.protocol.problem.Summary;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands at its end. Vectors are in the user's units.
 *
 * @param estimates every agent's last x_n
 * @param multipliers by agent, one row for each of its clusters; empty where Hessians and gradients stand in for them
 * @param error the estimated relative error of the worst of them; infinite where there is no estimate
 * @param usableRounds since the last retune, and above the rounding floor
 * @param exchanges the coordinator's round trips to all agents, beside the rounds
 */
public record RunOutcome(
        RunStatus status,
        Method method,
        int rounds,
        double[] solution,
        List<double[]> estimates,
        List<double[][]> multipliers,
        double objective,
        double error,
        @Nullable Prediction prediction,
        OptionalDouble observedRate,
        int usableRounds,
        int retunes,
        int exchanges,
        Summary summary) {
    /** Null unless the problem is a fit. */
    public @Nullable FitSummary fit() {
        return summary instanceof Summary.OfFit fitted ? fitted.fit() : null;
    }

    /** What a later run takes over beside the solution, where this one ended with the given ρ. */
    public DualStart dualStart(double rho) {
        return multipliers.isEmpty()
                ? DualStart.NONE
                : new DualStart(
                        multipliers,
                        OptionalDouble.of(rho),
                        status == RunStatus.CONVERGED ? error : Double.POSITIVE_INFINITY,
                        false);
    }

    public Verdict verdict() {
        return Verdict.of(prediction, observedRate, usableRounds);
    }
}
