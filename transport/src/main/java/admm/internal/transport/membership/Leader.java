package admm.internal.transport.membership;

import static java.util.Objects.requireNonNull;

import admm.internal.protocol.Ending;
import admm.internal.protocol.NodeStatus;
import admm.internal.transport.Transport;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Bye;
import admm.internal.transport.wire.Datagram.Directive;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Hello;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the roll of nodes. It begins an attempt once all have said hello, and a new one whenever one of them has lost its
 * state. A node that is merely slow, paused or cut off needs no new attempt, as its links resend what it missed.
 */
final class Leader extends Node {
    private static final long END_RESEND_MILLIS = 100;

    /** How long nodes that have not said goodbye are still told of the end: longer if they would wait in vain. */
    private static final long LINGER_MILLIS = 30_000;

    private static final long BRIEF_LINGER_MILLIS = 2_000;

    private static final class Peer {
        @Nullable
        Hello hello;

        @Nullable
        String refusal;

        int restarts;
        long silentMillis;
        long missingMillis;
        boolean gone;
    }

    /** What a node has read of a data file that several share. Each part is empty if it has none. */
    private record Copy(String node, List<String> roster, String rows) {
        static Copy of(Hello hello) {
            return new Copy(hello.node(), hello.roster(), hello.rows());
        }

        boolean contradicts(Copy other) {
            return (!roster.isEmpty() && !other.roster.isEmpty() && !roster.equals(other.roster))
                    || (!rows.isEmpty() && !other.rows.isEmpty() && !rows.equals(other.rows));
        }
    }

    private final Map<Integer, Peer> peers = new TreeMap<>();
    private Attempt attempt;
    private List<String> roster;
    private List<NodeStatus> reported = List.of();
    private @Nullable NodeStatus stranger;
    private long sinceReportMillis;
    private long lingeredMillis;
    private long untilEndMillis;

    Leader(Membership membership, Host host, Transport transport, long incarnation) {
        super(membership, host, transport);
        this.attempt = new Attempt(incarnation, 0);
        this.roster = membership.roster();
        IntStream.range(0, membership.nodes().size())
                .filter(node -> node != membership.self())
                .forEach(node -> peers.put(node, new Peer()));
    }

    @Override
    void hear(Datagram datagram) {
        if (datagram instanceof Hello hello) {
            greet(hello);
        } else if (datagram instanceof Bye bye && ending() != null && peers.containsKey(bye.from())) {
            requireNonNull(peers.get(bye.from())).gone = true;
            pass(0);
        }
    }

    private void greet(Hello hello) {
        int node = membership.nodes().indexOf(hello.node());
        Peer peer = peers.get(node);
        if (peer == null) {
            stranger = new NodeStatus(
                    hello.node(),
                    NodeStatus.State.REFUSED,
                    0,
                    "Node " + hello.node() + " is refused: the coordinator's job has no such node.");
            return;
        }
        peer.refusal = refusalOf(hello);
        if (peer.refusal != null) {
            transport.transmit(node, new End(hello.incarnation(), Ending.Cause.BAD_INPUT.name(), peer.refusal));
            return;
        }
        Hello before = peer.hello;
        boolean isNew = before == null || before.incarnation() != hello.incarnation();
        peer.hello = hello;
        peer.silentMillis = 0;
        if (before != null && before.process() != hello.process()) {
            peer.restarts++;
            peer.gone = false;
        }
        if (ending() == null && !(isNew && beginIfAllKnown())) {
            direct(node, hello);
        }
    }

    private @Nullable String refusalOf(Hello hello) {
        String refused = "Node " + hello.node() + " is refused: ";
        if (!hello.version().equals(membership.version())) {
            return refused + "it runs version " + hello.version() + ", and the coordinator " + membership.version()
                    + ". Install the same one on every node.";
        }
        if (!hello.job().equals(membership.job())) {
            return refused
                    + "its job differs from the coordinator's. Give every node the same job and --set options; only local paths may differ.";
        }
        Copy copy = Copy.of(hello);
        return copies().filter(other -> !other.node().equals(copy.node()) && other.contradicts(copy))
                .findFirst()
                .map(other ->
                        refused + "its data file holds other " + (copy.roster().isEmpty() ? "rows" : "agents")
                                + " than that of node " + other.node()
                                + ", or has them in another order. Give every node the same file.")
                .orElse(null);
    }

