package admm.internal.agent;

import admm.internal.core.solver.AgentIterate;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;

/** An agent between two legs, as a checkpoint stores it. */
record AgentSnapshot(int round, AgentIterate.State state) {
    static AgentSnapshot fromBytes(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        return new AgentSnapshot(
                in.integer(),
                new AgentIterate.State(in.vector(), in.vectors(), in.vectors(), in.matrix(), in.number(), in.vector()));
    }

    byte[] toBytes() {
        return new StateWriter()
                .integer(round)
                .vector(state.x())
                .vectors(state.averages())
                .vectors(state.multipliers())
                .matrix(state.penalty())
                .number(state.relaxation())
                .vector(state.proxMemory())
                .toBytes();
    }
}
