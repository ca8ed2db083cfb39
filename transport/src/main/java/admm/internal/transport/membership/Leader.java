package admm.internal.transport.membership;

import static java.util.Objects.requireNonNull;

import admm.internal.protocol.Ending;
import admm.internal.protocol.NodeStatus;
import admm.internal.transport.Presence;
import admm.internal.transport.Transport;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Bye;
import admm.internal.transport.wire.Datagram.Directive;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Hello;
import admm.internal.transport.wire.Datagram.RollCall;
import admm.internal.transport.wire.Datagram.RosterPart;
import admm.internal.transport.wire.Datagram.Unable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Begins an attempt once all nodes are present and have said hello, and a new one whenever one of them has lost its state.
 * A node that is merely slow, paused or cut off needs no new attempt, as its links resend what it missed.
 */
final class Leader extends Node {
    private static final long END_RESEND_MILLIS = 100;

    /** How long nodes that have not said goodbye are still told of the end: longer if they would wait in vain. */
    private static final long LINGER_MILLIS = 30_000;

    private static final long BRIEF_LINGER_MILLIS = 2_000;

    /** Digests of what a node has read of a data file that several share. Each is empty if it has none. */
    private record Copy(int node, String roster, String rows) {
        static Copy of(int node, Hello hello) {
            return new Copy(node, hello.roster(), hello.rows());
        }

        boolean contradicts(Copy other) {
            return (!roster.isEmpty() && !other.roster.isEmpty() && !roster.equals(other.roster))
                    || (!rows.isEmpty() && !other.rows.isEmpty() && !rows.equals(other.rows));
        }
    }

    private final Map<Integer, Peer> peers = new TreeMap<>();
    private Attempt attempt;
    private boolean attemptIsDue = true;
    private String rosterDigest = "";
    private List<NodeStatus> reported = List.of();
    private @Nullable NodeStatus stranger;
    private long sinceReportMillis;
    private long untilRollCallMillis;
    private long lingeredMillis;
    private long untilEndMillis;

    Leader(Membership membership, Host host, Transport transport, long incarnation) {
        super(membership, host, transport);
        this.attempt = new Attempt(incarnation, 0);
        IntStream.range(0, membership.nodes().size())
                .filter(node -> node != membership.self())
                .forEach(node -> peers.put(node, new Peer(membership.nodes().get(node))));
    }

    @Override
    void see(int node, Presence presence) {
        Peer peer = requireNonNull(peers.get(node));
        peer.see(presence);
        if (attempt.number() == 0 && ending() == null) {
            // It may have left to correct its data file, which others must then not be held to.
            peer.hello = null;
        }
    }

    @Override
    void turnAway(String name, String reason) {
        String refusal = "Node " + name + " is refused: " + reason;
        Peer peer = peers.get(membership.nodes().indexOf(name));
        if (peer == null) {
            stranger = new NodeStatus(name, NodeStatus.State.REFUSED, 0, refusal);
        } else {
            peer.turnAway(refusal);
        }
    }

    @Override
    void hear(int from, Datagram datagram) {
        Peer peer = requireNonNull(peers.get(from));
        if (datagram instanceof Hello hello && peer.isPresent()) {
            greet(from, peer, hello);
        } else if (datagram instanceof Unable unable) {
            String fault = StartFault.describe(peer.name, unable);
            peer.mark(NodeStatus.State.FAILED, fault);
            transport.transmit(from, new End(0, Ending.Cause.BAD_INPUT.name(), fault));
        } else if (datagram instanceof RosterPart && ending() == null) {
            beginIfDue();
        } else if (datagram instanceof Bye && ending() != null) {
            peer.gone = true;
            pass(0);
        }
    }

    private void greet(int node, Peer peer, Hello hello) {
        String reason = objectionTo(node, hello);
        if (reason != null) {
            String refusal = "Node " + peer.name + " is refused: " + reason;
            peer.mark(NodeStatus.State.REFUSED, refusal);
            transport.transmit(node, new End(hello.incarnation(), Ending.Cause.BAD_INPUT.name(), refusal));
            return;
        }
        attemptIsDue |= peer.accept(hello);
        if (ending() == null && !beginIfDue()) {
            direct(node, hello);
        }
    }

    private @Nullable String objectionTo(int node, Hello hello) {
        if (!hello.version().equals(membership.version())) {
            return "it runs version " + hello.version() + ", and the coordinator " + membership.version()
                    + ". Install the same one on every node.";
        }
        if (!hello.job().equals(membership.job())) {
            return "its job differs from the coordinator's. Give every node the same job and --set options; only local paths may differ.";
        }
        Copy copy = Copy.of(node, hello);
        return copies().filter(other -> other.node() != node && other.contradicts(copy))
                .findFirst()
                .map(other -> "its data file holds other " + (copy.roster().isEmpty() ? "rows" : "agents")
                        + " than that of node " + membership.nodes().get(other.node())
                        + ", or has them in another order. Give every node the same file.")
                .orElse(null);
    }

    private Stream<Copy> copies() {
        return Stream.concat(
                Stream.of(new Copy(membership.self(), roster.ownDigest(), membership.rows())),
                peers.entrySet().stream()
                        .flatMap(entry -> Stream.ofNullable(entry.getValue().hello)
                                .map(hello -> Copy.of(entry.getKey(), hello))));
    }

