package admm.internal.transport.wire;

import admm.internal.protocol.BusyAgent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one node sends another. It fits a frame, and may be lost, repeated or overtaken. */
public sealed interface Datagram {
    /** The most bytes of payload in one datagram. */
    int PAYLOAD_BYTES = 60_000;

    /**
     * What a follower is, and where it stands. This, {@link Attempt} and {@link End} keep their fields in later versions,
     * so that a node of another version can be refused by name.
     *
     * @param process new whenever the node has restarted
     * @param incarnation new whenever the node has lost its roles' state
     * @param attempt the one that it is in, if any
     * @param roster a digest of the agents' names, if they come from the data and the node has read it
     * @param rows a digest of a file that nodes share out in blocks, if the node has read one
     * @param unreachable the nodes that have long left its data unacknowledged
     */
    record Hello(
            String version,
            String job,
            long process,
            long incarnation,
            @Nullable Attempt attempt,
            String roster,
            String rows,
            int[] unreachable)
            implements Datagram {}

    /** The leader asks for a {@link Hello}. */
    record RollCall() implements Datagram {}

    /**
     * The leader's answer: the attempt to be in, whose number is 0 while it waits for other nodes.
     *
     * @param roster a digest of the agents' names, if they come from the data
     */
    record Directive(long incarnation, Attempt attempt, String roster) implements Datagram {}

    /** Asks for the encoded names with this digest, from a byte on. */
    record RosterRequest(String digest, int offset) implements Datagram {}

    record RosterPart(String digest, int offset, boolean last, byte[] bytes) implements Datagram {}

    /** A piece of a batch of messages. {@code received} acknowledges the pieces that came the other way. */
    record Chunk(Attempt attempt, long sequence, long received, boolean endsBatch, byte[] bytes) implements Datagram {}

    record Ack(Attempt attempt, long received) implements Datagram {}

    /** The run is over, or the node is refused. The cause goes by name, which holds across versions. */
    record End(long incarnation, String cause, String message) implements Datagram {
        /** A character takes up to three bytes. */
        private static final int MAX_CHARACTERS = PAYLOAD_BYTES / 3;

        public End {
            message = message.length() > MAX_CHARACTERS ? message.substring(0, MAX_CHARACTERS - 1) + "…" : message;
        }
    }

    /** The leader's answer to a caller that its job does not have. */
    record Refusal(String message) implements Datagram {}

    record Bye() implements Datagram {}

    /** A follower could not start. It gives only the name of the kind of fault, as a message may quote its data. */
    record Unable(String fault) implements Datagram {}

    /** A follower's busy agents, sent for as long as it has any. */
    record Working(List<BusyAgent> agents) implements Datagram {}
}
