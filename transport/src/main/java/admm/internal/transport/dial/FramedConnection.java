package admm.internal.transport.dial;

import admm.internal.core.Words;
import admm.internal.transport.Address;
import admm.internal.transport.dial.Frame.Goodbye;
import admm.internal.transport.dial.Frame.Greeting;
import admm.internal.transport.dial.Frame.Heartbeat;
import admm.internal.transport.dial.Frame.MessagePart;
import admm.internal.transport.dial.Frame.OfJob;
import admm.internal.transport.tls.Certificates;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One socket's life: the greetings, the frames, the deadlines and the goodbye. It has no threads and no clock of its own, and
 * its state is under the lock of its {@link ConnectionTable}.
 *
 * <p>The side that says goodbye leaves it to the other to close the socket. Closed with data unread, a socket resets, and the
 * other side might never read the last messages or the reason.
 */
final class FramedConnection implements Connection {
    /** Time for a dropped peer to read why. */
    private static final Duration LINGER = Duration.ofSeconds(2);

    /** What a message takes of the heap beside its bytes while it waits for the handler. */
    private static final int MESSAGE_OVERHEAD_BYTES = 1_000;

    private static final CompletableFuture<Void> READ_ON = CompletableFuture.completedFuture(null);

    private enum State {
        GREETING,
        OPEN,
        ENDED
    }

    final SendQueue queue = new SendQueue();

    final CompletableFuture<Void> firstHeard = new CompletableFuture<>();

    /** Completes when no more will be handed on, and {@link #released} when the socket may be cut. */
    final CompletableFuture<Disconnect> ended = new CompletableFuture<>();

    final CompletableFuture<Void> released = new CompletableFuture<>();

    private final ConnectionTable table;
    private final ConnectionLimits limits;
    private final Address peer;
    private final boolean dialed;
    private volatile String name = "";
    private volatile boolean wasOpen;
    private State state = State.GREETING;
    private @Nullable X509Certificate certificate;
    private ByteArrayOutputStream message = new ByteArrayOutputStream();
    private long unhandledBytes;
    private long writesSeen;

    /** Each is counted in ticks, so that a pause of this process is not held against the peer. */
    private Duration silent = Duration.ZERO;

    private Duration unwritten = Duration.ZERO;
    private Duration untilDeadline;

    FramedConnection(ConnectionTable table, ConnectionLimits limits, Address peer, boolean dialed) {
        this.table = table;
        this.limits = limits;
        this.peer = peer;
        this.dialed = dialed;
        this.untilDeadline = limits.greeting();
    }

    /** Empty until the peer has greeted. */
    @Override
    public String name() {
        return name;
    }

    @Override
    public String address() {
        return peer.toString();
    }

    @Override
    public CompletableFuture<Boolean> send(byte[] bytes) {
        if (bytes.length > MAX_MESSAGE_BYTES) {
            throw new IllegalArgumentException("a message of " + bytes.length + " bytes is too long");
        }
        return Notifier.detached(queue.addMessage(bytes));
    }

    @Override
    public void close(String reason) {
        synchronized (table) {
            sayGoodbye(Disconnect.dropped(reason), limits.stall());
        }
    }

    @Override
    public String toString() {
        return name.isEmpty() ? address() : name + " at " + address();
    }

    Address peer() {
        return peer;
    }

    boolean isDialed() {
        return dialed;
    }

    boolean isOpen() {
        return state == State.OPEN;
    }

    boolean wasOpen() {
        return wasOpen;
    }

    /** Bytes have come, from the holder of that certificate if there is TLS. */
    void hear(@Nullable X509Certificate holder) {
        synchronized (table) {
            silent = Duration.ZERO;
            certificate = holder;
            firstHeard.complete(null);
        }
    }

    /** The next frame is read when the result completes. */
    CompletableFuture<Void> receive(byte[] bytes) {
        synchronized (table) {
            try {
                return receive(Frames.decode(bytes));
            } catch (IOException damaged) {
                cut(Disconnect.UNREADABLE);
                return READ_ON;
            }
        }
    }

    private CompletableFuture<Void> receive(Frame frame) throws IOException {
        if (frame instanceof Goodbye goodbye) {
            lose(goodbye.refusal() ? Disconnect.refused(goodbye.reason()) : Disconnect.dropped(goodbye.reason()));
        } else if (state == State.GREETING && frame instanceof Greeting greeting) {
            greet(greeting);
        } else if (state == State.OPEN && frame instanceof MessagePart part) {
            return assemble(part);
        } else if (state == State.OPEN && frame instanceof OfJob ofJob) {
            table.relay.receive(this, ofJob);
        } else if (state != State.ENDED && !(frame instanceof Heartbeat)) {
            throw new IOException("a frame is out of turn");
        }
        return READ_ON;
    }

