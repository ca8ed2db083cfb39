package admm.internal.models.schema;

import admm.internal.core.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;

/**
 * The levels behind the labels that the sites have in one column.
 *
 * @param codes two labels of equal value that are different levels, if there are such
 */
record FoundLevels(List<String> levels, Optional<Codes.Pair> codes) {
    private static final String TO_KEEP_APART = " To keep them apart, list all levels in model.levels.";

    /** {@code doubts} hears of every choice that could be wrong, as a sentence about the column. */
    static FoundLevels of(
            SortedMap<String, Long> rowsByLabel, List<List<String>> labelsBySite, Consumer<String> doubts) {
        Optional<Codes.Pair> pair = Codes.ofEqualValue(rowsByLabel.keySet());
        boolean apart = pair.isPresent() && !Codes.differOnlyInPadding(labelsBySite);
        pair.ifPresent(codes -> doubts.accept(
                apart
                        ? codes + " are taken as different codes, and so as two levels. If they are one, write them"
                                + " alike in the files."
                        : codes + " are taken as one level, as the sites seem to differ only in filling numbers with"
                                + " zeros." + TO_KEEP_APART));
        List<String> levels = Levels.merge(
                rowsByLabel,
                apart,
                same -> doubts.accept(Names.list(same.stream().map(Names::quote).toList()) + " are taken as one level, "
                        + Names.quote(same.get(0)) + "." + TO_KEEP_APART));
        if (levels.stream().allMatch(Levels::isNumber)) {
            // Sites often differ in writing 1 or 1.0, but one site with both 250.1 and 250.10 may mean two codes.
            labelsBySite.stream()
                    .flatMap(labels -> spelledTwice(labels).stream())
                    .findFirst()
                    .ifPresent(both -> doubts.accept(both + " are taken as one level." + TO_KEEP_APART));
        }
        return new FoundLevels(levels, apart ? pair : Optional.empty());
    }

    private static Optional<Codes.Pair> spelledTwice(Collection<String> labels) {
        Map<String, String> byCode = new HashMap<>();
        for (String label : labels) {
            String earlier = byCode.putIfAbsent(Codes.key(label), label);
            if (earlier != null && !earlier.equals(label)) {
                return Optional.of(new Codes.Pair(earlier, label));
            }
        }
        return Optional.empty();
    }
}
