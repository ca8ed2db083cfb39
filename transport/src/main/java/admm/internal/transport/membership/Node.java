package admm.internal.transport.membership;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.transport.Presence;
import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.link.Links;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One process's part in delivery, as a state machine with no threads and no clock of its own. The coordinator's node is
 * the {@link Leader}, and every other a {@link Follower}. Which nodes are there, it learns from its {@link Transport}.
 */
public abstract sealed class Node permits Leader, Follower {
    /** Data that is unacknowledged for this long counts as stuck. It leaves time to replace a silent connection. */
    static final long STUCK_MILLIS = 12_000;

    /** How often a hello or a roll call is repeated until it is answered. */
    static final long REPEAT_MILLIS = 200;

    static final long REMINDER_MILLIS = 30_000;

    public final Membership membership;
    final Host host;
    final Transport transport;
    final Roster roster;
    private final BusyReporter busyReporter;
    private @Nullable Links links;
    private @Nullable Ending ending;
    private boolean closed;

    Node(Membership membership, Host host, Transport transport) {
        this.membership = membership;
        this.host = host;
        this.transport = transport;
        this.roster = new Roster(membership.roster(), transport);
        this.busyReporter = new BusyReporter(membership, host, transport);
    }

    /** {@code nonces} must never repeat a number, also across processes. */
    public static Node of(Membership membership, Host host, Transport transport, LongSupplier nonces) {
        return membership.self() == membership.leader()
                ? new Leader(membership, host, transport, nonces.getAsLong())
                : new Follower(membership, host, transport, nonces);
    }

    public final void receive(TransportEvent event) {
        if (closed) {
            return;
        }
        if (event instanceof TransportEvent.Received received) {
            dispatch(received.from(), received.datagram());
        } else if (event instanceof TransportEvent.Seen seen) {
            if (links != null && seen.presence() == Presence.PRESENT) {
                links.resume(seen.node());
            }
            see(seen.node(), seen.presence());
        } else if (event instanceof TransportEvent.TurnedAway caller) {
            turnAway(caller.name(), caller.reason());
        }
    }

    private void dispatch(int from, Datagram datagram) {
        if (links != null) {
            links.receive(from, datagram);
        }
        busyReporter.receive(from, datagram);
        roster.receive(from, datagram);
        hear(from, datagram);
        if (Math.max(links == null ? 0 : links.partialBytes(from), roster.partialBytes(from))
                > transport.maxBatchBytes()) {
            conclude(new Ending(
                    Ending.Cause.BAD_INPUT,
                    "Node %s has sent node %s a message of over %s MB, which is too much for its heap.\nIf the job is that large, start node %2$s with a larger -Xmx in JAVA_OPTS."
                            .formatted(
                                    membership.nodes().get(from),
                                    membership.ownName(),
                                    transport.maxBatchBytes() >> 20)));
        }
    }

    /** Queues a local role's message until the next {@link #flush}. */
    public final void post(Attempt attempt, int node, Envelope envelope) {
        if (links != null && links.attempt().equals(attempt)) {
            links.post(node, envelope);
        }
    }

    public final void flush() {
        if (links != null) {
            links.flush();
        }
    }

    /** Also starts the node, with no time elapsed. */
    public final void tick(long elapsedMillis) {
        if (closed) {
            return;
        }
        if (links != null) {
            links.tick(elapsedMillis);
            busyReporter.tick(elapsedMillis);
        }
        roster.tick(elapsedMillis);
        pass(elapsedMillis);
    }

    /** Ends this node's part, and on the leader the whole run. The first ending stands. */
    public final void conclude(Ending cause) {
        if (ending == null) {
            ending = cause;
            links = null;
            ending = host.conclude(cause);
            tick(0);
        }
    }

    /** Starts the node at an end that an earlier process had stored, only so that the other nodes come to agree on it. */
    public void repeat(Ending stored) {
        conclude(stored);
    }

    abstract void see(int node, Presence presence);

    abstract void hear(int from, Datagram datagram);

    void turnAway(String name, String reason) {}

    abstract void pass(long elapsedMillis);

    final @Nullable Ending ending() {
        return ending;
    }

    final void enter(Attempt attempt, List<String> names) {
        links = new Links(membership.nodes().size(), attempt, transport, host::deliver);
        host.begin(attempt, names);
    }

    final void leave() {
        links = null;
    }

    final boolean isStuck(int node) {
        return links != null && links.stuckMillis(node) > STUCK_MILLIS;
    }

    final int[] unreachable() {
        return IntStream.range(0, membership.nodes().size())
                .filter(this::isStuck)
                .toArray();
    }

    final void close() {
        closed = true;
        host.close();
    }

    final Ending lost(String why) {
        return new Ending(
                Ending.Cause.NODE_LOST,
                why + " The wait of " + membership.patience().toSeconds()
                        + " s (run.wait-for-node) is over.\nSee its log, bring it back, and give the same `admm node` commands again, or `admm run` with --resume.");
    }
}
