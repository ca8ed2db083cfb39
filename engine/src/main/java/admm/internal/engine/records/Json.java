package admm.internal.engine.records;

import admm.internal.core.Words;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** JSON as ordered maps, lists and plain values. A number that is not finite is written as null. */
public final class Json {
    /** Java 17's own way to print a double was most of a report's time. */
    private static final JSON WRITER = JSON.builder(JsonFactory.builder()
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .build())
            .enable(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
            .build();

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    public Json put(String key, @Nullable Object value) {
        fields.put(key, plain(value));
        return this;
    }

    /** As {@link StoredJson#fields} would read it back. */
    public Map<String, @Nullable Object> fields() {
        return Collections.unmodifiableMap(fields);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Json object) {
            return object.fields;
        } else if (value instanceof Double number) {
            return Double.isFinite(number) ? number : null;
        } else if (value instanceof OptionalDouble number) {
            return number.isPresent() ? plain(number.getAsDouble()) : null;
        } else if (value instanceof double[] numbers) {
            return plain(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof List<?> items) {
            return items.stream().map(Json::plain).toList();
        }
        return value instanceof Enum<?> constant ? Words.of(constant) : value;
    }

    @Override
    public String toString() {
        return writtenBy(WRITER) + "\n";
    }

    /** On one line, with no spaces. */
    public String toLine() {
        return writtenBy(WRITER.without(JSON.Feature.PRETTY_PRINT_OUTPUT));
    }

    private String writtenBy(JSON writer) {
        try {
            return writer.asString(fields);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
