package admm.internal.job.config;

import admm.internal.core.Digests;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A fingerprint of values, which are told apart by their lengths, not by separators. */
final class Digest {
    private long hash = 0xCBF29CE484222325L;

    /** Takes maps, lists, arrays of numbers, and plain values by their text. Numbers count by value. */
    Digest add(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            SortedMap<String, Object> sorted = new TreeMap<>();
            map.forEach((key, entry) -> sorted.put(String.valueOf(key), entry));
            return add(sorted.keySet()).add(sorted.values());
        }
        if (value instanceof Collection<?> items) {
            mix(~items.size());
            for (Object item : items) {
                add(item);
            }
        } else if (value instanceof int[][] rows) {
            for (int[] row : rows) {
                mix(~row.length);
                for (int entry : row) {
                    mix(entry);
                }
            }
        } else if (value instanceof double[] numbers) {
            add(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof Number number) {
            mix(Double.doubleToLongBits(number.doubleValue()));
            mix(number.longValue());
        } else {
            String text = String.valueOf(value);
            mix(value == null ? -1 : text.length());
            for (int i = 0; i < text.length(); i++) {
                mix(text.charAt(i));
            }
        }
        return this;
    }

    private void mix(long value) {
        hash = Digests.mixSetting(hash, value);
    }

    String hex() {
        return HexFormat.of().toHexDigits(hash);
    }
}
