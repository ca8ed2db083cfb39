package admm.internal.core.rate.planning;

import admm.internal.core.network.ClusterNetwork;

/**
 * What one round sends. Each message holds K numbers; envelopes and the coordinator's messages are not counted.
 *
 * @param hops the messages that follow one another in the slowest cluster
 * @param busiestBytes what the busiest agent or head must pass through its link, one message after another
 */
public record Traffic(long messages, long bytes, int hops, long busiestBytes) {
    /** A cluster without a head sums by recursive doubling, which for two members is a single exchange. */
    public static Traffic perRound(ClusterNetwork network, int dimension, boolean heads) {
        long messages = 0;
        int hops = 0;
        long busiest = 0;
        long[] sent = new long[network.agents()];
        for (int cluster = 0; cluster < network.clusterCount(); cluster++) {
            int members = network.members(cluster).length;
            int paired = Integer.highestOneBit(members);
            int stages = Integer.numberOfTrailingZeros(paired);
            boolean headed = heads && members > 2;
            // What a centre and its head pass each other uses no link.
            int remote = headed && network.keepsHeadsAtCentres() ? members - 1 : members;
            messages += headed ? 2L * remote : (long) paired * stages + 2L * (members - paired);
            hops = Math.max(hops, headed ? 2 : stages + (members > paired ? 2 : 0));
            busiest = Math.max(busiest, headed ? 2L * remote : 0);
            for (int agent : network.members(cluster)) {
                sent[agent] += headed ? 1 : stages + (members > paired ? 1 : 0);
                busiest = Math.max(busiest, sent[agent]);
            }
        }
        long size = (long) Double.BYTES * dimension;
        return new Traffic(messages, messages * size, hops, busiest * size);
    }

    /** The time that a round spends on the wire. */
    public double seconds(double latencySeconds, double bitsPerSecond) {
        return hops * latencySeconds + (double) Byte.SIZE * busiestBytes / bitsPerSecond;
    }
}
