package admm.internal.transport.actor;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.transport.membership.Node;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Inbound;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Function;

/** What a node asks of its own gateway. */
public sealed interface Input extends Inbound {
    /** Puts the node to work. Datagrams that come earlier are dropped. */
    record Open(Function<ActorContext<Inbound>, Node> node) implements Input {}

    /** A local role's message for another node. */
    record Post(Attempt attempt, int node, Envelope envelope) implements Input {}

    record Flush() implements Input {}

    record Tick() implements Input {}

    record Conclude(Ending ending) implements Input {}
}
