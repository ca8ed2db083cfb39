package admm.internal.transport;

import admm.internal.transport.wire.Datagram;
import java.util.function.Consumer;

/**
 * Carries datagrams to the run's other nodes, vouches for who sent one, and knows which nodes are there. Nodes go by their
 * place in the job's list. It may lose, repeat or reorder datagrams, and it replaces a broken connection by itself.
 */
public interface Transport extends AutoCloseable {
    /** For a run in one JVM. */
    Transport NONE = (node, datagram) -> {
        throw new IllegalStateException("a run in one JVM has no node " + node);
    };

    /** Joins the other nodes. The listener is called in the order of events, and must not block. */
    default void open(Consumer<TransportEvent> listener) {}

    /** Never blocks. */
    void transmit(int node, Datagram datagram);

    /** Whether the node takes calls, even if it is not present yet. It may block for some seconds. */
    default boolean isListening(int node) {
        return false;
    }

    /** The most that another node may send in one batch of datagrams, all of which this one holds until the last has come. */
    default long maxBatchBytes() {
        return Long.MAX_VALUE;
    }

    /** Tells the others that this node leaves, and waits briefly for the last datagrams to go out. */
    @Override
    default void close() {}
}
