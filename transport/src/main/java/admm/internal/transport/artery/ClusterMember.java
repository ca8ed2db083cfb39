package admm.internal.transport.artery;

import static java.util.Objects.requireNonNull;

import admm.internal.protocol.Ending;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.Presence;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.TransportEvent.Received;
import admm.internal.transport.TransportEvent.Seen;
import admm.internal.transport.TransportEvent.TurnedAway;
import admm.internal.transport.actor.ActorSystems;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Refusal;
import admm.internal.transport.wire.Packet.Addressed;
import admm.internal.transport.wire.Packet.LegacyEnd;
import admm.internal.transport.wire.Packet.LegacyHello;
import akka.actor.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.eventstream.EventStream;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent.ClusterDomainEvent;
import akka.cluster.ClusterEvent.MemberEvent;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import akka.cluster.typed.Leave;
import akka.cluster.typed.Subscribe;
import akka.remote.artery.QuarantinedEvent;
import akka.remote.artery.ThisActorSystemQuarantinedEvent;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The guardian of the member's actor system, which other nodes find by its fixed path. The leader founds the cluster and the
 * others join it there. The actor stops, and the system with it, when the node leaves or must join afresh.
 */
final class ClusterMember {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterMember.class);

    /** Each tick counts as this long, so that a pause of this process is not taken for the others' silence. */
    private static final Duration TICK = Duration.ofMillis(100);

    private static final Duration LEAVE_WAIT = Duration.ofSeconds(1);

    record Open(Consumer<TransportEvent> listener) {}

    record Transmit(int node, Datagram datagram) {}

    record CallBack(int node, CompletableFuture<Void> called) {}

    record Close() {}

    private record Tick() {}

    private record Stop() {}

    private final ActorContext<Object> context;
    private final ArterySettings settings;
    private final Cluster cluster;
    private final Map<Integer, Remote> remotes = new TreeMap<>();
    private final Map<String, Integer> nodesByName = new HashMap<>();
    private final Map<Integer, Presence> told = new HashMap<>();
    private final Map<Integer, CompletableFuture<Void>> callBacks = new HashMap<>();
    private Consumer<TransportEvent> listener = event -> {};
    private boolean open;
    private boolean joining;
    private boolean isMember;
    private boolean stopped;

    private ClusterMember(ActorContext<Object> context, ArterySettings settings) {
        this.context = context;
        this.settings = settings;
        this.cluster = Cluster.get(context.getSystem());
        long id = cluster.selfMember().uniqueAddress().longUid();
        for (int node = 0; node < settings.nodes().size(); node++) {
            if (node != settings.self()) {
                NodeAddress address = settings.nodes().get(node);
                remotes.put(node, new Remote(context.getSystem(), id, settings, address));
                nodesByName.put(address.name(), node);
            }
        }
        cluster.subscriptions().tell(Subscribe.create(context.getSelf().narrow(), ClusterDomainEvent.class));
        if (!settings.leads()) {
            subscribe(QuarantinedEvent.class);
            subscribe(ThisActorSystemQuarantinedEvent.class);
            leader().channel.use();
        }
    }

    /** It takes any object, as Akka's own events and other nodes' packets come beside the requests above. */
    static Behavior<Object> create(ArterySettings settings) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            ClusterMember member = new ClusterMember(context, settings);
            timers.startTimerWithFixedDelay(new Tick(), TICK);
            return Behaviors.receive(Object.class)
                    .onAnyMessage(message -> {
                        member.handle(message);
                        return member.stopped ? Behaviors.stopped() : Behaviors.same();
                    })
                    .onSignal(PostStop.class, signal -> {
                        member.loseAll();
                        return Behaviors.same();
                    })
                    .build();
        }));
    }

    private void handle(Object message) {
        if (message instanceof Transmit transmit) {
            remote(transmit.node()).channel.transmit(transmit.datagram());
        } else if (message instanceof Addressed packet) {
            receive(packet);
        } else if (message instanceof Tick) {
            remotes.values().forEach(remote -> remote.tick(TICK.toMillis()));
            tellChanges();
        } else if (message instanceof ClusterDomainEvent event) {
            observe(event);
        } else if (message instanceof Open opened) {
            listener = opened.listener();
            open = true;
            joinIfDue();
        } else if (message instanceof CallBack call) {
            callBacks.put(call.node(), call.called());
            remote(call.node()).channel.use();
        } else if (message instanceof Close) {
            leave();
        } else if (message instanceof LegacyHello hello) {
            refuse(hello);
        } else if (message instanceof ThisActorSystemQuarantinedEvent
                || (message instanceof QuarantinedEvent event
                        && event.uniqueAddress().address().equals(leader().address))) {
            stop("Akka has quarantined a connection that it needs");
        } else if (message instanceof Stop) {
            stop("its leave has taken too long");
        }
    }

    private void receive(Addressed packet) {
        Integer node = nodesByName.get(packet.node());
        if (node == null) {
            turnAway(
                    packet,
                    "the coordinator's job has no such node. Check its --name, and give every node the same job.");
            return;
        }
        Remote remote = remote(node);
        if (packet.datagram() == null) {
            remote.noteAnswered();
        }
        if (!packet.address().equals(remote.node.address().toString())) {
            turnAway(
                    packet,
                    "its job gives it the address " + packet.address() + ", and the coordinator's "
                            + remote.node.address() + ". Give every node the same job.");
        } else if (remote.channel.receive(packet)) {
            if (packet.datagram() != null) {
                listener.accept(new Received(node, packet.datagram()));
            } else {
                greeted(node, packet.system());
            }
        }
    }

    /** The answer presents the caller's own token, which only the leader was sent. */
    private void turnAway(Addressed packet, String reason) {
        if (!open || !settings.leads() || packet.datagram() instanceof Refusal) {
            return;
        }
        listener.accept(new TurnedAway(packet.node(), reason));
        NodeAddress own = settings.own();
        Refusal refusal = new Refusal("Node " + packet.node() + " is refused: " + reason);
        context.getSystem()
                .classicSystem()
                .actorSelection("akka://" + ActorSystems.NAME + "@" + packet.address() + "/user")
                .tell(
                        new Addressed(
                                own.name(), own.address().toString(), 0, new byte[0], packet.issued(), 0, 0, refusal),
                        ActorRef.noSender());
    }

    private void greeted(int node, long system) {
        Optional.ofNullable(callBacks.remove(node)).ifPresent(called -> called.complete(null));
        if (node == settings.leader()) {
            Long founder = leader().view.system();
            if (founder != null && founder != system) {
                stop("the coordinator has restarted");
            }
            joinIfDue();
        }
    }

    /** A follower waits for its token, so that a node which the leader turns away never becomes a member. */
    private void joinIfDue() {
        if (open && !joining && (settings.leads() || leader().channel.peerSystem() != null)) {
            joining = true;
            cluster.manager()
                    .tell(Join.create(ArterySettings.systemOf(settings.nodes().get(settings.leader()))));
        }
    }

    private void observe(ClusterDomainEvent event) {
        if (event instanceof MemberEvent changed
                && changed.member().uniqueAddress().equals(cluster.selfMember().uniqueAddress())) {
            isMember = true;
            remotes.forEach((node, remote) -> {
                if (settings.leads() || node == settings.leader()) {
                    remote.gossip();
                }
            });
            MemberStatus status = changed.member().status();
            if (List.of(MemberStatus.exiting(), MemberStatus.down(), MemberStatus.removed())
                    .contains(status)) {
                stop("it is " + status);
            }
        }
        remotes.values().forEach(remote -> remote.view.accept(event));
        tellChanges();
    }

    private void tellChanges() {
        if (open) {
            remotes.forEach((node, remote) -> tell(node, remote.presence()));
        }
    }

    private void loseAll() {
        Map.copyOf(told)
                .forEach(
                        (node, presence) -> tell(node, presence == Presence.PRESENT ? Presence.UNREACHABLE : presence));
    }

    private void tell(int node, Presence presence) {
        if (told.getOrDefault(node, Presence.ABSENT) != presence) {
            told.put(node, presence);
            listener.accept(new Seen(node, presence));
        }
    }

    private void refuse(LegacyHello hello) {
        String reason = "it runs version " + hello.version()
                + ", which is older than the coordinator's. Install the same one on every node.";
        listener.accept(new TurnedAway(hello.node(), reason));
        Integer node = nodesByName.get(hello.node());
        if (node != null) {
            remote(node).noteAnswered();
            remote(node)
                    .sendLegacy(new LegacyEnd(
                            hello.incarnation(),
                            Ending.Cause.BAD_INPUT.name(),
                            "Node " + hello.node() + " is refused: " + reason));
        }
    }

    private void leave() {
        if (isMember) {
            cluster.manager().tell(Leave.create(cluster.selfMember().address()));
            context.scheduleOnce(LEAVE_WAIT, context.getSelf(), new Stop());
        } else {
            stop("it is closed");
        }
    }

    private void stop(String why) {
        LOG.debug("This member of the cluster ends, as {}", why);
        stopped = true;
    }

    private <E> void subscribe(Class<E> kind) {
        context.getSystem()
                .eventStream()
                .tell(new EventStream.Subscribe<>(kind, context.getSelf().<E>narrow()));
    }

    private Remote leader() {
        return remote(settings.leader());
    }

    private Remote remote(int node) {
        return requireNonNull(remotes.get(node));
    }
}
