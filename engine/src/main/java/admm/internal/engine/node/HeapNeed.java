package admm.internal.engine.node;

import admm.internal.core.BadInputException;
import admm.internal.protocol.Layout;
import java.util.Arrays;
import org.slf4j.LoggerFactory;

/**
 * What a node's agents take of the heap, apart from their data. A heap that very many small objects fill slowly keeps
 * Java collecting for minutes before it gives up, so a run that cannot fit is refused beforehand.
 */
record HeapNeed(int agents, long memberships) {
    // A little under what stays alive between two legs with one unknown, so that no run that fits is refused.
    private static final long BYTES_PER_AGENT = 1_800;
    private static final long BYTES_PER_MEMBERSHIP = 250;

    /** Messages, checkpoints and the collector need room too. */
    private static final int HEADROOM = 4;

    private static final long MEGABYTE = 1 << 20;
    private static final long ADVICE_STEP_MEGABYTES = 256;

    static HeapNeed of(Layout layout, int node) {
        int[] agents = layout.agentsOn(node);
        return new HeapNeed(
                agents.length,
                Arrays.stream(agents).mapToLong(layout.network()::degree).sum());
    }

    /** Warns where the run may fit, but would spend most of its time in the collector. */
    void requireWithin(long heapBytes) {
        long least = agents * BYTES_PER_AGENT + memberships * BYTES_PER_MEMBERSHIP;
        if (2 * least > heapBytes) {
            long advised = (HEADROOM * least / MEGABYTE / ADVICE_STEP_MEGABYTES + 1) * ADVICE_STEP_MEGABYTES;
            String advice = "The " + agents + " agents in this JVM, with their " + memberships
                    + " places in clusters, need a heap of about " + advised + " MB beside their data, and Java has "
                    + heapBytes / MEGABYTE + " MB.\nGive it more, as in JAVA_OPTS=-Xmx" + advised
                    + "m, or use more nodes.";
            if (least > heapBytes) {
                throw new BadInputException(advice);
            }
            LoggerFactory.getLogger("admm.run").warn(advice.replace('\n', ' '));
        }
    }
}
