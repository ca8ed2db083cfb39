package admm.internal.coordinator.plan;

import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.tuning.OfflineRate;
import admm.internal.protocol.problem.ProblemKind;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the coordinator knows of the job. It holds no data.
 *
 *
 * @param publicCosts the costs, where the job file itself spells them out, so that α is known before the first round
 * @param offlineRate to compare with in place of the run's own prediction
 * @param digest changes with anything in the job that changes the iterates
 */
public record RunSpec(
        SolverOptions options,
        ProblemKind kind,
        @Nullable List<ConvexCost> publicCosts,
        @Nullable OfflineRate offlineRate,
        String digest,
        Duration checkpointEvery) {
    RunSpec with(SolverOptions other) {
        return new RunSpec(other, kind, publicCosts, offlineRate, digest, checkpointEvery);
    }
}
