package admm.internal.transport.dial;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls the handler in order, on a thread that the network does not need. */
final class Notifier {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);

    private static final Duration REPEAT_AFTER = Duration.ofSeconds(30);

    /** The most complaints in that time, so that strangers cannot fill the log. */
    private static final int MAX_COMPLAINTS = 100;

    private static final Executor CONTINUATIONS = Executors.newCachedThreadPool(Notifier::daemon);

    private final ConnectionHandler handler;

    /** At most one thread, which ends when it is idle. */
    private final Executor thread =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Notifier::daemon);

    /** Of these, no more messages are handed on. Only the handler's thread uses it. */
    private final Set<Connection> failed = new HashSet<>();

    private final Map<Object, Long> complainedAtNanos = new HashMap<>();

    Notifier(ConnectionHandler handler) {
        this.handler = handler;
    }

    /** The same result, whose dependents run neither under a lock nor on the network's thread. */
    static <T> CompletableFuture<T> detached(CompletableFuture<T> result) {
        return result.thenApplyAsync(value -> value, CONTINUATIONS);
    }

    void opened(FramedConnection connection) {
        thread.execute(() -> serve(connection, () -> handler.opened(connection)));
    }

    CompletableFuture<Void> received(FramedConnection connection, byte[] message) {
        return CompletableFuture.runAsync(() -> serve(connection, () -> handler.received(connection, message)), thread);
    }

    void closed(Connection connection, String reason) {
        thread.execute(() -> {
            failed.remove(connection);
            call(() -> handler.closed(connection, reason));
        });
    }

    void turnedAway(String caller, String reason) {
        complain(List.of(caller, reason), () -> handler.turnedAway(caller, reason));
    }

    void dialFailed(DialFailure failure) {
        complain(failure, () -> handler.dialFailed(failure));
    }

    private synchronized void complain(Object complaint, Runnable call) {
        long now = System.nanoTime();
        complainedAtNanos.values().removeIf(then -> now - then > REPEAT_AFTER.toNanos());
        if (complainedAtNanos.size() < MAX_COMPLAINTS && complainedAtNanos.putIfAbsent(complaint, now) == null) {
            thread.execute(() -> call(call));
        }
    }

    private void serve(FramedConnection connection, Runnable call) {
        if (!failed.contains(connection) && !call(call)) {
            failed.add(connection);
            connection.drop(Disconnect.dropped("a message could not be handled"));
        }
    }

    private static boolean call(Runnable call) {
        try {
            call.run();
            return true;
        } catch (RuntimeException | Error thrown) {
            LOG.warn("A connection's handler has failed", thrown);
            return false;
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "admm-connections");
        thread.setDaemon(true);
        return thread;
    }
}
