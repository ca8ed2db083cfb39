package admm.internal.core.rate;

import admm.internal.core.network.Network;
import java.util.stream.IntStream;

/**
 * What one round sends. Each message holds K numbers; envelopes and the coordinator's messages are not counted.
 *
 * @param hops one between partners, and two through a head
 * @param busiestBytes what the busiest agent or head must pass through its link, one message after another
 */
public record Traffic(long messages, long bytes, int hops, long busiestBytes) {
    public static Traffic perRound(Network network, int dimension) {
        long messages = 0;
        long busiest =
                IntStream.range(0, network.agents()).map(network::degree).max().orElseThrow();
        for (int cluster = 0; cluster < network.clusterCount(); cluster++) {
            int members = network.members(cluster).length;
            messages += members == 2 ? 2 : 2L * members;
            busiest = Math.max(busiest, members == 2 ? 1 : 2L * members);
        }
        long size = (long) Double.BYTES * dimension;
        return new Traffic(messages, messages * size, network.isGraph() ? 1 : 2, busiest * size);
    }

    /** The time that a round spends on the wire. */
    public double seconds(double latencySeconds, double bitsPerSecond) {
        return hops * latencySeconds + (double) Byte.SIZE * busiestBytes / bitsPerSecond;
    }
}
