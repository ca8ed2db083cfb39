package admm.internal.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts a study's tables down to what a page can show, and notes their whole sizes. */
final class StudyExcerpts {
    private static final int MAX_LINES = 200;
    private static final int MAX_COLUMNS = 12;
    private static final int MAX_PLOTS = 40;
    private static final int MAX_SITES_IN_A_PLOT = 100;

    private StudyExcerpts() {}

    /** Takes the fields of result.json. */
    static void shorten(Map<Object, @Nullable Object> result) {
        if (result.get("description") instanceof Map<?, ?> table) {
            result.put("description", shortened(table, "lines", MAX_LINES, "by_site", MAX_COLUMNS));
        }
        if (result.get("by_site") instanceof Map<?, ?> table) {
            result.put("by_site", shortened(table, "coefficients", MAX_PLOTS, "estimates", MAX_SITES_IN_A_PLOT));
        }
    }

    private static Map<?, ?> shortened(Map<?, ?> table, String rows, int maxRows, String cells, int maxSites) {
        Map<Object, @Nullable Object> excerpt = first(first(table, "sites", maxSites), rows, maxRows);
        if (excerpt.get(rows) instanceof List<?> kept) {
            excerpt.put(
                    rows,
                    kept.stream()
                            .map(row -> row instanceof Map<?, ?> fields ? first(fields, cells, maxSites) : row)
                            .toList());
        }
        return excerpt;
    }

    private static Map<Object, @Nullable Object> first(Map<?, ?> fields, String key, int most) {
        Map<Object, @Nullable Object> copy = new LinkedHashMap<>(fields);
        if (fields.get(key) instanceof List<?> all) {
            copy.put(key, all.subList(0, Math.min(most, all.size())));
            copy.put("all_" + key, all.size());
        }
        return copy;
    }
}
