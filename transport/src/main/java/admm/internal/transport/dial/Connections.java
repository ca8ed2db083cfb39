package admm.internal.transport.dial;

import admm.internal.core.BadInputException;
import admm.internal.transport.Address;
import admm.internal.transport.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * All of one process's standing connections: those that it takes, and the one that it dials. Each carries the process's own
 * messages, and the datagrams of any number of jobs.
 */
public final class Connections implements AutoCloseable {
    /** For the last messages, which take a fraction of it unless a peer is out of reach. */
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(3);

    private final String name;
    private final ConnectionTable table;
    private final Sockets sockets;
    private @Nullable Thread dialer;

    private Connections(Identity own, ConnectionHandler handler, ConnectionLimits limits) {
        name = own.name();
        table = new ConnectionTable(name, handler, limits);
        sockets = new Sockets(own);
        sockets.every(limits.tick(), () -> table.tick(limits.tick()));
    }

    public static Connections start(Identity own, ConnectionHandler handler) {
        return start(own, handler, ConnectionLimits.DEFAULT);
    }

    public static Connections start(Identity own, ConnectionHandler handler, ConnectionLimits limits) {
        return new Connections(own, handler, limits);
    }

    /** Takes calls from those names. Returns the address that it has bound, which tells the port if 0 was given. */
    public Address listen(Address bind, Set<String> names) {
        admit(names);
        try {
            return sockets.listen(bind, table::accept);
        } catch (IOException failure) {
            throw new BadInputException(
                    "%s cannot listen on %s: %s.\nStop whatever uses the port, or change its address or bind."
                            .formatted(name, bind, failure.getMessage()),
                    failure);
        }
    }

    /** Replaces the names that may call. Whoever is no longer among them is told so, and dropped at once. */
    public void admit(Set<String> names) {
        table.admit(names);
    }

    /** Returns at once, and keeps a connection to the target until {@link #close}. */
    public synchronized void dial(DialTarget target) {
        if (dialer != null) {
            throw new IllegalStateException("a process dials only one other");
        }
        dialer = new Thread(new Dialer(target, table, sockets), "admm-dialer");
        dialer.setDaemon(true);
        dialer.start();
    }

    /** The nodes of a job open it under one id, in any order. Closing it keeps the connections. */
    public Transport transport(String job, Routes routes) {
        return new JobRouter(table, job, routes);
    }

    /** Sends what is queued, and waits briefly for the peers to have read it. */
    @Override
    public synchronized void close() {
        if (dialer != null) {
            dialer.interrupt();
        }
        table.close(name + " has stopped")
                .thenApply(done -> true)
                .completeOnTimeout(false, CLOSE_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        table.cutAll();
        sockets.close();
    }
}
