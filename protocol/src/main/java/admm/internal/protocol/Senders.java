package admm.internal.protocol;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which messages a node may send to another: those of the roles that run on it, and no others.
 *
 * @param agentsFormClusters whether the agents agree on their clusters during the run, so that the layout lacks them
 */
public record Senders(Layout layout, boolean agentsFormClusters) {
    public boolean allow(int node, Envelope envelope) {
        Message message = envelope.message();
        if (message instanceof Contribution contribution) {
            return layout.agentNodes()[layout.network().members(envelope.recipient())[contribution.slot()]] == node;
        }
        if (message instanceof ToAgent.Average average) {
            return (layout.hasHead(average.cluster()) && layout.headNodes()[average.cluster()] == node)
                    || (layout.coordinatorClosesLegs() && node == layout.coordinatorNode());
        }
        if (message instanceof ToAgent.Partial partial) {
            return gossipers(partial.cluster()).anyMatch(agent -> layout.agentNodes()[agent] == node);
        }
        if (message instanceof ToCoordinator.OfAgent report) {
            return layout.agentNodes()[report.agent()] == node;
        }
        if (message instanceof ToCoordinator.OfNode report) {
            return report.node() == node;
        }
        return message instanceof ToCoordinator.Failed || node == layout.coordinatorNode();
    }

    private IntStream gossipers(int cluster) {
        if (agentsFormClusters) {
            return IntStream.range(0, layout.network().agents());
        }
        return layout.hasHead(cluster)
                ? IntStream.empty()
                : Arrays.stream(layout.network().members(cluster));
    }
}
