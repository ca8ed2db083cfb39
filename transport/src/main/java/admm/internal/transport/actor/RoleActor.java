package admm.internal.transport.actor;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Message;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Failed;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The actor around a role. Whatever the role throws goes to the coordinator, so that a run ends rather than hangs. */
public final class RoleActor {
    private static final Logger LOG = LoggerFactory.getLogger(RoleActor.class);

    private RoleActor() {}

    /** {@code retired} turns true when the attempt that the role belongs to has been given up. */
    public static <M extends Message> Behavior<M> of(Role<M> role, Outbox outbox, BooleanSupplier retired) {
        return Behaviors.receiveMessage(message -> {
            if (retired.getAsBoolean()) {
                return Behaviors.stopped();
            }
            try {
                role.receive(message, outbox);
                return Behaviors.same();
            } catch (Throwable thrown) {
                LOG.debug("{} threw", role.title(), thrown);
                outbox.toCoordinator(new Failed(Ending.of(role.title(), thrown)));
                // The coordinator must live to hear of its own failure.
                return message instanceof ToCoordinator ? Behaviors.same() : Behaviors.ignore();
            }
        });
    }
}
