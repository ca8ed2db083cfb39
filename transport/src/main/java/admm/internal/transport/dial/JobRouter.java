package admm.internal.transport.dial;

import static java.util.Objects.requireNonNull;

import admm.internal.transport.Presence;
import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.TransportEvent.Received;
import admm.internal.transport.TransportEvent.Seen;
import admm.internal.transport.dial.Frame.Join;
import admm.internal.transport.dial.Frame.Leave;
import admm.internal.transport.dial.Frame.OfJob;
import admm.internal.transport.dial.Frame.Routed;
import admm.internal.transport.dial.Frame.Sighting;
import admm.internal.transport.wire.Codec;
import admm.internal.transport.wire.Datagram;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One job's transport over standing connections. It passes each datagram to the neighbour behind which its recipient is, and
 * believes a neighbour only about the nodes that are behind it. The leader is told of every node's presence, and every node of
 * the leader's and its neighbours'.
 */
final class JobRouter implements Transport {
    /** A batch is in memory up to four times while it is decoded, and one site must not take the heap of all jobs. */
    private static final long MAX_BATCH_BYTES = Runtime.getRuntime().maxMemory() / 8;

    /** A neighbour's connection that has joined the job, and what it has told of the nodes behind it. */
    private record Joined(FramedConnection connection, Map<Integer, Presence> told) {}

    private final ConnectionTable table;
    private final String job;
    private final Routes routes;
    private final Map<String, Integer> nodesByName = new HashMap<>();

    /** By neighbour. The newest counts, and the one before it counts again if the newest was a second start by mistake. */
    private final Map<Integer, Deque<Joined>> neighbours = new HashMap<>();

    private final Map<Integer, Presence> presences = new HashMap<>();
    private @Nullable Consumer<TransportEvent> listener;
    private boolean closed;

    JobRouter(ConnectionTable table, String job, Routes routes) {
        this.table = table;
        this.job = job;
        this.routes = routes;
        routes.nodes().forEach(name -> nodesByName.put(name, nodesByName.size()));
        nodesByName.remove(nameOf(routes.self()));
    }

    @Override
    public void open(Consumer<TransportEvent> events) {
        synchronized (table) {
            if (!closed) {
                listener = events;
                table.relay.add(job, this);
            }
        }
    }

    @Override
    public void transmit(int node, Datagram datagram) {
        Routed frame = new Routed(job, nameOf(routes.self()), nameOf(node), Codec.encodeDatagram(datagram));
        synchronized (table) {
            send(routes.towards(node), frame);
        }
    }

    @Override
    public long maxBatchBytes() {
        return MAX_BATCH_BYTES;
    }

    /** Does not wait, since the connections stay. */
    @Override
    public void close() {
        synchronized (table) {
            if (listener != null) {
                // Also to those who were only invited, as their answer may be on its way.
                table.open().stream()
                        .filter(connection -> neighbourAt(connection) != Routes.NOBODY)
                        .forEach(connection -> connection.queue.add(new Leave(job)));
            }
            table.relay.remove(job, this);
            neighbours.clear();
            listener = null;
            closed = true;
        }
    }

    void invite(FramedConnection connection) {
        if (neighbourAt(connection) != Routes.NOBODY) {
            connection.queue.add(new Join(job, false));
        }
    }

    void receive(FramedConnection connection, OfJob frame) throws IOException {
        int neighbour = neighbourAt(connection);
        if (neighbour == Routes.NOBODY) {
            return;
        }
        if (frame instanceof Join join) {
            join(neighbour, connection, join);
        } else if (frame instanceof Leave) {
            part(connection, Presence.LEFT);
        } else if (frame instanceof Sighting sighting) {
            note(neighbour, connection, sighting);
        } else if (frame instanceof Routed routed && counts(neighbour, connection)) {
            route(neighbour, connection, routed);
        }
    }

    private void join(int neighbour, FramedConnection connection, Join join) {
        if (!join.isAnswer()) {
            connection.queue.add(new Join(job, true));
        }
        if (joined(neighbour, connection).isEmpty()) {
            joinedAt(neighbour).push(new Joined(connection, new HashMap<>(Map.of(neighbour, Presence.PRESENT))));
            seeAllBehind(neighbour, Presence.UNREACHABLE);
        }
        presences.forEach((node, presence) -> pass(neighbour, node, presence));
    }

