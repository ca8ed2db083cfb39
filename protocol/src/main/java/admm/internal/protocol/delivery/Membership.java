package admm.internal.protocol.delivery;

import java.time.Duration;
import java.util.List;

/**
 * Who takes part in a run, as one node knows it.
 *
 * @param job a digest of everything on which the nodes must agree
 * @param roster the agents' names, if they come from the data and this node has read it
 * @param patience how long a node may stay away
 */
public record Membership(
        List<String> nodes, int self, int leader, String version, String job, List<String> roster, Duration patience) {

    public String ownName() {
        return nodes.get(self);
    }
}
