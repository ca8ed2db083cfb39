package admm.api;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A run that is under way. Its threads are daemons, and end with it. Any thread may call these methods. */
public final class Run implements AutoCloseable {
    private final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
    private final FutureTask<Result> result;

    private Run(Session session) {
        this.result = new FutureTask<>(() -> session.run(cancelled));
    }

    static Run start(Session session) {
        Run run = new Run(session);
        Thread driver = new Thread(run.result, "admm-run");
        driver.setDaemon(true);
        driver.start();
        return run;
    }

    /**
     * Waits for the end. If this thread is interrupted, the run is cancelled, and the thread stays interrupted.
     *
     * @throws AdmmException if the run failed, as when a cost throws. Not converging is a {@link Status} instead.
     */
    public Result await() {
        try {
            return join();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof AdmmException known) {
                throw known;
            }
            throw new AdmmException("The run failed: " + failure.getCause(), failure.getCause());
        }
    }

    /** Asks the run to stop, and returns at once. It stops within a few rounds, or is cut off after ten seconds. */
    public void cancel() {
        cancelled.complete(true);
    }

    /** Whether {@link #await} would return without waiting. */
    public boolean isDone() {
        return result.isDone();
    }

    /** Cancels the run if it is still going, and waits for its end. */
    @Override
    public void close() {
        cancel();
        try {
            join();
        } catch (ExecutionException failure) {
            // Whoever wants the outcome asks await for it.
        }
    }

    private Result join() throws ExecutionException {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return result.get();
                } catch (InterruptedException interruption) {
                    interrupted = true;
                    cancel();
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
