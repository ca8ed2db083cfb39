package admm.internal.transport.wire;

import admm.internal.protocol.BusyAgent;
import java.util.List;

/** What one node sends another. It fits a frame, and may be lost, repeated or overtaken. */
public sealed interface Datagram extends Inbound {
    /**
     * A follower's heartbeat. This and {@link End} keep their fields in every version, so that a node of another version
     * can be refused by name.
     *
     * @param process new whenever the node has restarted
     * @param incarnation new whenever the node has lost its roles' state
     * @param roster the agents' names, if they come from the data and the node has read it
     * @param rows a digest of a file that nodes share out in blocks, if the node has read one
     * @param unreachable the nodes that have long left its data unacknowledged
     */
    record Hello(
            String node,
            String version,
            String job,
            long process,
            long incarnation,
            List<String> roster,
            String rows,
            int[] unreachable)
            implements Datagram {}

    /** The leader's answer: the attempt to be in, whose number is 0 while it waits for other nodes. */
    record Directive(long incarnation, Attempt attempt, List<String> roster) implements Datagram {}

    /** A piece of a batch of messages. {@code received} acknowledges the pieces that came the other way. */
    record Chunk(int from, Attempt attempt, long sequence, long received, boolean endsBatch, byte[] bytes)
            implements Datagram {}

    record Ack(int from, Attempt attempt, long received) implements Datagram {}

    /** The run is over, or the node is refused. The cause goes by name, which holds across versions. */
    record End(long incarnation, String cause, String message) implements Datagram {}

    record Bye(int from) implements Datagram {}

    /** A follower's busy agents, sent for as long as it has any. */
    record Working(int from, List<BusyAgent> agents) implements Datagram {}
}
