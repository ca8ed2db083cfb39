package admm.internal.core.iteration;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.Nonsmooth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Multipliers that hold every agent at a common point. Without them a warm start is thrown away in the first round, as
 * each agent slides down its own gradient.
 */
public final class WarmMultipliers {
    private WarmMultipliers() {}

    /**
     * λ[agent][place of the cluster among the agent's own], summing to zero in each cluster and at each agent to minus
     * its gradient, but for an equal share of the pooled one. They flow along a spanning tree from the holder, which
     * keeps what its own nonsmooth term takes up.
     */
    public static double[][][] balancing(
            ClusterNetwork network, List<double[]> gradients, @Nullable Nonsmooth term, double[] point) {
        int agents = network.agents();
        double[] pooled = Vectors.sum(gradients);
        if (term != null) {
            Arrays.setAll(pooled, k -> term.slope(k, pooled[k], point[k]));
        }
        double[][][] multipliers = new double[agents][][];
        Arrays.setAll(multipliers, agent -> new double[network.degree(agent)][gradients.get(0).length]);
        int[] parentCluster = new int[agents];
        int[] parentAgent = new int[agents];
        List<Integer> order = new ArrayList<>(List.of(Formulation.HOLDER));
        BitSet reached = new BitSet();
        BitSet opened = new BitSet();
        reached.set(Formulation.HOLDER);
        for (int next = 0; next < order.size(); next++) {
            int agent = order.get(next);
            for (int cluster : network.clustersOf(agent)) {
                if (opened.get(cluster)) {
                    continue;
                }
                opened.set(cluster);
                for (int member : network.members(cluster)) {
                    if (!reached.get(member)) {
                        reached.set(member);
                        parentCluster[member] = cluster;
                        parentAgent[member] = agent;
                        order.add(member);
                    }
                }
            }
        }
        for (int next = agents - 1; next > 0; next--) {
            int agent = order.get(next);
            double[] surplus = gradients.get(agent).clone();
            Vectors.addScaled(surplus, -1.0 / agents, pooled);
            for (double[] multiplier : multipliers[agent]) {
                Vectors.addScaled(surplus, 1, multiplier);
            }
            int parent = parentAgent[agent];
            Vectors.addScaled(multipliers[agent][place(network, agent, parentCluster[agent])], -1, surplus);
            Vectors.addScaled(multipliers[parent][place(network, parent, parentCluster[agent])], 1, surplus);
        }
        return multipliers;
    }

    private static int place(ClusterNetwork network, int agent, int cluster) {
        return Arrays.binarySearch(network.clustersOf(agent), cluster);
    }
}
