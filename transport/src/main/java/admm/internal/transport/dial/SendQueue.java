package admm.internal.transport.dial;

import admm.internal.transport.dial.Frame.Goodbye;
import admm.internal.transport.dial.Frame.MessagePart;
import admm.internal.transport.dial.Frame.Routed;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What waits to be written to one connection. Messages are cut into parts that take turns with the other frames, so that a
 * large file does not hold up a job's rounds. Any thread may use it.
 */
final class SendQueue {
    /** Four links' windows. A datagram beyond it is dropped, and its link sends it again. */
    static final int MAX_DATAGRAM_BYTES = 8 << 20;

    /** Of everything. A peer that falls so far behind is dropped. */
    static final int MAX_BYTES = 32 << 20;

    private static final int PART_BYTES = 64 << 10;

    /** What an entry takes of the heap beside its bytes, so that many small ones count too. */
    private static final int ENTRY_BYTES = 100;

    private record Part(byte[] frame, @Nullable CompletableFuture<Boolean> sent) {}

    private final Deque<byte[]> frames = new ArrayDeque<>();
    private final Deque<Part> parts = new ArrayDeque<>();
    private long frameBytes;
    private long partBytes;
    private long writes;
    private boolean overflowed;
    private boolean shut;
    private boolean finished;
    private byte @Nullable [] last;
    private @Nullable CompletableFuture<Optional<byte[]>> writer;

    synchronized void add(Frame frame) {
        if (shut || (frame instanceof Routed && frameBytes >= MAX_DATAGRAM_BYTES)) {
            return;
        }
        byte[] bytes = Frames.encode(frame);
        if (hasRoomFor(bytes.length)) {
            frames.add(bytes);
            frameBytes += weight(bytes);
            serveWriter();
        }
    }

    synchronized CompletableFuture<Boolean> addMessage(byte[] message) {
        if (shut || !hasRoomFor(message.length)) {
            return CompletableFuture.completedFuture(false);
        }
        CompletableFuture<Boolean> sent = new CompletableFuture<>();
        int from = 0;
        do {
            int to = Math.min(message.length, from + PART_BYTES);
            boolean ends = to == message.length;
            byte[] frame = Frames.encode(new MessagePart(ends, Arrays.copyOfRange(message, from, to)));
            parts.add(new Part(frame, ends ? sent : null));
            partBytes += weight(frame);
            from = to;
        } while (from < message.length);
        serveWriter();
        return sent;
    }

    /** Takes nothing more, and writes the goodbye after what is queued. */
    synchronized void endWith(Goodbye goodbye) {
        shut = true;
        last = Frames.encode(goodbye);
        serveWriter();
    }

    synchronized void discard() {
        parts.stream().map(Part::sent).filter(Objects::nonNull).forEach(sent -> sent.complete(false));
        parts.clear();
        frames.clear();
        frameBytes = 0;
        partBytes = 0;
        last = null;
    }

    /** Discards what is queued, and ends the stream. */
    synchronized void finish() {
        discard();
        shut = true;
        finished = true;
        serveWriter();
    }

    /** The next bytes to write, or none at the end. It is called again only after they have come. */
    synchronized CompletableFuture<Optional<byte[]>> next() {
        CompletableFuture<Optional<byte[]>> asked = new CompletableFuture<>();
        writer = asked;
        serveWriter();
        return asked;
    }

    synchronized boolean isEmpty() {
        return frames.isEmpty() && parts.isEmpty() && last == null;
    }

    synchronized boolean hasOverflowed() {
        return overflowed;
    }

    /** How often the stream has taken bytes. */
    synchronized long writes() {
        return writes;
    }

    /** Once something has been left out, so is all that follows, and the peer never sees a gap. */
    private boolean hasRoomFor(int bytes) {
        overflowed |= frameBytes + partBytes + bytes > MAX_BYTES;
        return !overflowed;
    }

    private void serveWriter() {
        CompletableFuture<Optional<byte[]>> waiting = writer;
        if (waiting != null && (finished || !isEmpty())) {
            writer = null;
            writes++;
            waiting.complete(finished ? Optional.empty() : Optional.of(take()));
        }
    }

    private byte[] take() {
        ByteArrayOutputStream batch = new ByteArrayOutputStream();
        while (!frames.isEmpty() && batch.size() < PART_BYTES) {
            frameBytes -= weight(frames.element());
            batch.writeBytes(frames.remove());
        }
        int limit = batch.size() + PART_BYTES;
        while (!parts.isEmpty() && batch.size() < limit) {
            Part part = parts.remove();
            partBytes -= weight(part.frame());
            batch.writeBytes(part.frame());
            if (part.sent() != null) {
                part.sent().complete(true);
            }
        }
        if (frames.isEmpty() && parts.isEmpty() && last != null) {
            batch.writeBytes(last);
            last = null;
        }
        return batch.toByteArray();
    }

    private static int weight(byte[] frame) {
        return frame.length + ENTRY_BYTES;
    }
}
