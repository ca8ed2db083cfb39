package admm.internal.engine.node;

import admm.internal.core.BadInputException;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.job.NodeSpec;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Assigns agents and heads to nodes. The result of a run does not depend on it. */
final class Placement {
    private static final int NOWHERE = -1;

    private Placement() {}

    /** Equal shares, each grown breadth first, so that neighbours mostly share a node. */
    static int[] spread(ClusterNetwork network, int nodes) {
        int agents = network.agents();
        int[] agentNodes = new int[agents];
        if (nodes == 1) {
            return agentNodes;
        }
        Arrays.fill(agentNodes, NOWHERE);
        int seed = 0;
        for (int node = 0; node < nodes; node++) {
            Deque<Integer> frontier = new ArrayDeque<>();
            BitSet opened = new BitSet();
            int room = agents / nodes + (nodes - 1 - node < agents % nodes ? 1 : 0);
            while (room > 0) {
                int agent = frontier.isEmpty() ? seed++ : frontier.remove();
                if (agentNodes[agent] != NOWHERE) {
                    continue;
                }
                agentNodes[agent] = node;
                room--;
                for (int cluster : network.clustersOf(agent)) {
                    if (!opened.get(cluster)) {
                        opened.set(cluster);
                        Arrays.stream(network.members(cluster)).forEach(frontier::add);
                    }
                }
            }
        }
        return agentNodes;
    }

    static int[] ofAgents(ClusterNetwork network, List<NodeSpec> nodes) {
        Map<String, Integer> agents = new HashMap<>();
        network.names().forEach(name -> agents.put(name, agents.size()));
        int[] agentNodes = new int[network.agents()];
        Arrays.fill(agentNodes, NOWHERE);
        for (int node = 0; node < nodes.size(); node++) {
            for (String name : nodes.get(node).agents()) {
                Integer agent = agents.get(name);
                if (agent == null) {
                    throw new BadInputException(
                            "nodes.%s.agents names agent '%s', but there is no such agent.\n`admm check` lists the agents."
                                    .formatted(nodes.get(node).name(), name));
                }
                agentNodes[agent] = node;
            }
        }
        for (int agent = 0; agent < agentNodes.length; agent++) {
            if (agentNodes[agent] == NOWHERE) {
                throw new BadInputException("Agent " + network.name(agent)
                        + " is on no node. Add it to the agents of one in the nodes section.");
            }
        }
        return agentNodes;
    }

    /** A head that no node claims sits beside its cluster's centre. */
    static int[] ofHeads(ClusterNetwork network, List<NodeSpec> nodes, int[] agentNodes) {
        int[] headNodes = new int[network.clusterCount()];
        Arrays.setAll(headNodes, cluster -> agentNodes[network.centre(cluster)]);
        for (int node = 0; node < nodes.size(); node++) {
            for (int number : nodes.get(node).heads()) {
                if (number < 1 || number > headNodes.length) {
                    throw new BadInputException(
                            "nodes.%s.heads names cluster %s, but the clusters are numbered 1 to %s."
                                    .formatted(nodes.get(node).name(), number, headNodes.length));
                }
                headNodes[number - 1] = node;
            }
        }
        return headNodes;
    }
}
