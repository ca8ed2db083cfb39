package admm.internal.transport.membership;

import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.NodeStatus;
import admm.internal.transport.wire.Attempt;
import java.util.List;

/** What a {@link Node} serves: the node's roles, and whoever watches the run. */
public interface Host {

    /** Drops the roles of any earlier attempt, and makes new ones. The roster is empty if the job names the agents. */
    void begin(Attempt attempt, List<String> roster);

    /** To a role of the current attempt, if the roles on the sending node may send it. */
    void deliver(int from, Envelope envelope);

    /** The leader reports every node, and a follower its leader, whenever that changes and now and then while one is missing. */
    void report(List<NodeStatus> nodes);

    /** Samples this node's agents, and returns those that the run is waiting for. */
    default List<BusyAgent> sampleAgents(long elapsedMillis) {
        return List.of();
    }

    /** The leader reports the busy agents of every node, and a follower its own: while there are any, and once more. */
    default void reportBusy(List<BusyAgent> agents) {}

    /**
     * The run is over. Comes once, and before any other node hears of it from this one, so that it can be stored first.
     * Returns the ending to pass on, which is another if that failed.
     */
    Ending conclude(Ending ending);

    /** The leader gives up on these nodes, which have not confirmed the end. */
    default void reportUnconfirmed(List<String> nodes) {}

    /** The other nodes know it too, or cannot be told. */
    void close();
}
