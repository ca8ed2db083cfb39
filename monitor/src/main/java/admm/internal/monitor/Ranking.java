package admm.internal.monitor;

import admm.internal.core.Words;
import admm.internal.protocol.event.RunStatus;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says which run needed the fewest rounds, where they did the same work: one problem, to one tolerance. */
final class Ranking {
    /** The tolerance holds in the solver's coordinates, so answers in the user's units get this much more room. */
    private static final double TOLERANCES_APART = 100;

    /** Rounding alone can part two answers by this share. */
    private static final double LEAST_SHARE_APART = 1e-9;

    private Ranking() {}

    static String of(List<RunData> runs) {
        List<RunData> converged = runs.stream()
                .filter(run -> Words.of(RunStatus.CONVERGED).equals(run.result().get("status")))
                .toList();
        Optional<String> obstacle = obstacle(runs, converged);
        if (obstacle.isPresent()) {
            return "These runs are not ranked, as " + obstacle.get() + ".";
        }
        if (converged.isEmpty()) {
            return "None of them converged.";
        }
        long fewest = converged.stream().mapToLong(Ranking::rounds).min().orElseThrow();
        String best = converged.stream()
                .filter(run -> rounds(run) == fewest)
                .map(RunData::name)
                .collect(Collectors.joining(" and "));
        if (converged.size() == 1) {
            return Words.format("Only %s converged, at round %,d.", best, fewest);
        }
        return Words.format(
                "%s%s converged in the fewest rounds: %,d.",
                converged.size() < runs.size() ? "Of those that converged, " : "", best, fewest);
    }

    private static Optional<String> obstacle(List<RunData> runs, List<RunData> converged) {
        if (differ(runs, Ranking::model) || differ(runs, run -> run.recorded("costs"))) {
            return Optional.of("they solve different problems");
        }
        if (differ(runs, run -> run.result().get("rows"))) {
            return Optional.of("they fit different rows");
        }
        if (differ(runs, Ranking::tolerance)) {
            return Optional.of("their tolerances differ");
        }
        // A folder does not hold the data, so only the answers can show that it was the same.
        return converged.stream().allMatch(run -> agree(converged.get(0), run))
                ? Optional.empty()
                : Optional.of("their answers differ, so they may not solve the same problem");
    }

    /** What a folder does not record is no difference. */
    private static boolean differ(List<RunData> runs, Function<RunData, @Nullable Object> trait) {
        return runs.stream().map(trait).filter(Objects::nonNull).distinct().count() > 1;
    }

    /** The same rows may lie in other files. Only a model that is recorded in full can be held against another. */
    private static @Nullable Object model(RunData run) {
        if (!(run.recorded("model") instanceof Map<?, ?> fields)
                || fields.get("l2") == null
                || fields.get("reference_levels") == null) {
            return null;
        }
        Map<?, ?> model = new HashMap<>(fields);
        model.remove("files");
        return model;
    }

    private static @Nullable Object tolerance(RunData run) {
        return run.result().get("settings") instanceof Map<?, ?> settings
                ? settings.get("tolerance")
                : run.account().get("tolerance");
    }

    private static boolean agree(RunData one, RunData other) {
        Map<Object, Double> first = one.estimates();
        Map<Object, Double> second = other.estimates();
        if (!new HashSet<>(first.keySet()).equals(second.keySet())) {
            return false;
        }
        double size = 0;
        double gap = 0;
        for (Map.Entry<Object, Double> entry : first.entrySet()) {
            size = Math.max(size, Math.abs(entry.getValue()));
            gap = Math.max(gap, Math.abs(entry.getValue() - second.getOrDefault(entry.getKey(), Double.NaN)));
        }
        double share = Math.max(LEAST_SHARE_APART, TOLERANCES_APART * number(tolerance(one)));
        double objective = number(one.result().get("objective"));
        return gap <= share * Math.max(1, size)
                && Math.abs(objective - number(other.result().get("objective")))
                        <= share * Math.max(1, Math.abs(objective));
    }

    private static long rounds(RunData run) {
        return (long) number(run.result().get("rounds"));
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
