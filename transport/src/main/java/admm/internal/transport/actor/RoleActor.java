package admm.internal.transport.actor;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Message;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Failed;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The actor around a role. Whatever the role throws goes to the coordinator, so that a run ends rather than hangs. */
public final class RoleActor<M extends Message> extends ExtensibleBehavior<M> {

    private static final Logger LOG = LoggerFactory.getLogger(RoleActor.class);

    private final Role<M> role;
    private final Outbox outbox;
    private final BooleanSupplier retired;

    private RoleActor(Role<M> role, Outbox outbox, BooleanSupplier retired) {
        this.role = role;
        this.outbox = outbox;
        this.retired = retired;
    }

    /** {@code retired} turns true when the attempt that the role belongs to has been given up. */
    public static <M extends Message> Behavior<M> of(Role<M> role, Outbox outbox, BooleanSupplier retired) {
        // Behaviors.receiveMessage would be three objects, and among many agents each is a miss in the cache.
        return new RoleActor<>(role, outbox, retired);
    }

    @Override
    public Behavior<M> receive(TypedActorContext<M> context, M message) {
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
    }

    @Override
    public Behavior<M> receiveSignal(TypedActorContext<M> context, Signal signal) {
        return Behaviors.unhandled();
    }
}
