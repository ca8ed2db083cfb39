package admm.internal.transport.artery;

import admm.internal.transport.Address;
import admm.internal.transport.Presence;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Packet.Addressed;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The packets to and from one other node. It has no threads and no clock of its own.
 *
 * <p>Artery does not tell over which connection a message came. But what is sent to a node's address reaches only the holder
 * of that node's certificate. So each side sends the other a secret token, and believes only packets that present it.
 *
 * <p>Artery also never reads from a connection that it writes to, and so cannot notice that one has gone silent. So every
 * packet echoes the last that came the other way, and a side whose packets are no longer echoed calls anew.
 */
final class Channel {
    static final long KEEP_ALIVE_MILLIS = 1_000;
    static final long SILENCE_MILLIS = 5_000;

    /** A first handshake between JVMs that have just started on a busy machine must not be cut short. */
    private static final long FIRST_CONTACT_MILLIS = 30_000;

    /** While packets are still echoed, heartbeats are more likely late than cut, and a new handshake would add to the load. */
    static final long LATE_HEARTBEAT_MILLIS = 10_000;

    /** Until there is a token, as a peer that was started at the same time is about to listen. */
    private static final long GREETING_MILLIS = 200;

    /** After this long without a replacement, a line no longer counts as slow. */
    private static final long CALM_MILLIS = 600_000;

    /** From then on datagrams are dropped, or a long partition would leave Artery's queue full of resent chunks. */
    static final long CUT_OFF_MILLIS = 30_000;

    private static final int TOKEN_BYTES = 16;

    /** A link's window, and some more. */
    private static final int MAX_HELD = 64;

    private static final SecureRandom RANDOM = new SecureRandom();

    /** What a channel works on. */
    interface Line {
        void send(Addressed packet);

        /** Drops this node's connections to the other, so that the next packet opens a new one. */
        void reconnect();
    }

    private final String ownName;
    private final String ownAddress;
    private final long system;
    private final Line line;
    private final byte[] issued = new byte[TOKEN_BYTES];
    private final Deque<Datagram> held = new ArrayDeque<>();
    private byte[] granted = {};
    private @Nullable Long peerSystem;
    private boolean inUse;
    private long serial;
    private long heard;
    private long echoed;
    private long untilKeepAliveMillis;
    private long silentMillis;
    private long sinceEchoMillis;
    private long unreachableMillis;
    private long calmMillis;
    private long slowLineMillis = SILENCE_MILLIS;

    Channel(String ownName, Address ownAddress, long system, Line line) {
        this.ownName = ownName;
        this.ownAddress = ownAddress.toString();
        this.system = system;
        this.line = line;
        RANDOM.nextBytes(issued);
    }

    /** The id of the peer's actor system, once packets have passed both ways. */
    @Nullable
    Long peerSystem() {
        return peerSystem;
    }

    /** From now on the channel is kept alive. Nodes that have nothing to tell each other need not be in reach. */
    void use() {
        inUse = true;
        silentMillis = 0;
        keepAlive();
    }

    void transmit(Datagram datagram) {
        if (peerSystem != null) {
            if (sinceEchoMillis < CUT_OFF_MILLIS) {
                send(granted, datagram);
            }
        } else if (held.size() < MAX_HELD) {
            held.add(datagram);
        }
        if (!inUse) {
            use();
        }
    }

    /** Returns whether the packet is the peer's. If not, the peer is sent its token, as it may have restarted. */
    boolean receive(Addressed packet) {
        if (!inUse) {
            use();
        }
        if (!MessageDigest.isEqual(packet.presented(), issued)) {
            send(packet.issued(), null);
            return false;
        }
        heard = packet.serial();
        if (packet.echo() > echoed) {
            echoed = packet.echo();
            sinceEchoMillis = 0;
            silentMillis = 0;
        }
        if (!Arrays.equals(packet.issued(), granted)) {
            granted = packet.issued();
            peerSystem = packet.system();
            send(granted, null);
            while (!held.isEmpty()) {
                send(granted, held.remove());
            }
        }
        return true;
    }

    /** {@code presence} is the cluster's view, whose heartbeats have a connection of their own. */
    void tick(long elapsedMillis, Presence presence) {
        untilKeepAliveMillis -= elapsedMillis;
        silentMillis += elapsedMillis;
        calmMillis += elapsedMillis;
        unreachableMillis = presence == Presence.UNREACHABLE ? unreachableMillis + elapsedMillis : 0;
        sinceEchoMillis += inUse ? elapsedMillis : 0;
        keepAlive();
        boolean present = presence == Presence.PRESENT;
        boolean silent = switch (presence) {
            case ABSENT, ONE_WAY -> silentMillis >= FIRST_CONTACT_MILLIS;
            case PRESENT -> silentMillis >= slowLineMillis;
            case UNREACHABLE -> silentMillis >= SILENCE_MILLIS || unreachableMillis >= LATE_HEARTBEAT_MILLIS;
            case LEFT -> silentMillis >= SILENCE_MILLIS;
        };
        if (silent) {
            // Where heartbeats pass, the line may just be too thin for a packet in that time.
            slowLineMillis *= present && inUse ? 2 : 1;
            silentMillis = 0;
            calmMillis = 0;
            unreachableMillis = 0;
            if (inUse || !present) {
                line.reconnect();
            }
        } else if (calmMillis >= CALM_MILLIS) {
            slowLineMillis = SILENCE_MILLIS;
        }
    }

    private void keepAlive() {
        if (inUse && untilKeepAliveMillis <= 0) {
            untilKeepAliveMillis = peerSystem == null ? GREETING_MILLIS : KEEP_ALIVE_MILLIS;
            send(granted, null);
        }
    }

    private void send(byte[] token, @Nullable Datagram datagram) {
        // Another token is that of a new process, which counts its packets from the start.
        long echo = Arrays.equals(token, granted) ? heard : 0;
        line.send(new Addressed(ownName, ownAddress, system, issued, token, ++serial, echo, datagram));
    }
}
