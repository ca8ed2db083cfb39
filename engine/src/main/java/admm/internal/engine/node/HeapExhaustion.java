package admm.internal.engine.node;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notices a heap that is as good as full. Java throws only when next to nothing is left, and until then it can spend many
 * minutes on one full collection after another.
 */
final class HeapExhaustion {
    /** Longer than the burst of collections with which a heap grows. */
    private static final long SPAN_MILLIS = 10_000;

    /** A single collection of a very large heap can fill a span. */
    private static final int LEAST_COLLECTIONS = 5;

    /** The run then takes ten times as long as it would with room. */
    private static final double SHARE_OF_TIME = 0.9;

    /** Those that stop the program for a full collection. The times of the concurrent ones say nothing of the kind. */
    private static final Set<String> FULL_COLLECTORS = Set.of("MarkSweepCompact", "PS MarkSweep", "G1 Old Generation");

    /** Of all full collections so far. */
    record Totals(long collections, long millis) {
        static Totals ofThisJvm() {
            Totals totals = new Totals(0, 0);
            for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
                if (FULL_COLLECTORS.contains(collector.getName())) {
                    totals = new Totals(collector.getCollectionCount(), collector.getCollectionTime());
                }
            }
            return totals;
        }
    }

    private final Supplier<Totals> totals;
    private long spanStartMillis;
    private @Nullable Totals atSpanStart;

    HeapExhaustion(Supplier<Totals> totals) {
        this.totals = totals;
    }

    /** Asks nothing of the JVM within the first span, so that a short run loads no management classes. */
    boolean isReached(long millisSinceStart) {
        long span = millisSinceStart - spanStartMillis;
        if (span < SPAN_MILLIS) {
            return false;
        }
        Totals now = totals.get();
        Totals before = atSpanStart;
        if (before != null && now.millis() - before.millis() >= SHARE_OF_TIME * span) {
            return now.collections() - before.collections() >= LEAST_COLLECTIONS;
        }
        spanStartMillis = millisSinceStart;
        atSpanStart = now;
        return false;
    }
}
