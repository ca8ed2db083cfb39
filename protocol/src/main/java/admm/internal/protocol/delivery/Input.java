package admm.internal.protocol.delivery;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Function;

/** What a node's gateway handles: datagrams from other nodes, and requests from its own. */
public sealed interface Input permits Datagram, Input.Open, Input.Post, Input.Flush, Input.Tick, Input.Conclude {
    /** Puts the node to work. Datagrams that come earlier are dropped. */
    record Open(Function<ActorContext<Input>, Node> node) implements Input {}

    /** A local role's message for another node. */
    record Post(Attempt attempt, int node, Envelope envelope) implements Input {}

    record Flush() implements Input {}

    record Tick() implements Input {}

    record Conclude(Ending ending) implements Input {}
}
