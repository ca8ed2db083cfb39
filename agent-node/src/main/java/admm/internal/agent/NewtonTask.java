package admm.internal.agent;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.AgentIterate;
import admm.internal.core.iteration.Detail;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.Layout;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.ToAgent.Recentre;
import admm.internal.protocol.ToAgent.Retune;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.problem.CostSource;
import org.jspecify.annotations.Nullable;

/** For a cost in Newton's rounds. It has no cluster to wait for, as each grant brings the outcome of the head's step. */
final class NewtonTask implements Task {
    private final CostTask cost;

    NewtonTask(int agent, Layout layout, CostSource source, Setup setup) {
        cost = new CostTask(agent, layout, source, setup, Exchanges.throughCoordinator(setup.origin().length));
    }

    @Override
    public void follow(Orders orders, int nextRound) {
        Recentre next = (Recentre) orders;
        cost.follow(new Retune(next.penalty(), 1, null), nextRound);
        requireNonNull(cost.iterate()).recentre(next.average(), next.multiplier());
    }

    @Override
    public boolean takePenaltyNews() {
        return false;
    }

    @Override
    public Exchanges exchanges() {
        return cost.exchanges();
    }

    @Override
    public @Nullable AgentIterate iterate() {
        return cost.iterate();
    }

    @Override
    public double squaredError() {
        return cost.squaredError();
    }

    @Override
    public double[][] multipliers() {
        return cost.multipliers();
    }

    @Override
    public Position position(Detail detail) {
        return cost.position(detail);
    }

    @Override
    public ToCoordinator answer(ToAgent request) {
        return cost.answer(request);
    }

    @Override
    public AgentState state(int round) {
        return cost.state(round);
    }

    @Override
    public void restore(AgentState state) {
        cost.restore(state);
    }
}
