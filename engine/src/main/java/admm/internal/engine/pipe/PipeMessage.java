package admm.internal.engine.pipe;

import admm.internal.engine.Version;
import admm.internal.engine.records.Json;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One line of the pipe protocol, as it was read. docs/pipe.md lists the messages. */
public record PipeMessage(String type, Map<?, ?> fields) {
    /** Rises when a peer of the earlier version would go wrong. A new field or type of message needs no new version. */
    public static final int PROTOCOL = 1;

    /** Empty if the line is not a JSON object with a type. */
    public static Optional<PipeMessage> parse(String line) {
        try {
            return JSON.std.anyFrom(line) instanceof Map<?, ?> fields && fields.get("type") instanceof String type
                    ? Optional.of(new PipeMessage(type, fields))
                    : Optional.empty();
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    /** Begins a message to send. */
    public static Json of(String type) {
        return new Json().put("type", type);
    }

    public static Json hello() {
        return of("hello").put("protocol", PROTOCOL).put("version", Version.current());
    }

    /** JSON has no numbers that are not finite, so those go as words. */
    public static List<Object> encode(double[] numbers) {
        return Arrays.stream(numbers)
                .<Object>mapToObj(number -> Double.isFinite(number) ? Double.valueOf(number) : String.valueOf(number))
                .toList();
    }

    /** Empty unless the value is a number, or a word for one. */
    public static OptionalDouble decode(@Nullable Object value) {
        if (value instanceof Number number) {
            return OptionalDouble.of(number.doubleValue());
        }
        return value instanceof String word && word.matches("-?Infinity|NaN")
                ? OptionalDouble.of(Double.parseDouble(word))
                : OptionalDouble.empty();
    }
}
