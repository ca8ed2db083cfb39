package admm.internal.transport.membership;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.NodeStatus;
import admm.internal.transport.Presence;
import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One real node of hub, north and south. The test plays the other two, and reads here what the node did. */
final class LoneNode implements Host, Transport {
    static final int HUB = 0;
    static final int NORTH = 1;
    static final int SOUTH = 2;
    static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final long TICK_MILLIS = 50;

    record Sent(int to, Datagram datagram) {}

    record Begun(Attempt attempt, List<String> roster) {}

    final Node node;
    final List<Begun> begun = new ArrayList<>();
    final List<Envelope> delivered = new ArrayList<>();
    final List<Ending> endings = new ArrayList<>();
    List<NodeStatus> statuses = List.of();
    boolean closed;
    private final List<Sent> sent = new ArrayList<>();

    /** The node's nonces count up from 1. */
    LoneNode(int self) {
        Membership membership =
                new Membership(List.of("hub", "north", "south"), self, HUB, "1.0", "job", List.of(), "", PATIENCE);
        node = Node.of(membership, this, this, new AtomicLong()::incrementAndGet);
        node.tick(0);
    }

    void see(int other, Presence presence) {
        node.receive(new TransportEvent.Seen(other, presence));
    }

    void hear(int from, Datagram datagram) {
        node.receive(new TransportEvent.Received(from, datagram));
    }

    @Override
    public long maxBatchBytes() {
        return 1 << 20;
    }

    void pass(long millis) {
        for (long passed = 0; passed < millis; passed += TICK_MILLIS) {
            node.tick(TICK_MILLIS);
        }
    }

    /** What the node has sent since the last call. */
    List<Sent> takeSent() {
        List<Sent> taken = List.copyOf(sent);
        sent.clear();
        return taken;
    }

    @Override
    public void transmit(int to, Datagram datagram) {
        sent.add(new Sent(to, datagram));
    }

    @Override
    public void begin(Attempt attempt, List<String> roster) {
        begun.add(new Begun(attempt, roster));
    }

    @Override
    public void deliver(int from, Envelope envelope) {
        delivered.add(envelope);
    }

    @Override
    public void report(List<NodeStatus> nodes) {
        statuses = nodes;
    }

    @Override
    public Ending conclude(Ending ending) {
        endings.add(ending);
        return ending;
    }

    @Override
    public void close() {
        closed = true;
    }
}
