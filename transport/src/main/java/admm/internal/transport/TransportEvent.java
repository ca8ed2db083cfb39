package admm.internal.transport;

import admm.internal.transport.wire.Datagram;

/** What a {@link Transport} tells its node. */
public sealed interface TransportEvent {
    /** Under TLS, the sender holds a certificate for the node {@code from}. */
    record Received(int from, Datagram datagram) implements TransportEvent {}

    /** Comes at each change, and also when a new process has taken the place of one that was present. */
    record Seen(int node, Presence presence) implements TransportEvent {}

    /**
     * A caller that is not let in.
     *
     * @param name as the caller gives it
     * @param reason a clause in which "it" is the caller
     */
    record TurnedAway(String name, String reason) implements TransportEvent {}
}
