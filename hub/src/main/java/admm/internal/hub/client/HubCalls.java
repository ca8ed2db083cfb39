package admm.internal.hub.client;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.hub.message.Dismissed;
import admm.internal.hub.message.FromAnalyst;
import admm.internal.hub.message.Messages;
import admm.internal.hub.message.ToAnalyst;
import admm.internal.protocol.Ending;
import admm.internal.transport.dial.Connection;
import admm.internal.transport.dial.ConnectionHandler;
import admm.internal.transport.dial.DialFailure;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An analyst's requests, each of which is sent again on every new connection until it is answered. */
final class HubCalls implements ConnectionHandler {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    /** Time for a hub that is just starting, and little enough that a wrong address shows soon. */
    private static final Duration FIRST_PATIENCE = Duration.ofSeconds(20);

    /** Time for a hub that has been reached before to come back. */
    private static final Duration LATER_PATIENCE = Duration.ofMinutes(10);

    private record Call(byte[] request, CompletableFuture<ToAnalyst> answer) {}

    private final Map<Long, Call> calls = new TreeMap<>();
    private @Nullable Connection hub;
    private @Nullable RuntimeException fault;
    private String trouble = "The hub does not answer.";
    private long serial;
    private boolean reached;

    /** Null while it is connected. */
    private @Nullable Instant awaySince;

    <T extends ToAnalyst> T call(FromAnalyst request, Class<T> expected) {
        ToAnalyst answer = await(send(request));
        if (answer instanceof ToAnalyst.Declined declined) {
            throw new BadInputException(declined.message());
        }
        return expected.cast(answer);
    }

    private synchronized Call send(FromAnalyst request) {
        if (fault != null) {
            throw fault;
        }
        Call call = new Call(Messages.encode(++serial, request), new CompletableFuture<>());
        if (hub != null) {
            var unused = hub.send(call.request());
        } else if (calls.isEmpty()) {
            awaySince = Instant.now();
        }
        calls.put(serial, call);
        return call;
    }

    private ToAnalyst await(Call call) {
        try {
            while (true) {
                try {
                    return call.answer().get(1, TimeUnit.SECONDS);
                } catch (TimeoutException notYet) {
                    requirePatience();
                }
            }
        } catch (ExecutionException failed) {
            throw (RuntimeException) requireNonNull(failed.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new HubLostException(Ending.Cause.INTERRUPTED, "Interrupted.");
        } finally {
            synchronized (this) {
                calls.values().remove(call);
            }
        }
    }

    private synchronized void requirePatience() {
        if (awaySince != null
                && awaySince.plus(reached ? LATER_PATIENCE : FIRST_PATIENCE).isBefore(Instant.now())) {
            throw new HubLostException(Ending.Cause.NODE_LOST, trouble);
        }
    }

    /** Fails every call, now and later. */
    synchronized void fail(RuntimeException why) {
        fault = fault == null ? why : fault;
        calls.values().forEach(call -> call.answer().completeExceptionally(why));
    }

    @Override
    public synchronized void opened(Connection connection) {
        if (reached && !calls.isEmpty()) {
            LOG.info("The hub is back");
        }
        hub = connection;
        reached = true;
        awaySince = null;
        for (Call call : calls.values()) {
            var unused = connection.send(call.request());
        }
    }

    @Override
    public synchronized void received(Connection connection, byte[] bytes) {
        try {
            Messages.decode(bytes, ToAnalyst.class, "The hub").ifPresent(answer -> {
                if (answer.message() instanceof Dismissed dismissed) {
                    throw new BadInputException(dismissed.message());
                }
                Optional.ofNullable(calls.remove(answer.serial()))
                        .ifPresent(call -> call.answer().complete(answer.message()));
            });
        } catch (BadInputException unworkable) {
            fail(unworkable);
        }
    }

    @Override
    public synchronized void closed(Connection connection, String reason) {
        hub = null;
        awaySince = Instant.now();
        trouble = "The hub is away: " + Words.printable(reason) + ".";
        if (fault == null && !calls.isEmpty()) {
            LOG.warn("{} Waiting for it.", trouble);
        }
    }

    @Override
    public synchronized void dialFailed(DialFailure failure) {
        trouble = failure.message();
        if (failure.refused()) {
            fail(new BadInputException(trouble));
        }
    }
}
