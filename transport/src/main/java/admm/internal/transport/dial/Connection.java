package admm.internal.transport.dial;

import java.util.concurrent.CompletableFuture;

/** One TCP connection to a peer whose name is known. A name may have several. Any thread may use it. */
public interface Connection {
    int MAX_MESSAGE_BYTES = 4 << 20;

    /** The peer's name. Under TLS it is the one in the peer's certificate. */
    String name();

    /** The peer's host and port, for logs. */
    String address();

    /**
     * Never blocks. Messages arrive once and in order for as long as the connection lasts, and are not sent again on the next.
     *
     * @return true once the message has left the queue, or false if the connection ended first. A sender of much data waits
     *     for it, since a peer for which too much is queued is dropped.
     */
    CompletableFuture<Boolean> send(byte[] message);

    /** Sends what is queued, and then the reason. */
    void close(String reason);
}
