package admm.internal.engine.pipe;

import static java.util.Objects.requireNonNull;

import admm.internal.engine.records.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries calls to the costs that another process holds, and matches its answers with them. Any thread may call. */
public final class CostChannel {
    /** What the other process answered in place of a value, or why it did not answer. The message is a clause. */
    public static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Fault(String clause) {
            super(clause);
        }
    }

    private final Consumer<Json> send;
    private final Map<Long, CompletableFuture<PipeMessage>> waiting = new HashMap<>();
    private long calls;
    private @Nullable String whyClosed;

    public CostChannel(Consumer<Json> send) {
        this.send = send;
    }

    /** Waits for the answer's value for as long as the other process lives, as a prox step may take any time. */
    public Object call(int agent, String method, Json arguments) {
        CompletableFuture<PipeMessage> pending = new CompletableFuture<>();
        Json message = PipeMessage.of("call")
                .put("id", register(pending))
                .put("agent", agent)
                .put("method", method);
        arguments.fields().forEach(message::put);
        send.accept(message);
        Map<?, ?> answer;
        try {
            answer = pending.join().fields();
        } catch (CompletionException closed) {
            throw (Fault) requireNonNull(closed.getCause());
        }
        Object value = answer.get("value");
        if (answer.get("error") instanceof String error) {
            throw new Fault("failed:\n" + error.stripTrailing());
        } else if (value == null) {
            throw new Fault("got an answer with neither a value nor an error.");
        }
        return value;
    }

    private synchronized long register(CompletableFuture<PipeMessage> pending) {
        if (whyClosed != null) {
            throw new Fault(whyClosed);
        }
        waiting.put(++calls, pending);
        return calls;
    }

    /** Returns whether a call was waiting for this answer. */
    public synchronized boolean deliver(PipeMessage answer) {
        CompletableFuture<PipeMessage> pending =
                answer.fields().get("id") instanceof Number id ? waiting.remove(id.longValue()) : null;
        return pending != null && pending.complete(answer);
    }

    /** Fails the calls that wait, and all later ones. The first reason stays. */
    public synchronized void close(String reason) {
        String clause = whyClosed != null ? whyClosed : "got no answer: " + reason;
        whyClosed = clause;
        waiting.values().forEach(pending -> pending.completeExceptionally(new Fault(clause)));
        waiting.clear();
    }
}