    void part(FramedConnection connection, Presence presence) {
        int neighbour = neighbourAt(connection);
        if (neighbour != Routes.NOBODY) {
            boolean counted = counts(neighbour, connection);
            joinedAt(neighbour).removeIf(each -> each.connection().equals(connection));
            if (counted) {
                seeAllBehind(neighbour, presence);
            }
        }
    }

    private void note(int neighbour, FramedConnection connection, Sighting sighting) {
        if (isBehind(neighbour, sighting.node())) {
            int node = requireNonNull(nodesByName.get(sighting.node()));
            joined(neighbour, connection).ifPresent(each -> each.told().put(node, sighting.presence()));
            if (counts(neighbour, connection)) {
                see(node, sighting.presence());
            }
        }
    }

    private void route(int neighbour, FramedConnection connection, Routed routed) throws IOException {
        if (!isBehind(neighbour, routed.from())) {
            connection.drop(Disconnect.refused(connection.name() + " may not speak for '" + routed.from() + "'"));
        } else if (routed.to().equals(nameOf(routes.self()))) {
            tell(new Received(requireNonNull(nodesByName.get(routed.from())), decode(routed.datagram())));
        } else if (nodesByName.containsKey(routed.to()) && !isBehind(neighbour, routed.to())) {
            send(routes.towards(nodesByName.get(routed.to())), routed);
        }
    }

    private static Datagram decode(byte[] bytes) throws IOException {
        try {
            return Codec.decodeDatagram(bytes);
        } catch (RuntimeException damaged) {
            throw new IOException(damaged);
        }
    }

    /** Another connection counts now, or none. A neighbour that it does not vouch for has become {@code missing}. */
    private void seeAllBehind(int neighbour, Presence missing) {
        Joined newest = joinedAt(neighbour).peek();
        Map<Integer, Presence> told = newest == null ? Map.of() : newest.told();
        Map.copyOf(presences).forEach((node, presence) -> {
            if (presence == Presence.PRESENT && routes.towards(node) == neighbour && !told.containsKey(node)) {
                see(node, node == neighbour ? missing : Presence.UNREACHABLE);
            }
        });
        told.forEach(this::see);
    }

    private void see(int node, Presence presence) {
        presences.put(node, presence);
        tell(new Seen(node, presence));
        neighbours.keySet().forEach(neighbour -> pass(neighbour, node, presence));
    }

    private void pass(int neighbour, int node, Presence presence) {
        boolean leadsToLeader = routes.self() != routes.leader() && routes.towards(routes.leader()) == neighbour;
        if (routes.towards(node) != neighbour && (node == routes.leader() || leadsToLeader)) {
            joinedAt(neighbour).forEach(each -> each.connection().queue.add(new Sighting(job, nameOf(node), presence)));
        }
    }

    private void send(int neighbour, Frame frame) {
        Optional.ofNullable(neighbours.get(neighbour))
                .map(Deque::peek)
                .ifPresent(newest -> newest.connection().queue.add(frame));
    }

    private void tell(TransportEvent event) {
        requireNonNull(listener).accept(event);
    }

    /** The neighbour that the connection's peer is in this job, if any. */
    private int neighbourAt(FramedConnection connection) {
        if (connection.isDialed()) {
            return routes.dialed();
        }
        Integer node = nodesByName.get(connection.name());
        return node != null && routes.dials().get(node) == routes.self() ? node : Routes.NOBODY;
    }

    private boolean isBehind(int neighbour, String name) {
        Integer node = nodesByName.get(name);
        return node != null && routes.towards(node) == neighbour;
    }

    private boolean counts(int neighbour, FramedConnection connection) {
        Joined newest = joinedAt(neighbour).peek();
        return newest != null && newest.connection().equals(connection);
    }

    private Optional<Joined> joined(int neighbour, FramedConnection connection) {
        return joinedAt(neighbour).stream()
                .filter(each -> each.connection().equals(connection))
                .findFirst();
    }

    private Deque<Joined> joinedAt(int neighbour) {
        return neighbours.computeIfAbsent(neighbour, absent -> new ArrayDeque<>());
    }

    private String nameOf(int node) {
        return routes.nodes().get(node);
    }
}
