package admm.internal.transport.actor;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.membership.Node;
import admm.internal.transport.wire.Attempt;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Function;

/** What a node asks of its own gateway. */
public sealed interface Input {
    /** Puts the node to work. What comes earlier is dropped. */
    record Open(Function<ActorContext<Input>, Node> node) implements Input {}

    record Heard(TransportEvent event) implements Input {}

    /** A local role's message for another node. */
    record Post(Attempt attempt, int node, Envelope envelope) implements Input {}

    record Flush() implements Input {}

    record Tick() implements Input {}

    record Conclude(Ending ending) implements Input {}
}
