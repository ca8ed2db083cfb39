package admm.internal.transport.dial;

import admm.internal.core.Words;
import admm.internal.transport.Address;
import admm.internal.transport.dial.Frame.Greeting;
import admm.internal.transport.dial.Frame.Heartbeat;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** A process's sockets, and who may have one. It is the one lock over them and over the {@link Relay}. */
final class ConnectionTable {
    final Relay relay = new Relay(this);
    final Notifier notifier;

    private final Greeting greeting;
    private final ConnectionLimits limits;

    /** The oldest first. */
    private final Set<FramedConnection> connections = new LinkedHashSet<>();

    private Set<String> admitted = Set.of();
    private Optional<String> called = Optional.empty();
    private boolean closing;

    ConnectionTable(String ownName, ConnectionHandler handler, ConnectionLimits limits) {
        this.greeting = new Greeting(Frames.VERSION, ownName);
        this.notifier = new Notifier(handler);
        this.limits = limits;
    }

    synchronized FramedConnection dial(DialTarget target) {
        called = target.name();
        FramedConnection connection = add(target.address(), true);
        connection.queue.add(greeting);
        return connection;
    }

    /** If too many wait, the host with the most gives way, so that idle sockets cannot keep a site out. */
    synchronized FramedConnection accept(Address caller) {
        List<FramedConnection> waiting = connections.stream()
                .filter(each -> !each.isOpen() && !each.isDialed())
                .toList();
        if (waiting.size() >= limits.handshakes()) {
            waiting.stream()
                    .collect(Collectors.groupingBy(each -> each.peer().host(), LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .max(Comparator.comparingInt(List::size))
                    .ifPresent(ofHost -> ofHost.get(0).cut(Disconnect.dropped("too many callers have yet to greet")));
        }
        FramedConnection connection = add(caller, false);
        connection.queue.add(new Heartbeat());
        return connection;
    }

    private FramedConnection add(Address peer, boolean dialed) {
        FramedConnection connection = new FramedConnection(this, limits, peer, dialed);
        connections.add(connection);
        if (closing) {
            connection.cut(Disconnect.HUNG_UP);
        }
        return connection;
    }

    synchronized void admit(Set<String> names) {
        admitted = Set.copyOf(names);
        for (FramedConnection connection : open()) {
            if (!connection.isDialed() && !admitted.contains(connection.name())) {
                connection.drop(unlisted(connection));
            }
        }
    }

    synchronized void tick(Duration elapsed) {
        List.copyOf(connections).forEach(connection -> connection.tick(elapsed));
    }

    /** Completes once every peer has read its goodbye, or has been given up. */
    synchronized CompletableFuture<Void> close(String reason) {
        closing = true;
        open().forEach(connection -> connection.close(reason));
        List.copyOf(connections).stream().filter(each -> !each.wasOpen()).forEach(each -> each.cut(Disconnect.HUNG_UP));
        return CompletableFuture.allOf(
                connections.stream().map(each -> each.released).toArray(CompletableFuture<?>[]::new));
    }

    synchronized void cutAll() {
        List.copyOf(connections).forEach(connection -> connection.cut(Disconnect.HUNG_UP));
    }

    List<FramedConnection> open() {
        return connections.stream().filter(FramedConnection::isOpen).toList();
    }

    Optional<Disconnect> objectionTo(FramedConnection connection) {
        if (connection.isDialed()) {
            return called.filter(name -> !name.equals(connection.name()))
                    .map(name -> Disconnect.refused(
                            "the call was for " + name + ", and '" + connection.name() + "' has answered"));
        }
        if (!admitted.contains(connection.name())) {
            return Optional.of(unlisted(connection));
        }
        List<FramedConnection> open = open();
        if (open.stream()
                        .filter(other -> other.name().equals(connection.name()))
                        .count()
                >= limits.connectionsPerName()) {
            return Optional.of(Disconnect.dropped(
                    connection.name() + " has " + Words.count(limits.connectionsPerName(), "connection") + " already"));
        }
        return open.size() >= limits.connections()
                ? Optional.of(Disconnect.dropped(
                        "the limit of " + Words.count(limits.connections(), "connection") + " is reached"))
                : Optional.empty();
    }

    private Disconnect unlisted(FramedConnection connection) {
        return Disconnect.refused(
                "the name '" + connection.name() + "' is not among those that " + greeting.name() + " lets in");
    }

    void opened(FramedConnection connection) {
        if (!connection.isDialed()) {
            connection.queue.add(greeting);
        }
        notifier.opened(connection);
        relay.connected(connection);
    }

    /** A caller that only hangs up, as a health check does, is not worth a word. */
    void ended(FramedConnection connection, Disconnect why) {
        if (connection.wasOpen()) {
            relay.disconnected(connection);
            notifier.closed(connection, why.reason());
        } else if (!connection.isDialed() && why.kind() != Disconnect.Kind.LINE) {
            notifier.turnedAway(
                    connection.name().isEmpty() ? connection.peer().host() : connection.name(), why.reason());
        }
    }

    void remove(FramedConnection connection) {
        connections.remove(connection);
    }
}
