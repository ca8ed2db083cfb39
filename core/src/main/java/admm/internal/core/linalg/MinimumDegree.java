package admm.internal.core.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An order in which to eliminate a graph's nodes that keeps a Cholesky factor sparse.
 *
 * @param place each node's place in the order
 * @param blocks how many entries the factor holds
 * @param updates how many products it takes to compute
 */
public record MinimumDegree(int[] place, long blocks, long updates) {
    /** Uses up the neighbours. Empty if the factor would take more than {@code maxUpdates}, as on large, well-knit graphs. */
    public static Optional<MinimumDegree> of(List<Set<Integer>> neighbours, double maxUpdates) {
        int nodes = neighbours.size();
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int node = 0; node < nodes; node++) {
            queue.add(key(neighbours.get(node).size(), node));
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
            // If even the least degree reaches all that are left, they form a clique, and any order is as good.
            boolean isClique = around.size() == nodes - next - 1;
            long column = around.size() + 1L;
            for (int each : isClique
                    ? IntStream.range(0, nodes).filter(n -> place[n] < 0).toArray()
                    : new int[] {node}) {
                place[each] = next++;
                blocks += column;
                updates += column * column;
                column--;
            }
            if (updates > maxUpdates) {
                return Optional.empty();
            }
            for (Integer other : isClique ? Set.<Integer>of() : around) {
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
