package admm.internal.core.network;

import admm.internal.core.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Says which agent sits on each node of a network file. */
final class NodeMatching {
    private NodeMatching() {}

    /** Agents called 1, 2, … take the nodes in the file's order. Others match by id, or else by label. */
    static int[] agentOfNode(Topology.Graph graph, List<String> names) {
        int nodes = graph.ids().size();
        if (Topology.Graph.takeNodesInOrder(names)) {
            if (nodes != names.size()) {
                throw new BadInputException(graph.source() + " has " + nodes + " nodes, but the job has " + names.size()
                        + " agents.\nGive one agent for each node.");
            }
            return IntStream.range(0, nodes).toArray();
        }
        Map<String, List<Integer>> byId = index(graph.ids());
        Map<String, List<Integer>> byLabel = index(graph.labels());
        int[] agentOfNode = new int[nodes];
        Arrays.fill(agentOfNode, -1);
        for (int agent = 0; agent < names.size(); agent++) {
            String name = names.get(agent);
            List<Integer> found = byId.getOrDefault(name, byLabel.getOrDefault(name, List.of()));
            if (found.isEmpty()) {
                throw new BadInputException(graph.source() + " has no node whose id or label is '" + name
                        + "', the name of an agent.\nIts nodes are "
                        + Listing.abridged(nodes, ", ", i -> describe(graph, i))
                        + ". Rename the agent or the node.");
            }
            if (found.size() > 1) {
                throw new BadInputException(graph.source() + " has " + found.size() + " nodes labelled '" + name
                        + "'.\nGive each its own label. Their ids are "
                        + Listing.abridged(found.size(), ", ", i -> graph.ids().get(found.get(i))) + ".");
            }
            int node = found.get(0);
            if (agentOfNode[node] >= 0) {
                throw new BadInputException(graph.source() + ": the agents '" + names.get(agentOfNode[node]) + "' and '"
                        + name + "' both match the node " + describe(graph, node) + ". Rename one of them.");
            }
            agentOfNode[node] = agent;
        }
        int[] spare =
                IntStream.range(0, nodes).filter(node -> agentOfNode[node] < 0).toArray();
        if (spare.length > 0) {
            throw new BadInputException(graph.source() + " has nodes that match no agent: "
                    + Listing.abridged(spare.length, ", ", i -> describe(graph, spare[i]))
                    + ".\nGive one agent for each node.");
        }
        return agentOfNode;
    }

    /** A node's id, with its label where that says more. */
    static String describe(Topology.Graph graph, int node) {
        String id = graph.ids().get(node);
        String label = graph.labels().get(node);
        return label.isEmpty() || label.equals(id) ? id : id + " (" + label + ")";
    }

    private static Map<String, List<Integer>> index(List<String> keys) {
        Map<String, List<Integer>> nodes = new HashMap<>();
        for (int node = 0; node < keys.size(); node++) {
            nodes.computeIfAbsent(keys.get(node), key -> new ArrayList<>(1)).add(node);
        }
        return nodes;
    }
}
