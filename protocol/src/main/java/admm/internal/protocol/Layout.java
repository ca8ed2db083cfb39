package admm.internal.protocol;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.network.ClusterNetwork;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which node runs each role.
 *
 * @param nodes the nodes' names
 * @param headNodes by cluster; unused for a cluster with no head
 */
public record Layout(
        ClusterNetwork network,
        Averaging averaging,
        List<String> nodes,
        int coordinatorNode,
        int[] agentNodes,
        int[] headNodes) {
    public boolean hasHead(int cluster) {
        return averaging == Averaging.HEAD && network.members(cluster).length > 2;
    }

    /**
     * Whether costs leave the head's step in each leg's last round to the coordinator. The report and the next grant then
     * travel with that round. It takes one cluster of all agents, and gossip is left to itself.
     */
    public boolean coordinatorClosesLegs() {
        return averaging == Averaging.HEAD && network.clusterCount() == 1;
    }

    public int[] agentsOn(int node) {
        return IntStream.range(0, agentNodes.length)
                .filter(agent -> agentNodes[agent] == node)
                .toArray();
    }

    public int[] headsOn(int node) {
        return IntStream.range(0, headNodes.length)
                .filter(cluster -> hasHead(cluster) && headNodes[cluster] == node)
                .toArray();
    }

    public int nodeOf(int recipient, Message message) {
        if (message instanceof ToAgent) {
            return agentNodes[recipient];
        }
        if (message instanceof Contribution) {
            return headNodes[recipient];
        }
        return message instanceof ToCheckpointer ? recipient : coordinatorNode;
    }

    /** With the clusters on which the agents have agreed. Those that are not the job's have no heads. */
    public Layout on(ClusterNetwork agreed) {
        return agreed.equals(network)
                ? this
                : new Layout(
                        agreed, Averaging.GOSSIP, nodes, coordinatorNode, agentNodes, new int[agreed.clusterCount()]);
    }
}
