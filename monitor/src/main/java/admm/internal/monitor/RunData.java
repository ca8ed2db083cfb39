package admm.internal.monitor;

import admm.internal.engine.records.Json;
import admm.internal.protocol.event.RoundRecord;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run, as the page's script gets it.
 *
 * @param account the fields of monitor.json; empty if there is none
 * @param result the fields of result.json; empty while there is none
 */
record RunData(String name, Map<?, ?> account, Map<?, ?> result, List<RoundRecord> curve) {
    static final int MAX_COEFFICIENTS = 200;

    Json toJson() {
        return toJson(largest());
    }

    /** With the named coefficients alone, in their order. */
    Json toJson(Set<Object> shown) {
        return new Json()
                .put("name", name)
                .put("account", account)
                .put("result", digest(shown))
                .put("curve", columns());
    }

    /** A field that both files may hold. */
    @Nullable
    Object recorded(String key) {
        return result.get(key) != null ? result.get(key) : account.get(key);
    }

    /** By a coefficient's or a shared variable's name, or by place where the unknowns have no names. */
    Map<Object, Double> estimates() {
        Map<Object, Double> estimates = new LinkedHashMap<>();
        if (result.get("coefficients") instanceof List<?> all) {
            all.forEach(each -> estimates.put(nameOf(each), valueOf(fieldOf(each, "value"))));
        } else if (result.get("variables") instanceof Map<?, ?> shared) {
            shared.forEach((name, value) -> estimates.put(name, valueOf(value)));
        } else if (result.get("solution") instanceof List<?> solution) {
            solution.forEach(value -> estimates.put(estimates.size(), valueOf(value)));
        }
        return estimates;
    }

    /** The names of as many coefficients as a page lists. */
    Set<Object> largest() {
        return estimates().entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
                .limit(MAX_COEFFICIENTS)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** The result without what can be long. */
    private @Nullable Map<?, ?> digest(Set<Object> shown) {
        if (result.isEmpty()) {
            return null;
        }
        Map<Object, @Nullable Object> digest = new LinkedHashMap<>(result);
        digest.remove("sites");
        StudyExcerpts.shorten(digest);
        digest.remove("covariance");
        Json unused = UnusedRows.of(result);
        if (unused != null) {
            digest.put("unused", unused.fields());
        }
        if (result.get("solution") instanceof List<?> solution) {
            digest.put("unknowns", solution.size());
            digest.put("solution", solution.subList(0, Math.min(MAX_COEFFICIENTS, solution.size())));
        }
        if (result.get("coefficients") instanceof List<?> all) {
            digest.put(
                    "coefficients",
                    all.stream().filter(each -> shown.contains(nameOf(each))).toList());
        }
        if (result.get("variables") instanceof Map<?, ?> shared) {
            // As a list, since a script would put names that are numbers first.
            digest.put(
                    "variables",
                    shared.entrySet().stream()
                            .filter(each -> shown.contains(each.getKey()))
                            .map(each -> new Json()
                                    .put("name", String.valueOf(each.getKey()))
                                    .put("value", valueOf(each.getValue()))
                                    .fields())
                            .toList());
        }
        return digest;
    }

    private static String nameOf(Object coefficient) {
        return String.valueOf(fieldOf(coefficient, "name"));
    }

    private static @Nullable Object fieldOf(Object coefficient, String key) {
        return coefficient instanceof Map<?, ?> fields ? fields.get(key) : null;
    }

    private static double valueOf(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private Json columns() {
        int[] rounds = new int[curve.size()];
        double[][] figures = new double[7][rounds.length];
        for (int at = 0; at < rounds.length; at++) {
            RoundRecord round = curve.get(at);
            rounds[at] = round.round();
            figures[0][at] = round.primalResidual();
            figures[1][at] = round.dualResidual();
            figures[2][at] = round.step();
            figures[3][at] = round.error();
            figures[4][at] = round.predictedRate();
            figures[5][at] = round.observedRate();
            figures[6][at] = round.seconds();
        }
        return new Json()
                .put("round", rounds)
                .put("primal", figures[0])
                .put("dual", figures[1])
                .put("step", figures[2])
                .put("error", figures[3])
                .put("predicted", figures[4])
                .put("observed", figures[5])
                .put("seconds", figures[6]);
    }
}
