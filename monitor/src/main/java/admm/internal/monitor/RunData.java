package admm.internal.monitor;

import admm.internal.coordinator.RoundRecord;
import admm.internal.engine.records.Json;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
        return new Json()
                .put("name", name)
                .put("account", account)
                .put("result", digest())
                .put("curve", columns());
    }

    /** The result without what can be long. Of many coefficients, the largest stay, in their order. */
    private @Nullable Map<?, ?> digest() {
        if (result.isEmpty()) {
            return null;
        }
        Map<Object, @Nullable Object> digest = new LinkedHashMap<>(result);
        digest.remove("sites");
        if (result.get("solution") instanceof List<?> solution) {
            digest.put("unknowns", solution.size());
            digest.put("solution", solution.subList(0, Math.min(MAX_COEFFICIENTS, solution.size())));
        }
        if (result.get("coefficients") instanceof List<?> all && all.size() > MAX_COEFFICIENTS) {
            digest.put(
                    "coefficients",
                    IntStream.range(0, all.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(index -> -sizeOf(all.get(index))))
                            .limit(MAX_COEFFICIENTS)
                            .sorted()
                            .map(all::get)
                            .toList());
        }
        return digest;
    }

    private static double sizeOf(Object coefficient) {
        return coefficient instanceof Map<?, ?> fields && fields.get("value") instanceof Number value
                ? Math.abs(value.doubleValue())
                : 0;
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
