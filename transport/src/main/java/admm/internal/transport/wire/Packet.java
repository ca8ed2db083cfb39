package admm.internal.transport.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Artery carries. The fields stay in every version. */
public sealed interface Packet {
    /**
     * A datagram with what proves its sender, or that proof alone.
     *
     * @param node the sender's name
     * @param address the sender's, by its own job
     * @param system the id of the sender's actor system
     * @param issued the token with which the recipient is to prove itself to the sender
     * @param presented the token that the recipient has issued to the sender; empty if it has none
     * @param serial counts the sender's packets to this recipient
     * @param echo the last serial that came the other way
     */
    record Addressed(
            String node,
            String address,
            long system,
            byte[] issued,
            byte[] presented,
            long serial,
            long echo,
            @Nullable Datagram datagram)
            implements Packet {}

    /** The hello of version 0.1.0, which has no tokens. It serves only to refuse such a node by name. */
    record LegacyHello(
            String node,
            String version,
            String job,
            long process,
            long incarnation,
            List<String> roster,
            String rows,
            int[] unreachable)
            implements Packet {}

    /** The refusal that version 0.1.0 understands. */
    record LegacyEnd(long incarnation, String cause, String message) implements Packet {}
}
