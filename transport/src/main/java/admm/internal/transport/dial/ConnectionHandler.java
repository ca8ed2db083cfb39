package admm.internal.transport.dial;

/**
 * Hears of a process's connections, on one thread and in order. It may block briefly: datagrams and heartbeats do not wait
 * for it, and a peer that gets too far ahead of it is not read until it has caught up. A reason is a clause, in which "it" is
 * the peer.
 */
public interface ConnectionHandler {
    void opened(Connection connection);

    /** If this throws, the connection is dropped. */
    void received(Connection connection, byte[] message);

    /** Comes once for each connection that was opened. */
    void closed(Connection connection, String reason);

    /**
     * A caller was not let in. Repeats are left out for a while.
     *
     * @param caller its name, or its host if it has proved none
     */
    default void turnedAway(String caller, String reason) {}

    /** A call has failed, and will be tried again. Repeats are left out for a while. */
    default void dialFailed(DialFailure failure) {}
}
