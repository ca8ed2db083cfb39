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
 * @param traceEvery the rounds between two whose iterates the agents send; 0 for none
 */
public record RunSpec(
        SolverOptions options,
        ProblemKind kind,
        @Nullable List<ConvexCost> publicCosts,
        @Nullable OfflineRate offlineRate,
        String digest,
        Duration checkpointEvery,
        int traceEvery) {
    public RunSpec(
            SolverOptions options,
            ProblemKind kind,
            @Nullable List<ConvexCost> publicCosts,
            @Nullable OfflineRate offlineRate,
            String digest,
            Duration checkpointEvery) {
        this(options, kind, publicCosts, offlineRate, digest, checkpointEvery, 0);
    }

    public RunSpec tracing(int every) {
        return new RunSpec(options, kind, publicCosts, offlineRate, digest, checkpointEvery, every);
    }

    RunSpec with(SolverOptions other) {
        return new RunSpec(other, kind, publicCosts, offlineRate, digest, checkpointEvery, traceEvery);
    }
}
