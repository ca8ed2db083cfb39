package admm.internal.agent;

import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Iterate;
import admm.internal.core.iteration.OpenRound;
import admm.internal.programs.iteration.Figures;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.ToCoordinator;
import org.jspecify.annotations.Nullable;

/** What an agent does with its kind of problem, once it is set up. */
sealed interface Task permits CostTask, NewtonTask, ProgramTask {
    Exchanges exchanges();

    /** Null until the first grant. */
    @Nullable
    Iterate iterate();

    /** Before the round with the given number. */
    void follow(Orders orders, int nextRound);

    /** Whether the clusters must be sent the penalty in the round that is beginning. */
    boolean takePenaltyNews();

    /** After the prox step of a leg's last round: what the coordinator needs to close it. Null if the clusters do that. */
    default @Nullable OpenRound openRound() {
        return null;
    }

    /** ‖x − x*‖², or 0 where x* is not known. */
    default double squaredError() {
        return 0;
    }

    /** Rows as long as the estimate: one for each cluster, or one in all where the clusters share out the variables. */
    double[][] multipliers();

    /** What the agent reports at a leg's end, beside its norms and its effort. */
    record Position(
            double[] estimate,
            double[][] multipliers,
            Derivatives derivatives,
            @Nullable Figures figures) {}

    Position position(Detail detail);

    /** Answers a request that only this kind knows. */
    ToCoordinator answer(ToAgent request);

    AgentState state(int round);

    void restore(AgentState state);
}
