package admm.internal.monitor;

import admm.internal.engine.records.Json;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums up the rows that a fit left out, at a size that does not grow with the network. */
final class UnusedRows {
    static final int MAX_AGENTS = 200;

    private UnusedRows() {}

    /** From "sites" and "unassigned_rows" as result.json has them, where earlier versions give no causes. */
    static @Nullable Json of(Map<?, ?> result) {
        if (!(result.get("sites") instanceof List<?> sites)) {
            return null;
        }
        List<Map<?, ?>> dropping = sites.stream()
                .<Map<?, ?>>map(site -> site instanceof Map<?, ?> fields ? fields : Map.of())
                .filter(site -> dropped(site) > 0)
                .sorted(Comparator.comparingLong(site -> -dropped(site)))
                .toList();
        Map<Object, Long> byCause = new LinkedHashMap<>();
        for (Map<?, ?> site : dropping) {
            if (site.get("dropped_by") instanceof Map<?, ?> causes) {
                causes.forEach((cause, rows) -> byCause.merge(cause, whole(rows), Long::sum));
            }
        }
        return new Json()
                .put("dropped", dropping.stream().mapToLong(UnusedRows::dropped).sum())
                .put("dropped_by", byCause)
                .put("agents", dropping.size())
                .put(
                        "sites",
                        dropping.stream()
                                .limit(MAX_AGENTS)
                                .map(UnusedRows::counts)
                                .toList())
                .put("unassigned", result.get("unassigned_rows"));
    }

    /** A report is passed around, and has no use for a site's digests and totals. */
    private static Map<?, ?> counts(Map<?, ?> site) {
        Map<?, ?> counts = new LinkedHashMap<>(site);
        counts.keySet().retainAll(List.of("name", "rows", "dropped", "dropped_by"));
        return counts;
    }

    private static long dropped(Map<?, ?> site) {
        return whole(site.get("dropped"));
    }

    private static long whole(@Nullable Object value) {
        return value instanceof Number number ? number.longValue() : 0;
    }
}
