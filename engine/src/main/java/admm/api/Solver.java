package admm.api;

import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Keeps one actor system for many runs, so that only the first pays for its start. Runs may overlap, and any thread may
 * call these methods. Each run gives the same bits as {@link Problem#solve}.
 *
 * <pre>{@code
 * try (Solver solver = Solver.open()) {
 *     Result first = solver.solve(problem);
 *     Result next = solver.solve(changedProblem.startingFrom(first));
 * }
 * }</pre>
 */
public final class Solver implements AutoCloseable {
    private final LiveNode owner = LiveNode.boot(Deployment.oneJvm(), false);
    private final List<Run> runs = new ArrayList<>();
    private boolean isClosed;

    private Solver() {}

    /** Starts the actor system in the background. Its threads are daemons. */
    public static Solver open() {
        return new Solver();
    }

    /** As {@link Problem#start}. */
    public synchronized Run start(Problem problem, Consumer<Progress> listener) {
        if (isClosed) {
            throw new AdmmException("This solver is closed. Open another.", null);
        }
        runs.removeIf(Run::isDone);
        Run run = problem.start(owner::forAnotherRun, listener);
        runs.add(run);
        return run;
    }

    /** As {@link Problem#solve}. */
    public Result solve(Problem problem) {
        return start(problem, progress -> {}).await();
    }

    /** Cancels the runs that are still going, waits for their end, and stops the actor system. */
    @Override
    public void close() {
        List<Run> last;
        synchronized (this) {
            isClosed = true;
            last = List.copyOf(runs);
        }
        last.forEach(Run::cancel);
        last.forEach(Run::close);
        owner.close();
    }
}
