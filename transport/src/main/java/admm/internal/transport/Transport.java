package admm.internal.transport;

import admm.internal.transport.wire.Datagram;

/** Carries datagrams to the run's other nodes. It may lose, repeat or reorder them, but it never blocks. */
public interface Transport {
    /** For a run in one JVM. */
    Transport NONE = (node, datagram) -> {
        throw new IllegalStateException("a run in one JVM has no node " + node);
    };

    void transmit(int node, Datagram datagram);
}
