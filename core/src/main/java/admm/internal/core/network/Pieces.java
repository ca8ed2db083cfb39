package admm.internal.core.network;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The connected pieces of a network, by union and find. A piece's root is its first agent. */
final class Pieces {
    private final int[] parent;
    private int count;

    private Pieces(int agents) {
        parent = IntStream.range(0, agents).toArray();
        count = agents;
    }

    static Pieces of(int agents, int[][] clusters) {
        Pieces pieces = new Pieces(agents);
        for (int[] cluster : clusters) {
            for (int agent : cluster) {
                pieces.join(cluster[0], agent);
            }
        }
        return pieces;
    }

    int count() {
        return count;
    }

    /** Names the pieces, the largest first. */
    String describe(List<String> names) {
        int[] sizes = new int[parent.length];
        for (int agent = 0; agent < parent.length; agent++) {
            sizes[root(agent)]++;
        }
        List<Integer> roots = IntStream.range(0, parent.length)
                .filter(agent -> sizes[agent] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(root -> -sizes[root]))
                .toList();
        return "It falls into " + count + " pieces:\n  "
                + Listing.abridged(count, "\n  ", i -> Listing.set(names, members(roots.get(i))));
    }

    private int[] members(int root) {
        return IntStream.range(root, parent.length)
                .filter(agent -> root(agent) == root)
                .toArray();
    }

    private void join(int a, int b) {
        int first = root(a);
        int second = root(b);
        if (first != second) {
            parent[Math.max(first, second)] = Math.min(first, second);
            count--;
        }
    }

    private int root(int agent) {
        int at = agent;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
