package admm.internal.transport.link;

import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Ack;
import admm.internal.transport.wire.Datagram.Chunk;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One attempt's stream of batches to and from one other node: in order and exactly once. Batches are cut into chunks
 * that fit a frame, a window keeps a burst from overflowing the transport's queue, and chunks are resent until
 * acknowledged. The backlog is bounded by the protocol, in which no role sends again before it has been answered.
 */
final class Link {
    static final int CHUNK_BYTES = Datagram.PAYLOAD_BYTES;
    private static final int WINDOW = 32;
    private static final long FIRST_RESEND_MILLIS = 400;
    private static final long LAST_RESEND_MILLIS = 3_200;

    private record Piece(boolean endsBatch, byte[] bytes) {}

    private final Attempt attempt;
    private final Consumer<Datagram> transport;
    private final Deque<Piece> backlog = new ArrayDeque<>();
    private final Deque<Piece> inFlight = new ArrayDeque<>();
    private final Map<Long, Chunk> early = new HashMap<>();
    private ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private long acknowledged;
    private long received;
    private int acksOwed;
    private long stuckMillis;
    private long resendAtMillis = FIRST_RESEND_MILLIS;

    Link(Attempt attempt, Consumer<Datagram> transport) {
        this.attempt = attempt;
        this.transport = transport;
    }

    void send(byte[] batch) {
        for (int from = 0; from < batch.length; from += CHUNK_BYTES) {
            int to = Math.min(batch.length, from + CHUNK_BYTES);
            backlog.add(new Piece(to == batch.length, Arrays.copyOfRange(batch, from, to)));
        }
        fillWindow();
    }

    /** Hands on the batches that the chunk completes. */
    void receive(Chunk chunk, Consumer<byte[]> batches) {
        acksOwed++;
        if (chunk.sequence() >= received && chunk.sequence() < received + WINDOW) {
            early.put(chunk.sequence(), chunk);
        }
        for (Chunk next = early.remove(received); next != null; next = early.remove(received)) {
            received++;
            partial.writeBytes(next.bytes());
            if (next.endsBatch()) {
                byte[] batch = partial.toByteArray();
                partial = new ByteArrayOutputStream();
                batches.accept(batch);
            }
        }
        acknowledge(chunk.received());
        if (acksOwed >= WINDOW / 4) {
            sendAck();
        }
    }

    void acknowledge(long count) {
        while (acknowledged < count && !inFlight.isEmpty()) {
            inFlight.remove();
            acknowledged++;
            stuckMillis = 0;
            resendAtMillis = FIRST_RESEND_MILLIS;
        }
        fillWindow();
    }

    void tick(long elapsedMillis) {
        stuckMillis = inFlight.isEmpty() ? 0 : stuckMillis + elapsedMillis;
        if (stuckMillis >= resendAtMillis) {
            // The first chunk alone probes a slow or absent peer; a window every time would swamp a thin line.
            int count = stuckMillis < LAST_RESEND_MILLIS ? inFlight.size() : 1;
            long sequence = acknowledged;
            for (Piece piece : List.copyOf(inFlight).subList(0, count)) {
                transmit(sequence++, piece);
            }
            resendAtMillis = stuckMillis + Math.min(LAST_RESEND_MILLIS, stuckMillis);
        }
        if (acksOwed > 0) {
            sendAck();
        }
    }

    /** The peer is back, so the next tick resends all that is in flight. */
    void resume() {
        stuckMillis = Math.min(stuckMillis, FIRST_RESEND_MILLIS);
        resendAtMillis = FIRST_RESEND_MILLIS;
    }

    /** Of the batch that is arriving. */
    int partialBytes() {
        return partial.size();
    }

    /** How long the oldest chunk has waited for its acknowledgement. */
    long stuckMillis() {
        return stuckMillis;
    }

    private void fillWindow() {
        while (inFlight.size() < WINDOW && !backlog.isEmpty()) {
            Piece piece = backlog.remove();
            transmit(acknowledged + inFlight.size(), piece);
            inFlight.add(piece);
        }
    }

    private void transmit(long sequence, Piece piece) {
        acksOwed = 0;
        transport.accept(new Chunk(attempt, sequence, received, piece.endsBatch(), piece.bytes()));
    }

    private void sendAck() {
        acksOwed = 0;
        transport.accept(new Ack(attempt, received));
    }
}
