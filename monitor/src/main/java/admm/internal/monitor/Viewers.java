package admm.internal.monitor;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Those who follow a run and have yet to learn its end. The dashboard stays up for each of them. */
final class Viewers {
    /** Stands for all clients that give no id. As they cannot be told apart, none can be struck off for the others. */
    static final String NAMELESS = "";

    /** A viewer is expected back within twice its longest pause. These bounds keep a closed page from delaying the exit. */
    static final Duration LEAST_PATIENCE = Duration.ofSeconds(5);

    static final Duration MOST_PATIENCE = Duration.ofSeconds(20);

    private record Viewer(long expectedFrom, long patience) {
        long nanosLeft(long now) {
            return expectedFrom + patience - now;
        }
    }

    private final LongSupplier nanoClock;
    private final Map<String, Viewer> byId = new HashMap<>();

    Viewers(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    /** The viewer has been heard from, and will ask again, though not before {@code delay} is over. */
    synchronized void expect(String id, Duration delay) {
        long now = nanoClock.getAsLong();
        byId.values().removeIf(viewer -> now - viewer.expectedFrom() > MOST_PATIENCE.toNanos());
        Viewer before = byId.get(id);
        long patience = before == null
                ? LEAST_PATIENCE.toNanos()
                : Math.max(before.patience(), 2 * (now - before.expectedFrom()));
        byId.put(id, new Viewer(now + delay.toNanos(), Math.min(patience, MOST_PATIENCE.toNanos())));
        notifyAll();
    }

    synchronized void toldTheEnd(String id) {
        if (!id.equals(NAMELESS)) {
            byId.remove(id);
            notifyAll();
        }
    }

    /** Until the last viewer is given up; zero if none is expected. */
    synchronized Duration timeLeft() {
        long now = nanoClock.getAsLong();
        return Duration.ofNanos(byId.values().stream()
                .mapToLong(viewer -> viewer.nanosLeft(now))
                .reduce(0, Math::max));
    }

    synchronized void awaitAll() throws InterruptedException {
        for (Duration left = timeLeft(); !left.isZero(); left = timeLeft()) {
            TimeUnit.NANOSECONDS.timedWait(this, left.toNanos());
        }
    }
}
