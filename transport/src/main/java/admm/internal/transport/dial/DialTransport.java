package admm.internal.transport.dial;

import admm.internal.core.BadInputException;
import admm.internal.transport.Presence;
import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.TransportEvent.Seen;
import admm.internal.transport.wire.Datagram;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** The transport of a one-off node in a job with {@code via}: connections of its own, which carry that one job. */
public final class DialTransport implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    /** The same for all, so that a node with another job reaches the leader, which refuses it in so many words. */
    private static final String JOB = "node";

    /** How long a relay stays for its callers to hear of the end and confirm it. */
    private static final Duration RELAY_WAIT = Duration.ofSeconds(3);

    private final Routes routes;
    private final Set<Connection> open = new HashSet<>();
    private final CompletableFuture<Void> firstCallEnded = new CompletableFuture<>();
    private final Connections connections;
    private final Transport job;

    /** Then calls fail as expected, also in the moment between the end of a run and that of this node. */
    private volatile boolean dialedHasLeft;

    private DialTransport(DialSettings settings) {
        routes = settings.routes();
        connections = Connections.start(
                settings.identity(),
                new Handler(),
                ConnectionLimits.DEFAULT.withRoomFor(routes.callers().size()));
        job = connections.transport(JOB, routes);
    }

    /** Listens and dials from now on, but joins the run only on {@link #open}. */
    public static Transport start(DialSettings settings) {
        DialTransport transport = new DialTransport(settings);
        try {
            settings.bind().ifPresent(bind -> transport.connections.listen(bind, transport.routes.callers()));
        } catch (BadInputException unbound) {
            transport.close();
            throw unbound;
        }
        settings.target().ifPresent(transport.connections::dial);
        return transport;
    }

    @Override
    public void open(Consumer<TransportEvent> listener) {
        job.open(event -> {
            if (event instanceof Seen seen && seen.node() == routes.dialed()) {
                dialedHasLeft = seen.presence() == Presence.LEFT;
            }
            listener.accept(event);
        });
    }

    @Override
    public void transmit(int node, Datagram datagram) {
        job.transmit(node, datagram);
    }

    /** Of a node behind a relay, this one knows only whether the relay is there. */
    @Override
    public boolean isListening(int node) {
        int neighbour = routes.towards(node);
        if (neighbour == routes.dialed()) {
            firstCallEnded.join();
        }
        return hasConnection(Set.of(routes.nodes().get(neighbour)));
    }

    @Override
    public long maxBatchBytes() {
        return job.maxBatchBytes();
    }

    @Override
    public void close() {
        if (routes.self() != routes.leader()) {
            awaitCallers();
        }
        job.close();
        connections.close();
    }

    private synchronized boolean hasConnection(Set<String> names) {
        return open.stream().map(Connection::name).anyMatch(names::contains);
    }

    private synchronized void awaitCallers() {
        long deadline = System.nanoTime() + RELAY_WAIT.toNanos();
        try {
            while (hasConnection(routes.callers()) && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Handler implements ConnectionHandler {
        @Override
        public void opened(Connection connection) {
            synchronized (DialTransport.this) {
                open.add(connection);
            }
            if (!routes.callers().contains(connection.name())) {
                firstCallEnded.complete(null);
            }
        }

        @Override
        public void received(Connection connection, byte[] message) {
            connection.close("this is a node of one job, and no hub");
        }

        @Override
        public void closed(Connection connection, String reason) {
            LOG.debug("The connection with {} has ended: {}", connection, reason);
            synchronized (DialTransport.this) {
                open.remove(connection);
                DialTransport.this.notifyAll();
            }
        }

        @Override
        public void turnedAway(String caller, String reason) {
            LOG.warn("A call from {} is refused: {}.", caller, reason);
        }

        @Override
        public void dialFailed(DialFailure failure) {
            firstCallEnded.complete(null);
            if (failure.refused() || !dialedHasLeft) {
                LOG.atLevel(failure.refused() ? Level.WARN : Level.INFO)
                        .log(failure.message().replace('\n', ' '));
            }
        }
    }
}
