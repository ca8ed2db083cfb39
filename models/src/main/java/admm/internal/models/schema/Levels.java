package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** When two labels are one level, and the order of levels. */
public final class Levels {
    /** Text with more values than this is taken for an id or free text, unless the job calls it categorical. */
    public static final int MAX_UNDECLARED = 100;

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][+-]?\\d{1,2})?");

    private Levels() {}

    public static boolean isNumber(String label) {
        return !label.isEmpty()
                && label.charAt(0) <= '9'
                && NUMBER.matcher(label).matches();
    }

    /** Equal for labels that are the same number, or that differ only in letter case and spacing. */
    public static String key(String label) {
        return isNumber(label) ? new BigDecimal(label).stripTrailingZeros().toPlainString() : Names.fold(label);
    }

    /** By value if all are numbers, else by character. */
    public static List<String> sorted(Collection<String> labels) {
        List<String> sorted = new ArrayList<>(labels);
        Collections.sort(sorted);
        if (sorted.stream().allMatch(Levels::isNumber)) {
            sorted.sort(Comparator.comparing(BigDecimal::new));
        }
        return List.copyOf(sorted);
    }

    /** Names two labels that are the same number but different codes, if there are such. */
    public static Optional<String> codesOfEqualValue(Collection<String> labels) {
        return Codes.ofEqualValue(labels).map(Codes.Pair::toString);
    }

    /** The sorted levels behind the labels of one file, where 01 beside 1 is another code. */
    public static List<String> merge(SortedMap<String, Long> rowsByLabel, Consumer<List<String>> merged) {
        return merge(rowsByLabel, Codes.ofEqualValue(rowsByLabel.keySet()).isPresent(), merged);
    }

    /**
     * Each level takes its commonest spelling, or its shortest if all are numbers.
     *
     * @param codes whether numbers of equal value can be different {@link Codes}
     * @param merged hears of the spellings of each level that has several, the chosen one first
     */
    static List<String> merge(SortedMap<String, Long> rowsByLabel, boolean codes, Consumer<List<String>> merged) {
        Map<String, List<String>> spellings = new TreeMap<>();
        for (String label : rowsByLabel.keySet()) {
            spellings
                    .computeIfAbsent(codes ? Codes.key(label) : key(label), unused -> new ArrayList<>())
                    .add(label);
        }
        if (rowsByLabel.keySet().stream().allMatch(Levels::isNumber)) {
            return sorted(spellings.keySet());
        }
        List<String> levels = new ArrayList<>();
        for (List<String> same : spellings.values()) {
            same.sort(Comparator.comparingLong(label -> -rowsByLabel.getOrDefault(label, 0L)));
            levels.add(same.get(0));
            if (same.size() > 1) {
                merged.accept(same);
            }
        }
        return sorted(levels);
    }

    /** Refuses a text column that would silently become a great many coefficients. */
    public static BadInputException tooMany(String column, String where, String count, String example) {
        return new BadInputException("Column " + Names.quote(column) + where + " has " + count
                + " different values, such as " + Names.quote(example) + ". It looks like an id, a date or free text.\n"
                + "List the columns to use in model.features or model.formula, or add it to model.categorical if each value should"
                + " have a coefficient.");
    }

    /** Finds a label among levels: as written, else as the same code, else as the same number or word. */
    public static Names index(List<String> levels) {
        return new Names(levels, List.of(Codes::key, Levels::key));
    }
}
