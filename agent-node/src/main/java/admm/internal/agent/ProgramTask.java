package admm.internal.agent;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Iterate;
import admm.internal.programs.iteration.ProgramIterate;
import admm.internal.programs.sharing.Block;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.Layout;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Follow;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.ToAgent.Publish;
import admm.internal.protocol.ToAgent.RequestResponse;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.ToCoordinator.Responded;
import admm.internal.protocol.problem.LocalProgram;
import java.io.IOException;
import java.util.List;

/** For a program, in the clusters that its shared variables give it. */
final class ProgramTask implements Task {
    private final int agent;
    private final LocalProgram local;
    private final ProgramIterate iterate;
    private final Exchanges exchanges;

    ProgramTask(int agent, Layout layout, LocalProgram local, List<Block> blocks) {
        this.agent = agent;
        this.local = local;
        this.iterate = new ProgramIterate(local.program(), blocks);
        this.exchanges = new Exchanges(
                agent,
                blocks.stream().mapToInt(Block::cluster).toArray(),
                place -> blocks.get(place).members(),
                layout::hasHead);
    }

    @Override
    public Exchanges exchanges() {
        return exchanges;
    }

    @Override
    public Iterate iterate() {
        return iterate;
    }

    @Override
    public void follow(Orders orders, int nextRound) {
        iterate.follow(((Follow) orders).settings(), nextRound);
    }

    /** A member's penalty may change in any round, and the cluster needs all of them for their sum. */
    @Override
    public boolean takePenaltyNews() {
        return true;
    }

    @Override
    public double[][] multipliers() {
        return new double[][] {iterate.multipliers()};
    }

    @Override
    public Position position(Detail detail) {
        return new Position(
                iterate.estimate(), multipliers(), new Derivatives(iterate.gradient(), null, null), iterate.figures());
    }

    @Override
    public ToCoordinator answer(ToAgent message) {
        if (message instanceof RequestResponse request) {
            return new Responded(agent, iterate.response(request.barrier()));
        }
        try {
            local.results().accept(((Publish) message).status(), iterate.solution());
        } catch (IOException unwritable) {
            throw new BadInputException(unwritable.getMessage() + "\nMake room, and go on with --resume.", unwritable);
        }
        return new Ready(agent);
    }

    @Override
    public AgentState state(int round) {
        return new AgentState.OfProgram(round, iterate.state());
    }

    @Override
    public void restore(AgentState state) {
        iterate.restore(((AgentState.OfProgram) state).iterate());
    }
}
