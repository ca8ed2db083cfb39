package admm.internal.transport.link;

import admm.internal.protocol.Envelope;
import admm.internal.transport.Transport;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Codec;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Ack;
import admm.internal.transport.wire.Datagram.Chunk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** A node's links in one attempt. Messages wait here, per destination, until a flush sends each lot as one batch. */
public final class Links {
    private final Attempt attempt;
    private final BiConsumer<Integer, Envelope> deliver;
    private final List<Link> links = new ArrayList<>();
    private final List<List<Envelope>> waiting = new ArrayList<>();

    public Links(int nodes, Attempt attempt, Transport transport, BiConsumer<Integer, Envelope> deliver) {
        this.attempt = attempt;
        this.deliver = deliver;
        for (int node = 0; node < nodes; node++) {
            int peer = node;
            links.add(new Link(attempt, datagram -> transport.transmit(peer, datagram)));
            waiting.add(new ArrayList<>());
        }
    }

    public Attempt attempt() {
        return attempt;
    }

    public void post(int node, Envelope envelope) {
        waiting.get(node).add(envelope);
    }

    public void flush() {
        for (int node = 0; node < links.size(); node++) {
            if (!waiting.get(node).isEmpty()) {
                links.get(node).send(Codec.encodeBatch(waiting.set(node, new ArrayList<>())));
            }
        }
    }

    /** Traffic of another attempt is dropped. If that attempt is a newer one, it will be sent again. */
    public void receive(int from, Datagram datagram) {
        if (datagram instanceof Chunk chunk && chunk.attempt().equals(attempt)) {
            links.get(from)
                    .receive(
                            chunk,
                            batch -> Codec.decodeBatch(batch).forEach(envelope -> deliver.accept(from, envelope)));
        } else if (datagram instanceof Ack ack && ack.attempt().equals(attempt)) {
            links.get(from).acknowledge(ack.received());
        }
    }

    public void tick(long elapsedMillis) {
        links.forEach(link -> link.tick(elapsedMillis));
    }

    /** The node is back. */
    public void resume(int node) {
        links.get(node).resume();
    }

    /** Of the batch that is arriving from the node. */
    public int partialBytes(int node) {
        return links.get(node).partialBytes();
    }

    /** How long the node has left data unacknowledged. */
    public long stuckMillis(int node) {
        return links.get(node).stuckMillis();
    }
}
