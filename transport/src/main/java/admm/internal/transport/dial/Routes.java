package admm.internal.transport.dial;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Who dials whom in one job. The calls form a tree, along which every datagram is passed.
 *
 * @param dials for each node the one that it dials, or {@link #NOBODY} for the root
 */
public record Routes(List<String> nodes, List<Integer> dials, int leader, int self) {
    public static final int NOBODY = -1;

    /** Every other node dials the hub, which leads. */
    public static Routes star(List<String> nodes, int hub, int self) {
        return new Routes(
                List.copyOf(nodes),
                IntStream.range(0, nodes.size())
                        .mapToObj(node -> node == hub ? NOBODY : hub)
                        .toList(),
                hub,
                self);
    }

    /** The node that this one dials. */
    public int dialed() {
        return dials.get(self);
    }

    /** The nodes that dial this one. */
    public Set<String> callers() {
        return IntStream.range(0, nodes.size())
                .filter(node -> dials.get(node) == self)
                .mapToObj(nodes::get)
                .collect(Collectors.toSet());
    }

    /** The neighbour through which another node is reached. */
    int towards(int node) {
        for (int hop = node; hop != NOBODY; hop = dials.get(hop)) {
            if (dials.get(hop) == self) {
                return hop;
            }
        }
        return dialed();
    }
}
