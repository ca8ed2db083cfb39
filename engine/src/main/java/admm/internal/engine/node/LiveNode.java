package admm.internal.engine.node;

import admm.internal.protocol.Ending;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.transport.Transport;
import admm.internal.transport.actor.ActorSystems;
import admm.internal.transport.actor.Input;
import admm.internal.transport.membership.Node;
import admm.internal.transport.membership.StartFault;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This process's actor system, and its part in one run. A run in one JVM is a cluster of one, without the network. */
public final class LiveNode implements AutoCloseable {
    /** How long an interrupted run may take to reach a cut and save it. */
    private static final Duration INTERRUPT_GRACE = Duration.ofSeconds(10);

    private final Deployment deployment;
    private final CompletableFuture<Transport> transport;
    private final CompletableFuture<ActorSystem<Input>> system;
    private final CompletableFuture<ActorRef<Input>> gateway;
    private final boolean ownsSystem;
    private final CompletableFuture<Finished> finished = new CompletableFuture<>();
    private final CompletableFuture<AkkaHost> akkaHost = new CompletableFuture<>();

    private volatile @Nullable StartFault startFault;

    private LiveNode(Deployment deployment, Supplier<Transport> connect) {
        this.deployment = deployment;
        Executor booter = task -> {
            Thread thread = new Thread(task, "admm-boot");
            thread.setDaemon(true);
            thread.start();
        };
        this.system = CompletableFuture.supplyAsync(ActorSystems::startLocal, booter);
        this.transport = system.thenApplyAsync(actors -> connect.get(), booter);
        this.gateway = system.thenApply(actors -> actors);
        this.ownsSystem = true;
    }

    private LiveNode(LiveNode owner, Transport transport) {
        this.deployment = owner.deployment;
        this.transport = CompletableFuture.completedFuture(transport);
        this.system = owner.system;
        this.gateway = system.thenApply(ActorSystems::furtherGateway);
        this.ownsSystem = false;
    }

    /** A node for one more run in one JVM, on this one's actor system. Closing it stops only its own actors. */
    public LiveNode forAnotherRun() {
        return forAnotherRun(Transport.NONE);
    }

    /** The same for a run whose other nodes the transport reaches. That is closed with it. */
    public LiveNode forAnotherRun(Transport network) {
        return new LiveNode(this, network);
    }

    /** Refuses the addresses and certificates that {@link #boot} would refuse, and starts nothing. */
    public static void checkTransport(Deployment deployment, boolean insecure) {
        Supplier<Transport> unused = deployment.transport(insecure);
    }

    /** Returns at once, so that the data can be read while Akka starts. */
    public static LiveNode boot(Deployment deployment, boolean insecure) {
        return new LiveNode(deployment, deployment.transport(insecure));
    }

    /** The future always completes normally, with the last event. */
    public CompletableFuture<Finished> run(Assignment assignment, Store store, Consumer<RunEvent> observer) {
        return run(assignment, store, EndStore.NONE, observer);
    }

    public CompletableFuture<Finished> run(
            Assignment assignment, Store store, EndStore endStore, Consumer<RunEvent> observer) {
        ActorSystem<Input> actors = started(system);
        Transport network = started(transport);
        gateway.join().tell(new Input.Open(context -> {
            AkkaHost host = new AkkaHost(context, assignment, store, endStore, observer, finished);
            akkaHost.complete(host);
            ActorRef<Input> self = context.getSelf();
            network.open(event -> self.tell(new Input.Heard(event)));
            Node node = Node.of(assignment.membership(), host, network, Nonces::next);
            endStore.earlier().ifPresent(node::repeat);
            return node;
        }));
        FatalErrorWatch.start(actors, finished, this::abort);
        return finished;
    }

    /** In place of {@link #run}. The coordinator's node is told of the fault on {@link #close}, which may wait for it. */
    public void couldNotStart(StartFault fault) {
        if (!deployment.own().coordinator()) {
            startFault = fault;
        }
    }

    /** Completes the run even if there is no memory left to record its end. */
    private void abort(Ending ending) {
        Finished last = Finished.early(ending);
        try {
            AkkaHost current = akkaHost.getNow(null);
            if (current != null) {
                current.abort(ending);
            }
        } finally {
            finished.complete(last);
        }
    }

    /** Ends the run, after a checkpoint if one can be had soon. On a node without the coordinator it ends only that node. */
    public void interrupt() {
        boolean asked = askToStop();
        CompletableFuture.delayedExecutor(asked ? INTERRUPT_GRACE.toMillis() : 0, TimeUnit.MILLISECONDS)
                .execute(() -> end(Ending.INTERRUPTED));
    }

    /** Ends the run at once, unless it has ended. It may be called before {@link #run}. */
    public void end(Ending ending) {
        CompletableFuture<Void> unused = akkaHost.thenRun(() -> gateway.join().tell(new Input.Conclude(ending)));
    }

    /** Asks the coordinator to end the run at the next cut, and sets no deadline. False if there is none to ask yet. */
    public boolean askToStop() {
        AkkaHost current = akkaHost.getNow(null);
        return current != null && current.interrupt();
    }

    /** Completes once Akka has shut down, after {@link #close}. */
    public CompletableFuture<?> whenStopped() {
        return ownsSystem
                ? system.thenCompose(ActorSystem::getWhenTerminated)
                : CompletableFuture.completedFuture(true);
    }

    /** Waits only where there is a cluster to leave. */
    @Override
    public void close() {
        finished.complete(Finished.early(Ending.INTERRUPTED));
        if (!ownsSystem) {
            CompletableFuture<Void> unused = gateway.thenAccept(ActorSystems::stop);
            transport.join().close();
            return;
        }
        CompletableFuture<Void> unused = system.thenAccept(ActorSystem::terminate);
        if (deployment.isCluster()) {
            transport.thenAccept(this::leave).exceptionally(unbooted -> null).join();
        }
    }

    private void leave(Transport network) {
        try (network) {
            StartFault fault = startFault;
            startFault = null;
            if (fault != null) {
                fault.report(network, deployment.leader());
            }
        }
    }

    private static <T> T started(CompletableFuture<T> booting) {
        try {
            return booting.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    /** Not from SecureRandom, whose start is slow: they must differ between processes, but need not be secret. */
    private static final class Nonces {
        private static final SplittableRandom SOURCE =
                new SplittableRandom(System.nanoTime() * 31 + System.currentTimeMillis());

        static synchronized long next() {
            return SOURCE.nextLong();
        }
    }
}
