package admm.internal.transport.artery;

import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.actor.ActorSystems;
import admm.internal.transport.wire.Datagram;
import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The transport on Akka Cluster, in which every node listens. It has an actor system of its own, apart from the roles'. So
 * nothing that a run does can hold up a heartbeat, and the system can be replaced: Akka lets one join a cluster only once,
 * and a restarted leader founds a new cluster.
 */
public final class Artery implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger(Artery.class);

    /** For the leave and the last datagrams, which take a fraction of it unless a peer is out of reach. */
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(3);

    private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);

    private final ArterySettings settings;
    private volatile ActorSystem<Object> system;
    private @Nullable Consumer<TransportEvent> listener;
    private boolean closed;

    private Artery(ArterySettings settings) {
        this.settings = settings;
        this.system = startSystem(settings);
    }

    /** Listens and answers calls from now on, but joins the cluster only on {@link #open}. */
    public static Artery start(ArterySettings settings) {
        Artery artery = new Artery(settings);
        artery.replaceWhenEnded();
        return artery;
    }

    @Override
    public synchronized void open(Consumer<TransportEvent> events) {
        listener = events;
        system.tell(new ClusterMember.Open(events));
    }

    @Override
    public void transmit(int node, Datagram datagram) {
        system.tell(new ClusterMember.Transmit(node, datagram));
    }

    @Override
    public boolean isListening(int node) {
        return TrialCalls.answers(settings, node);
    }

    /** Calls a node, and completes once that has called back. */
    public CompletableFuture<Void> callBack(int node) {
        CompletableFuture<Void> called = new CompletableFuture<>();
        system.tell(new ClusterMember.CallBack(node, called));
        return called;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        system.tell(new ClusterMember.Close());
        system.getWhenTerminated()
                .toCompletableFuture()
                .handle((done, failure) -> true)
                .completeOnTimeout(false, CLOSE_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private static ActorSystem<Object> startSystem(ArterySettings settings) {
        settings.requireBindable();
        return ActorSystems.startMember(
                ClusterMember.create(settings), settings.config(), new ArterySettings.Carrier(settings));
    }

    private void replaceWhenEnded() {
        system.getWhenTerminated().whenCompleteAsync((done, failure) -> replace());
    }

    private synchronized void replace() {
        if (closed) {
            return;
        }
        try {
            system = startSystem(settings);
        } catch (RuntimeException failure) {
            LOG.warn("The node cannot listen again yet", failure);
            CompletableFuture.delayedExecutor(RESTART_PAUSE.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(this::replace);
            return;
        }
        replaceWhenEnded();
        if (listener != null) {
            open(listener);
        }
    }
}
