package admm.internal.engine.node;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Message;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.Senders;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCoordinator;
import admm.internal.transport.actor.Input;
import admm.internal.transport.actor.RoleActor;
import admm.internal.transport.wire.Attempt;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One attempt's actors on one node, and the routing of their messages: straight to a local actor, or to the gateway. */
final class RoleRouter implements Outbox {
    private static final Props COMPUTE = DispatcherSelector.fromConfig("admm.compute-dispatcher");
    private static final Props CONTROL = DispatcherSelector.fromConfig("admm.control-dispatcher");

    private final Layout layout;
    private final int node;
    private final Senders senders;
    private final Attempt attempt;
    private final ActorRef<Input> gateway;
    private final List<@Nullable ActorRef<ToAgent>> agents;
    private final List<@Nullable ActorRef<Contribution>> heads;
    private final ActorRef<ToCheckpointer> checkpointer;
    private final @Nullable ActorRef<ToCoordinator> coordinator;
    private final Activity activity;
    private volatile boolean retired;
    /** One for all actors, so that it stays in the cache. */
    private final BooleanSupplier isRetired;

    /** The actors get their first message only once this is built. */
    RoleRouter(ActorContext<Input> context, NodeRoles roles, Attempt attempt, int serial) {
        this.layout = roles.layout();
        this.node = roles.node();
        this.senders = roles.senders();
        this.attempt = attempt;
        this.isRetired = () -> retired;
        this.gateway = context.getSelf();
        this.agents = new ArrayList<>(Collections.nCopies(layout.network().agents(), null));
        this.heads = new ArrayList<>(Collections.nCopies(layout.network().clusterCount(), null));
        this.activity = new Activity(layout.nodes().get(node));
        String suffix = "." + serial;
        roles.agents()
                .forEach((agent, role) -> agents.set(
                        agent,
                        context.spawn(
                                actor(activity.watch(layout.network().name(agent), role)),
                                "agent-" + (agent + 1) + suffix,
                                COMPUTE)));
        roles.heads()
                .forEach((cluster, role) ->
                        heads.set(cluster, context.spawn(actor(role), "head-" + (cluster + 1) + suffix, COMPUTE)));
        this.checkpointer = context.spawn(actor(roles.checkpointer()), "checkpointer" + suffix, CONTROL);
        Role<ToCoordinator> leading = roles.coordinator();
        this.coordinator = leading == null ? null : context.spawn(actor(leading), "coordinator" + suffix, CONTROL);
    }

    private <M extends Message> Behavior<M> actor(Role<M> role) {
        return RoleActor.of(role, this, isRetired);
    }

    List<BusyAgent> sampleAgents(long elapsedMillis) {
        return activity.sample(elapsedMillis);
    }

    boolean hasCoordinator() {
        return coordinator != null;
    }

    @Override
    public void send(int recipient, Message message) {
        int destination = layout.nodeOf(recipient, message);
        if (destination != node) {
            gateway.tell(new Input.Post(attempt, destination, new Envelope(recipient, message)));
        } else if (message instanceof ToAgent toAgent) {
            requireNonNull(agents.get(recipient)).tell(toAgent);
        } else if (message instanceof Contribution contribution) {
            requireNonNull(heads.get(recipient)).tell(contribution);
        } else if (message instanceof ToCheckpointer toCheckpointer) {
            checkpointer.tell(toCheckpointer);
        } else {
            requireNonNull(coordinator).tell((ToCoordinator) message);
        }
    }

    /** Passes on another node's message. One in the name of a role that does not run there ends the run. */
    void deliver(int from, Envelope envelope) {
        if (!senders.allow(from, envelope)) {
            throw new BadInputException(
                    "Node %s has sent node %s a message (%s) in the name of a role that does not run on it."
                            .formatted(
                                    layout.nodes().get(from),
                                    layout.nodes().get(node),
                                    envelope.message().getClass().getSimpleName()));
        }
        send(envelope.recipient(), envelope.message());
    }

    /** From now on the roles handle no message. */
    void retire() {
        retired = true;
    }
}
