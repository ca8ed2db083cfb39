package admm.internal.transport.membership;

import java.time.Duration;
import java.util.List;

/**
 * Who takes part in a run, as one node knows it.
 *
 * @param job a digest of everything on which the nodes must agree
 * @param roster the agents' names, if they come from the data and this node has read it
 * @param rows a digest of a file that nodes share out in blocks, if this node has read one
 * @param patience how long a node may stay away
 */
public record Membership(
        List<String> nodes,
        int self,
        int leader,
        String version,
        String job,
        List<String> roster,
        String rows,
        Duration patience) {

    public String ownName() {
        return nodes.get(self);
    }
}