    private void greet(Greeting greeting) {
        name = Words.printable(
                certificate == null
                        ? greeting.name()
                        : Certificates.nodeOf(certificate).orElse(""));
        Optional<Disconnect> objection = objectionTo(greeting).or(() -> table.objectionTo(this));
        if (objection.isPresent()) {
            drop(objection.orElseThrow());
        } else {
            state = State.OPEN;
            wasOpen = true;
            table.opened(this);
        }
    }

    private Optional<Disconnect> objectionTo(Greeting greeting) {
        if (greeting.version() != Frames.VERSION) {
            return Optional.of(Disconnect.refused("the two sides run different versions of admm"));
        }
        // Where a certificate has no host name, the JDK takes its common name for one.
        if (dialed && certificate != null && !Certificates.isFor(certificate, peer.host())) {
            return Optional.of(new Disconnect(Disconnect.Kind.HANDSHAKE, "its certificate is for another host"));
        }
        return expiry();
    }

    /** TLS checks the dates only in a full handshake, and a connection may stand for months. */
    private Optional<Disconnect> expiry() {
        return certificate != null && Certificates.expiry(certificate).isBefore(Instant.now())
                ? Optional.of(Disconnect.refused("the certificate of " + name + " has expired"))
                : Optional.empty();
    }

    private CompletableFuture<Void> assemble(MessagePart part) {
        if (message.size() + part.bytes().length > MAX_MESSAGE_BYTES) {
            drop(Disconnect.dropped("a message was longer than " + (MAX_MESSAGE_BYTES >> 20) + " MB"));
            return READ_ON;
        }
        message.writeBytes(part.bytes());
        if (!part.last()) {
            return READ_ON;
        }
        int weight = message.size() + MESSAGE_OVERHEAD_BYTES;
        unhandledBytes += weight;
        CompletableFuture<Void> handled = table.notifier
                .received(this, message.toByteArray())
                .thenRun(() -> {
                    synchronized (table) {
                        unhandledBytes -= weight;
                    }
                });
        message = new ByteArrayOutputStream();
        return isAheadOfHandler() ? handled : READ_ON;
    }

    private boolean isAheadOfHandler() {
        return unhandledBytes > MAX_MESSAGE_BYTES;
    }

    void tick(Duration elapsed) {
        if (state == State.OPEN) {
            watch(elapsed);
            return;
        }
        untilDeadline = untilDeadline.minus(elapsed);
        if (untilDeadline.isNegative()) {
            cut(Disconnect.dropped(
                    "it did not greet within " + limits.greeting().toSeconds() + " s"));
        }
    }

    private void watch(Duration elapsed) {
        silent = isAheadOfHandler() ? Duration.ZERO : silent.plus(elapsed);
        long writes = queue.writes();
        unwritten = writes == writesSeen ? unwritten.plus(elapsed) : Duration.ZERO;
        writesSeen = writes;
        if (silent.compareTo(limits.silence()) > 0) {
            cut(Disconnect.dropped("it has been silent for " + limits.silence().toSeconds() + " s"));
        } else if (queue.hasOverflowed() || (!queue.isEmpty() && unwritten.compareTo(limits.stall()) > 0)) {
            cut(Disconnect.dropped("it does not read what it is sent"));
        } else if (queue.isEmpty() && unwritten.compareTo(limits.heartbeat()) >= 0) {
            queue.add(new Heartbeat());
        }
        expiry().ifPresent(this::drop);
    }

    /** Tells the peer why, and sends nothing else. */
    void drop(Disconnect why) {
        synchronized (table) {
            if (state != State.ENDED) {
                queue.discard();
                sayGoodbye(why, LINGER);
            }
        }
    }

    /** The peer has ended, or the line has. What TLS still has to say goes out. */
    void lose(Disconnect why) {
        synchronized (table) {
            end(why);
            untilDeadline = LINGER;
            queue.finish();
        }
    }

    /** Frees the socket at once. */
    void cut(Disconnect why) {
        synchronized (table) {
            lose(why);
            table.remove(this);
            released.complete(null);
        }
    }

    private void sayGoodbye(Disconnect why, Duration patience) {
        if (state != State.ENDED) {
            queue.endWith(why.goodbye());
            untilDeadline = patience;
            end(why);
        }
    }

    private void end(Disconnect why) {
        if (state != State.ENDED) {
            state = State.ENDED;
            message = new ByteArrayOutputStream();
            table.ended(this, why);
            ended.complete(why);
        }
    }
}
