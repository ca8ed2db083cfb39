package admm.internal.transport.artery;

import admm.internal.transport.NodeAddress;
import admm.internal.transport.Presence;
import admm.internal.transport.wire.Packet;
import admm.internal.transport.wire.Packet.Addressed;
import akka.actor.ActorSelection;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/** One other node, as this member's actor system knows it. */
final class Remote implements Channel.Line {
    /** Longer than a first handshake takes on a busy machine. */
    private static final long ONE_WAY_MILLIS = 10_000;

    final NodeAddress node;
    final akka.actor.Address address;
    final Channel channel;
    final ClusterView view;
    private final AkkaInternals internals;
    private final ActorRef<Packet> guardian;
    private final ActorSelection selection;
    private @Nullable Long answeredCaller;
    private long unansweredMillis;

    Remote(ActorSystem<?> system, long systemId, ArterySettings settings, NodeAddress node) {
        this.node = node;
        this.address = ArterySettings.systemOf(node);
        this.view = new ClusterView(node);
        this.internals = new AkkaInternals(system);
        this.guardian = ActorRefResolver.get(system).resolveActorRef(address + "/user");
        this.selection = system.classicSystem().actorSelection(address + "/user");
        this.channel = new Channel(settings.givenName(), settings.own().address(), systemId, this);
    }

    Presence presence() {
        return unansweredMillis >= ONE_WAY_MILLIS ? Presence.ONE_WAY : view.presence();
    }

    /** A packet has come, which Artery sends only once its handshake has been answered. */
    void noteAnswered() {
        answeredCaller = internals.lastCaller(address).orElse(null);
    }

    void tick(long elapsedMillis) {
        view.tick(elapsedMillis);
        boolean unanswered = view.presence() != Presence.PRESENT
                && internals
                        .lastCaller(address)
                        .filter(caller -> !caller.equals(answeredCaller))
                        .isPresent();
        unansweredMillis = unanswered ? unansweredMillis + elapsedMillis : 0;
        channel.tick(elapsedMillis, view.presence());
    }

    /** Akka quarantines a member that has left, and only a selection then gets through to its successor. */
    @Override
    public void send(Addressed packet) {
        if (packet.datagram() == null) {
            selection.tell(packet, akka.actor.ActorRef.noSender());
        } else {
            guardian.tell(packet);
        }
    }

    void sendLegacy(Packet packet) {
        guardian.tell(packet);
    }

    @Override
    public void reconnect() {
        internals.abortConnections(address);
    }

    void gossip() {
        internals.gossipTo(address);
    }
}
