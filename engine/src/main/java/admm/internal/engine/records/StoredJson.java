package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object from a file that this program wrote. Whatever is missing or of the wrong type is bad input. */
public record StoredJson(Path file, String expected, Map<?, ?> fields) {

    /** {@code expected} says what the file should be, such as "the output of `admm rate --json`". */
    public static StoredJson read(Path file, String expected, int newestFormat) {
        StoredJson json;
        try {
            json = new StoredJson(
                    file,
                    expected,
                    JSON.std.anyFrom(Files.readAllBytes(file)) instanceof Map<?, ?> map ? map : Map.of());
        } catch (FileSystemException unreadable) {
            throw new BadInputException(
                    "Cannot read " + FileErrors.explain(file, unreadable) + " It should be " + expected + ".",
                    unreadable);
        } catch (IOException malformed) {
            throw new BadInputException(file + " is not JSON. It should be " + expected + ".", malformed);
        }
        json.requireFormat(newestFormat);
        return json;
    }

    void requireFormat(int newest) {
        if (number("format") > newest) {
            throw new BadInputException(file + " has format " + fields.get("format")
                    + ", which is newer than this version reads. Upgrade admm.");
        }
    }

    public boolean has(String key) {
        return fields.get(key) != null;
    }

    public double number(String key) {
        return as(Number.class, fields.get(key), key).doubleValue();
    }

    public String text(String key) {
        return as(String.class, fields.get(key), key);
    }

    public boolean flag(String key) {
        return as(Boolean.class, fields.get(key), key);
    }

    public StoredJson object(String key) {
        return new StoredJson(file, expected, as(Map.class, fields.get(key), key));
    }

    public <T> List<T> list(String key, Class<T> type) {
        List<?> items = as(List.class, fields.get(key), key);
        return items.stream().map(item -> as(type, item, key)).toList();
    }

    public List<StoredJson> objects(String key) {
        return list(key, Map.class).stream()
                .map(item -> new StoredJson(file, expected, item))
                .toList();
    }

    private <T> T as(Class<T> type, @Nullable Object value, String key) {
        if (value == null || !type.isInstance(value)) {
            throw new BadInputException(file + " has no usable \"" + key + "\". It should be " + expected + ".");
        }
        return type.cast(value);
    }
}
