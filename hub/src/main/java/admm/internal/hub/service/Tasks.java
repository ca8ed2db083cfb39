package admm.internal.hub.service;

import admm.internal.protocol.Ending;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads of a service. */
public final class Tasks {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    /** How soon a changed file is noticed. */
    private static final Duration TICK = Duration.ofSeconds(1);

    private final ScheduledExecutorService thread;

    /** One thread, which takes tasks in order. */
    public Tasks(String name) {
        thread = Executors.newSingleThreadScheduledExecutor(daemons(name));
    }

    public static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Does nothing once stopped. */
    public void run(Runnable task) {
        try {
            thread.execute(logged(task));
        } catch (RejectedExecutionException stopped) {
            LOG.debug("A task came after the stop", stopped);
        }
    }

    public void everySecond(Runnable task) {
        var unused =
                thread.scheduleWithFixedDelay(logged(task), TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** One job's fault must not end the service. */
    private static Runnable logged(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException | OutOfMemoryError thrown) {
                LOG.error(Ending.of("admm", thrown).message());
            }
        };
    }

    public void stop() {
        stop(thread);
    }

    /** Waits briefly for the tasks in hand, so that none writes after its folder is given up. */
    public static void stop(ExecutorService threads) {
        threads.shutdown();
        try {
            if (!threads.awaitTermination(5, TimeUnit.SECONDS)) {
                threads.shutdownNow();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
