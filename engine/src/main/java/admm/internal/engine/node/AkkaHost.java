package admm.internal.engine.node;

import static java.util.Objects.requireNonNull;

import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.ToCoordinator.Interrupt;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Busy;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.NodesChanged;
import admm.internal.transport.actor.Input;
import admm.internal.transport.membership.Host;
import admm.internal.transport.wire.Attempt;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hosts a node on Akka. All but {@link #interrupt} and {@link #abort} runs in the gateway actor. */
final class AkkaHost implements Host {
    private final ActorContext<Input> context;
    private final ActorRef<Input> gateway;

    private final Assignment assignment;
    private final Store store;
    private final EndStore endStore;
    private final Consumer<RunEvent> observer;
    private final CompletableFuture<Finished> closed;
    private volatile @Nullable RoleRouter router;
    private volatile @Nullable Finished proposed;
    private @Nullable Finished finished;
    private int attempts;

    AkkaHost(
            ActorContext<Input> context,
            Assignment assignment,
            Store store,
            EndStore endStore,
            Consumer<RunEvent> observer,
            CompletableFuture<Finished> closed) {
        this.context = context;
        this.gateway = context.getSelf();

        this.assignment = assignment;
        this.store = store;
        this.endStore = endStore;
        this.observer = observer;
        this.closed = closed;
    }

    @Override
    public void begin(Attempt attempt, List<String> roster) {
        retireRouter();
        context.getChildren().forEach(context::stop);
        RoleRouter fresh = new RoleRouter(
                context, assignment.roles(roster, store, this::hear, System::nanoTime), attempt, ++attempts);
        router = fresh;
        if (fresh.hasCoordinator()) {
            fresh.toCoordinator(new Begin());
        }
    }

    @Override
    public void deliver(int from, Envelope envelope) {
        requireNonNull(router).deliver(from, envelope);
    }

    @Override
    public void report(List<NodeStatus> nodes) {
        tell(new NodesChanged(nodes));
    }

    @Override
    public List<BusyAgent> sampleAgents(long elapsedMillis) {
        return requireNonNull(router).sampleAgents(elapsedMillis);
    }

    @Override
    public void reportBusy(List<BusyAgent> agents) {
        tell(new Busy(agents));
    }

    @Override
    public synchronized Ending conclude(Ending ending) {
        if (finished != null) {
            return ending;
        }
        retireRouter();
        Finished own = proposed;
        Finished last = own != null && own.ending().equals(ending) ? own : Finished.early(ending);
        finished = last;
        observer.accept(last);
        Ending kept = endStore.keep(ending, attempts > 0);
        if (last.outcome() == null) {
            finished = Finished.early(kept);
        }
        return kept;
    }

    @Override
    public void reportUnconfirmed(List<String> nodes) {
        endStore.noteUnconfirmed(nodes);
    }

    @Override
    public synchronized void close() {
        closed.complete(requireNonNull(finished));
    }

    /** Ends the run without the gateway, and so without telling the other nodes. */
    synchronized void abort(Ending ending) {
        conclude(ending);
        close();
    }

    /** Asks the coordinator to stop at the next cut. Returns false if this node has none. */
    boolean interrupt() {
        RoleRouter current = router;
        if (current == null || !current.hasCoordinator()) {
            return false;
        }
        current.toCoordinator(new Interrupt());
        return true;
    }

    /** The coordinator's ending goes through the gateway, which may have seen another one first. */
    private void hear(RunEvent event) {
        if (event instanceof Finished end) {
            proposed = end;
            gateway.tell(new Input.Conclude(end.ending()));
        } else {
            tell(event);
        }
    }

    private synchronized void tell(RunEvent event) {
        if (finished == null) {
            observer.accept(event);
        }
    }

    private void retireRouter() {
        RoleRouter current = router;
        if (current != null) {
            current.retire();
        }
    }
}
