package admm.internal.core.rate.theorem;

import admm.internal.core.network.ClusterNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * An order in which to eliminate a network's agents and clusters that keeps a Cholesky factor sparse. Node n is agent
 * n, and node N + ℓ is cluster ℓ.
 *
 * @param place each node's place in the order
 * @param blocks how many blocks the factor holds
 * @param updates how many block products it takes to compute
 */
record MinimumDegree(int[] place, long blocks, long updates) {
    /** Empty if the factor would take more than {@code maxUpdates}, as it does on large, well-knit networks. */
    static Optional<MinimumDegree> of(ClusterNetwork network, double maxUpdates) {
        int agents = network.agents();
        int nodes = agents + network.clusterCount();
        if (network.memberships() > maxUpdates) {
            return Optional.empty();
        }
        List<Set<Integer>> neighbours = new ArrayList<>(nodes);
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int node = 0; node < nodes; node++) {
            Set<Integer> around = new HashSet<>(4);
            for (int other : node < agents ? network.clustersOf(node) : network.members(node - agents)) {
                around.add(node < agents ? agents + other : other);
            }
            neighbours.add(around);
            queue.add(key(around.size(), node));
        }
        int[] place = new int[nodes];
        Arrays.fill(place, -1);
        long blocks = 0;
        long updates = 0;
        for (int next = 0; next < nodes; ) {
            long key = queue.remove();
            int node = (int) key;
            Set<Integer> around = neighbours.get(node);
            if (place[node] >= 0 || key != key(around.size(), node)) {
                continue;
            }
            place[node] = next++;
            blocks += around.size() + 1;
            updates += (around.size() + 1L) * (around.size() + 1);
            if (updates > maxUpdates) {
                return Optional.empty();
            }
            for (Integer other : around) {
                Set<Integer> theirs = neighbours.get(other);
                theirs.addAll(around);
                theirs.remove(other);
                theirs.remove(node);
                queue.add(key(theirs.size(), other));
            }
            neighbours.set(node, Set.of());
        }
        return Optional.of(new MinimumDegree(place, blocks, updates));
    }

    private static long key(int degree, int node) {
        return (long) degree << 32 | node;
    }
}
