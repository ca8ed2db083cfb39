package admm.internal.engine;

import admm.internal.transport.Presence;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.TransportEvent.Seen;
import admm.internal.transport.membership.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** What a transport would tell one process of the others' presence, each change after a delay that the seed decides. */
final class SimulatedView {
    private static final long SILENCE_MILLIS = 4_000;

    /** In ticks, the mean time that a join, a leave or a return takes to be seen. */
    private static final int MEAN_DELAY = 3;

    private static final class Watched {
        Presence presence = Presence.ABSENT;
        Node process;
        long silentMillis;
    }

    private final Random random;
    private final Map<Integer, Watched> peers = new HashMap<>();

    SimulatedView(Random random) {
        this.random = random;
    }

    /** {@code answering} is the peer's process if a heartbeat gets there and back, and otherwise null. */
    @SuppressWarnings("ReferenceEquality") // A process is one object.
    void tick(long elapsedMillis, int peer, Node answering, boolean hasLeft, Consumer<TransportEvent> listener) {
        Watched watched = peers.computeIfAbsent(peer, unused -> new Watched());
        watched.silentMillis = answering == null ? watched.silentMillis + elapsedMillis : 0;
        Presence next = watched.presence;
        if (watched.presence == Presence.PRESENT) {
            boolean replaced = answering != null && answering != watched.process;
            next = hasLeft
                    ? Presence.LEFT
                    : replaced || watched.silentMillis > SILENCE_MILLIS ? Presence.UNREACHABLE : next;
        } else if (answering != null) {
            watched.process = answering;
            next = Presence.PRESENT;
        }
        if (next != watched.presence && random.nextInt(MEAN_DELAY) == 0) {
            watched.presence = next;
            listener.accept(new Seen(peer, next));
        }
    }
}
