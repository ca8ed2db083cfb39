package admm.internal.protocol;

import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.OpenRound;
import admm.internal.programs.iteration.Figures;
import admm.internal.programs.iteration.Response;
import admm.internal.protocol.problem.Evidence;
import admm.internal.protocol.problem.Inquiry;
import admm.internal.protocol.problem.LocalProblem;
import admm.internal.protocol.problem.Profile;
import java.util.List;
import org.jspecify.annotations.Nullable;

public sealed interface ToCoordinator extends Message {
    /** Only the agent's own node may send it. */
    sealed interface OfAgent extends ToCoordinator {
        int agent();
    }

    /** Only that node may send it. */
    sealed interface OfNode extends ToCoordinator {
        int node();
    }

    record Begin() implements ToCoordinator {}

    /** Asks for a checkpoint and an end at the next cut. */
    record Interrupt() implements ToCoordinator {}

    /** What an agent holds. The digest changes when that does. */
    record AgentProfile(int agent, Profile profile, String digest) implements OfAgent {
        public static AgentProfile of(int agent, LocalProblem local, @Nullable Inquiry inquiry) {
            return new AgentProfile(agent, inquiry == null ? local.profile() : local.answer(inquiry), local.digest());
        }
    }

    record Responded(int agent, Response response) implements OfAgent {}

    /** The agent is set up, amended or restored, or has stored its results. */
    record Ready(int agent) implements OfAgent {}

    /** A cost at a point, with the statistics that its kind of problem wants there. */
    record Evaluation(int agent, double value, Derivatives derivatives, double[] statistics) implements OfAgent {}

    record EvidenceReport(int agent, Evidence evidence) implements OfAgent {}

    /**
     * The end of an agent's leg.
     *
     * @param norms {@link #NORMS} numbers per round, at the offsets below; all but the objective are squared
     * @param multipliers one row for each of its clusters; none unless the setup asked for them
     * @param figures of a program; null for a cost
     * @param open null unless the coordinator is to close the last round. That round's residuals are then still 0, and the
     *     multipliers are those from before it.
     */
    record LegReport(
            int agent,
            double[] norms,
            double[] estimate,
            double[][] multipliers,
            Derivatives derivatives,
            @Nullable Figures figures,
            Effort effort,
            @Nullable OpenRound open)
            implements OfAgent {
        public static final int OBJECTIVE = 0;
        public static final int PRIMAL = 1;
        public static final int DUAL = 2;
        public static final int STEP = 3;
        public static final int ERROR = 4;
        public static final int NORMS = 5;
    }

    /** An agent's x and λ at the end of a traced round, in the form of a {@link LegReport}'s. */
    record Iterates(int agent, int round, double[] estimate, double[][] multipliers) implements OfAgent {}

    /** The rounds of the checkpoints that a node can read, and what is wrong with any others. */
    record Checkpoints(int node, int[] rounds, List<String> problems) implements OfNode {}

    /** A node has written its checkpoint, unless there is a problem. */
    record Saved(int node, @Nullable String problem) implements OfNode {}

    /** A role cannot go on. */
    record Failed(Ending ending) implements ToCoordinator {}
}
