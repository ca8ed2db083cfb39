package admm.internal.protocol;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Detail;
import admm.internal.core.linalg.Symmetric;
import admm.internal.programs.iteration.RoundSettings;
import admm.internal.programs.prox.Barrier;
import admm.internal.programs.sharing.Block;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.Inquiry;
import java.util.List;
import org.jspecify.annotations.Nullable;

public sealed interface ToAgent extends Message {

    record RequestProfile(@Nullable Inquiry inquiry) implements ToAgent {}

    /**
     * Fixes the problem.
     *
     * @param origin where the averages start
     * @param seed scatters each cluster's start around the origin; null for no scatter
     * @param minimizer x*, where it is known offline, to measure the error by
     * @param reportsMultipliers whether they go into the report of each leg
     */
    record Setup(
            AgreedProblem problem,
            double[] origin,
            @Nullable Long seed,
            double @Nullable [] minimizer,
            boolean reportsMultipliers)
            implements ToAgent {}

    /** Fixes which variables of an agent's program are shared, with whom, and where they start. */
    record ProgramSetup(List<Block> blocks) implements ToAgent {}

    /** Asks a program how its prox step depends on its centre. Its last point was found under this barrier. */
    record RequestResponse(Barrier barrier) implements ToAgent {}

    /** The run ends with this status, so the agent is to store its own results. */
    record Publish(String status) implements ToAgent {}

    /** Asks for the cost and its derivatives at a point. It changes nothing in the agent. */
    record Evaluate(double[] point, Detail detail) implements ToAgent {}

    /** Changes the agent's cost. A reset follows, unless the agent has just loaded a checkpoint. */
    record Amend(Amendment amendment) implements ToAgent {}

    /** Asks, once the run has converged, for the sums behind the standard errors. */
    record RequestEvidence(double[] solution) implements ToAgent {}

    /** Has the agent send its iterates after each round that is a multiple of {@code every}. It is not answered. */
    record Trace(int every) implements ToAgent {}

    /** Lets the agent run to a round, and there report with the given detail. */
    record Grant(int lastRound, Detail detail, @Nullable Orders orders) implements ToAgent {}

    /** What an agent is to change before a leg. */
    sealed interface Orders {}

    record Follow(RoundSettings settings) implements Orders {}

    /** New settings. Without a reset, z and λ stay as they are. */
    record Retune(
            Symmetric penalty, double relaxation, @Nullable Reset reset) implements Orders {}

    /** In Newton's rounds, where the coordinator takes the head's step: its outcome, and the next penalty. */
    record Recentre(Symmetric penalty, double[] average, double[] multiplier) implements Orders {}

    /** Where all averages go, and the multipliers to go with that, one row per cluster. */
    record Reset(double[] point, double[][] multipliers) {}

    /** A head's answer, or the coordinator's to a report that left its last round open. */
    record Average(int cluster, int round, double[] average) implements ToAgent {}

    /** A partial sum from a fellow member of a cluster with no head. */
    record Partial(int cluster, int round, int stage, double[] values) implements ToAgent {}

    record TakeSnapshot() implements ToAgent {}

    record Restore(AgentState state) implements ToAgent {}
}