    private boolean beginIfDue() {
        if (!attemptIsDue || peers.values().stream().anyMatch(peer -> peer.hello == null)) {
            return false;
        }
        Copy source = copies().filter(copy -> !copy.roster().isEmpty())
                .findFirst()
                .orElse(new Copy(membership.self(), "", ""));
        Optional<List<String>> names = roster.obtain(source.roster(), source.node());
        if (names.isEmpty()) {
            return false;
        }
        attemptIsDue = false;
        attempt = new Attempt(attempt.leader(), attempt.number() + 1);
        rosterDigest = source.roster();
        peers.forEach((node, peer) -> direct(node, requireNonNull(peer.hello)));
        reportIfDue();
        enter(attempt, names.orElseThrow());
        return true;
    }

    /** While a new attempt is due, none is named, so that a restarted node never enters the one that it has lost. */
    private void direct(int node, Hello hello) {
        Attempt named = attemptIsDue ? new Attempt(attempt.leader(), 0) : attempt;
        transport.transmit(node, new Directive(hello.incarnation(), named, rosterDigest));
    }

    @Override
    void pass(long elapsedMillis) {
        Ending ending = ending();
        if (ending != null) {
            spread(ending, elapsedMillis);
            return;
        }
        if (peers.isEmpty()) {
            beginIfDue();
            return;
        }
        untilRollCallMillis -= elapsedMillis;
        if (untilRollCallMillis <= 0) {
            untilRollCallMillis = REPEAT_MILLIS;
            callRoll();
        }
        sinceReportMillis += elapsedMillis;
        reportIfDue();
        peers.forEach((node, peer) -> {
            NodeStatus status = reported.get(node);
            peer.missingMillis = status.state() == NodeStatus.State.UP ? 0 : peer.missingMillis + elapsedMillis;
            if (peer.missingMillis > membership.patience().toMillis()) {
                conclude(lost(status.detail()));
            }
        });
    }

    /** Asks those who have just appeared, may have been replaced, are not known to be in the attempt, or were stuck. */
    private void callRoll() {
        peers.forEach((node, peer) -> {
            Hello hello = peer.hello;
            boolean settled = peer.isUp()
                    && !peer.hasPendingRefusal()
                    && hello != null
                    && (attemptIsDue || attempt.equals(hello.attempt()))
                    && hello.unreachable().length == 0;
            if (peer.isPresent() && !settled) {
                transport.transmit(node, new RollCall());
            }
        });
    }

    private void reportIfDue() {
        if (peers.isEmpty()) {
            return;
        }
        List<NodeStatus> known = IntStream.range(0, membership.nodes().size())
                .mapToObj(this::statusOf)
                .toList();
        boolean missing = known.stream().anyMatch(node -> node.state() != NodeStatus.State.UP);
        // A stranger may be the missing node under a wrong name. Otherwise it is of no concern to the run.
        stranger = missing ? stranger : null;
        List<NodeStatus> nodes =
                Stream.concat(known.stream(), Stream.ofNullable(stranger)).toList();
        if (!nodes.equals(reported) || (missing && sinceReportMillis >= REMINDER_MILLIS)) {
            reported = nodes;
            sinceReportMillis = 0;
            host.report(nodes);
        }
    }

    /** A node that is present is still away if the run's own data does not get through. */
    private NodeStatus statusOf(int node) {
        Peer peer = peers.get(node);
        if (peer == null) {
            return new NodeStatus(membership.ownName(), NodeStatus.State.UP, 0, "");
        }
        NodeStatus status = peer.status();
        if (!peer.isUp()) {
            return status;
        }
        Optional<String> trouble = isStuck(node) || peer.cannotReach(membership.self())
                ? Optional.of("answers, but data to or from it does not get through.")
                : peers.values().stream()
                        .filter(other -> other.cannotReach(node))
                        .findFirst()
                        .map(other -> "cannot be reached from node " + other.name + ".");
        return trouble.map(words -> new NodeStatus(
                        peer.name, NodeStatus.State.AWAY, status.restarts(), "Node " + peer.name + " " + words))
                .orElse(status);
    }

    private void spread(Ending ending, long elapsedMillis) {
        lingeredMillis += elapsedMillis;
        untilEndMillis -= elapsedMillis;
        boolean brief = !ending.cause().isFinal();
        if (peers.values().stream().allMatch(peer -> peer.gone)
                || lingeredMillis > (brief ? BRIEF_LINGER_MILLIS : LINGER_MILLIS)) {
            host.reportUnconfirmed(peers.values().stream()
                    .filter(peer -> !peer.gone)
                    .map(peer -> peer.name)
                    .toList());
            close();
        } else if (untilEndMillis <= 0) {
            untilEndMillis = END_RESEND_MILLIS;
            peers.forEach((node, peer) -> {
                if (peer.hello != null && !peer.gone) {
                    transport.transmit(
                            node,
                            new End(peer.hello.incarnation(), ending.cause().name(), ending.message()));
                }
            });
        }
    }
}