    private Stream<Copy> copies() {
        return Stream.concat(
                Stream.of(new Copy(membership.ownName(), membership.roster(), membership.rows())),
                peers.values().stream()
                        .flatMap(peer -> Stream.ofNullable(peer.hello))
                        .map(Copy::of));
    }

    private boolean beginIfAllKnown() {
        if (peers.values().stream().anyMatch(peer -> peer.hello == null)) {
            return false;
        }
        attempt = new Attempt(attempt.leader(), attempt.number() + 1);
        roster = copies().map(Copy::roster)
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of());
        peers.forEach((node, peer) -> direct(node, requireNonNull(peer.hello)));
        reportIfDue();
        enter(attempt, roster);
        return true;
    }

    private void direct(int node, Hello hello) {
        transport.transmit(node, new Directive(hello.incarnation(), attempt, roster));
    }

    @Override
    void pass(long elapsedMillis) {
        Ending ending = ending();
        if (ending != null) {
            spread(ending, elapsedMillis);
            return;
        }
        if (peers.isEmpty() && attempt.number() == 0) {
            beginIfAllKnown();
        }
        sinceReportMillis += elapsedMillis;
        for (Peer peer : peers.values()) {
            peer.silentMillis += elapsedMillis;
            if (attempt.number() == 0 && peer.silentMillis > AWAY_MILLIS) {
                // It may have left to correct its data file, which others must then not be held to.
                peer.hello = null;
            }
        }
        reportIfDue();
        peers.forEach((node, peer) -> {
            NodeStatus status = statusOf(node);
            peer.missingMillis = status.state() == NodeStatus.State.UP
                    ? 0
                    : Math.max(peer.silentMillis, peer.missingMillis + elapsedMillis);
            if (peer.missingMillis > membership.patience().toMillis()) {
                conclude(lost(status.detail()));
            }
        });
    }

    private void reportIfDue() {
        if (peers.isEmpty()) {
            return;
        }
        List<NodeStatus> nodes = Stream.concat(
                        IntStream.range(0, membership.nodes().size()).mapToObj(this::statusOf),
                        Stream.ofNullable(stranger))
                .toList();
        boolean missing = nodes.stream().anyMatch(node -> node.state() != NodeStatus.State.UP);
        if (!nodes.equals(reported) || (missing && sinceReportMillis >= REMINDER_MILLIS)) {
            stranger = nodes.equals(reported) ? null : stranger;
            reported = nodes;
            sinceReportMillis = 0;
            host.report(nodes);
        }
    }

    private NodeStatus statusOf(int node) {
        String name = membership.nodes().get(node);
        Peer peer = peers.get(node);
        if (peer == null) {
            return new NodeStatus(name, NodeStatus.State.UP, 0, "");
        }
        if (peer.refusal != null) {
            return new NodeStatus(name, NodeStatus.State.REFUSED, peer.restarts, peer.refusal);
        }
        if (peer.hello == null) {
            return new NodeStatus(name, NodeStatus.State.AWAITED, 0, "Node " + name + " has not joined.");
        }
        if (peer.silentMillis > AWAY_MILLIS) {
            return new NodeStatus(name, NodeStatus.State.AWAY, peer.restarts, "Node " + name + " does not answer.");
        }
        for (Peer other : peers.values()) {
            Hello hello = other.hello;
            if (hello != null
                    && other.silentMillis <= AWAY_MILLIS
                    && Arrays.stream(hello.unreachable()).anyMatch(cut -> cut == node)) {
                return new NodeStatus(
                        name,
                        NodeStatus.State.AWAY,
                        peer.restarts,
                        "Node " + name + " cannot be reached from node " + hello.node() + ".");
            }
        }
        return new NodeStatus(name, NodeStatus.State.UP, peer.restarts, "");
    }

    private void spread(Ending ending, long elapsedMillis) {
        lingeredMillis += elapsedMillis;
        untilEndMillis -= elapsedMillis;
        boolean brief = !ending.cause().isFinal();
        if (peers.values().stream().allMatch(peer -> peer.gone)
                || lingeredMillis > (brief ? BRIEF_LINGER_MILLIS : LINGER_MILLIS)) {
            host.reportUnconfirmed(peers.keySet().stream()
                    .filter(node -> !requireNonNull(peers.get(node)).gone)
                    .map(membership.nodes()::get)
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
