package admm.internal.cli.monitor;

import admm.internal.engine.records.Json;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.Level;

/** A log line as one flat JSON object. Logback's own encoder nests the fields that a search needs. */
public final class JsonLines extends LayoutBase<ILoggingEvent> {
    private final String node;
    private final @Nullable IntSupplier round;

    /** {@code round} is for lines that name none themselves; null on a node that does not see the rounds. */
    public JsonLines(String node, @Nullable IntSupplier round) {
        this.node = node;
        this.round = round;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        Json line = line(
                event.getInstant(), event.getLevel().toString(), event.getLoggerName(), event.getFormattedMessage());
        for (KeyValuePair pair : Objects.requireNonNullElse(event.getKeyValuePairs(), List.<KeyValuePair>of())) {
            line.put(pair.key, pair.value);
        }
        if (event.getThrowableProxy() != null) {
            line.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
        return line.toLine() + "\n";
    }

    public String ofMessage(Level level, String message) {
        return line(Instant.now(), level.name(), "admm.run", message).toLine();
    }

    private Json line(Instant time, String level, String logger, @Nullable String message) {
        return new Json()
                .put("time", time.toString())
                .put("level", level)
                .put("logger", logger)
                .put("node", node)
                .put("agent", null)
                .put("round", round == null ? null : round.getAsInt())
                .put("message", String.valueOf(message).strip());
    }
}
