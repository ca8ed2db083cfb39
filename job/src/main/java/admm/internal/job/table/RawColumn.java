package admm.internal.job.table;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Limits;
import admm.internal.job.text.Segments;
import admm.internal.models.formula.Values;
import admm.internal.models.schema.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file, with a place for each line. A place holds a number, a word, or neither.
 *
 * <p>Threads fill different places at once. The order in which they meet the words decides the words' codes, and
 * nothing else.
 */
public final class RawColumn {
    /** A column that turns out to be free text must not fill the memory before it is refused. */
    private static final int MAX_UNEXPECTED_WORDS = 10_000;

    private final String name;
    private final ColumnRequest.Kind kind;
    private final byte mark;
    private final Segments segments;
    private final double[][] numbers;
    private final Map<String, Integer> codes = new ConcurrentHashMap<>();
    private final List<String> words = new ArrayList<>(List.of(""));
    private final Set<String> units = Collections.synchronizedSet(new TreeSet<>());
    private final BitSet forgotten = new BitSet();
    private volatile int @Nullable [] wordAt;
    private volatile boolean gaps;
    private boolean computed;

    RawColumn(String name, ColumnRequest.Kind kind, byte mark, Segments segments) {
        this.name = name;
        this.kind = kind;
        this.mark = mark;
        this.segments = segments;
        numbers = new double[kind == ColumnRequest.Kind.LABELS ? 0 : segments.count()][];
    }

    /** A column that no file holds, with its values on some of the lines. */
    static RawColumn of(String name, ColumnRequest.Kind kind, Values given, int[] lines, int allLines) {
        RawColumn column = new RawColumn(name, kind, (byte) '.', Segments.of(allLines, 1));
        column.computed = true;
        Values values = kind == ColumnRequest.Kind.LABELS ? given.asText() : given;
        double[] numbers = kind == ColumnRequest.Kind.LABELS ? new double[0] : column.numbers(0);
        Arrays.fill(numbers, Double.NaN);
        for (int row = 0; row < lines.length; row++) {
            if (values.isMissing(row)) {
                column.markGap();
            } else if (values instanceof Values.Text text) {
                column.putWord(lines[row], text.labels().get(text.codes()[row]));
            } else {
                numbers[lines[row]] = ((Values.Numeric) values).values()[row];
            }
        }
        return column;
    }

    /** Whether its name may be an expression, of which data.missing knows nothing. */
    boolean isComputed() {
        return computed;
    }

    /** For a column that lacks a value only where another does, which is the one to name. */
    RawColumn unblamed() {
        gaps = false;
        return this;
    }

    /** Turns the numbers on some lines into words. */
    void spellNumbers(int[] lines) {
        for (int line : lines) {
            int segment = segments.holding(line);
            putWord(line, Values.label(number(line)));
            numbers[segment][line - segments.starts()[segment]] = Double.NaN;
        }
    }

    /** Makes infinite numbers missing. */
    void dropInfinite() {
        for (double[] segment : numbers) {
            for (int i = 0; i < segment.length; i++) {
                if (Double.isInfinite(segment[i])) {
                    segment[i] = Double.NaN;
                    markGap();
                }
            }
        }
    }

    /** As an expression sees it. Numbers among words become labels. */
    Values values(int[] lines) {
        if (!isText()) {
            return new Values.Numeric(takeNumbers(lines), false);
        }
        Column.Labels words = takeLabels(lines);
        if (kind == ColumnRequest.Kind.LABELS) {
            return new Values.Text(name, words.labels(), words.codes());
        }
        Values.Text others = new Values.Numeric(takeNumbers(lines), false).asText();
        int[] both = words.codes();
        Arrays.setAll(
                both, row -> others.isMissing(row) ? both[row] : words.labels().size() + others.codes()[row]);
        return new Values.Text(
                name,
                Stream.concat(words.labels().stream(), others.labels().stream()).toList(),
                both);
    }

    public String name() {
        return name;
    }

    ColumnRequest.Kind kind() {
        return kind;
    }

    byte mark() {
        return mark;
    }

    Set<String> units() {
        return units;
    }

    /** A segment's numbers, with NaN for a word or a missing value. The first thread that comes makes the array. */
    synchronized double[] numbers(int segment) {
        if (numbers[segment] == null) {
            numbers[segment] = new double[segments.length(segment)];
        }
        return numbers[segment];
    }

    void markGap() {
        gaps = true;
    }

    public boolean hasGaps() {
        return gaps;
    }

    boolean knows(String word) {
        return codes.containsKey(word);
    }

    /** Returns the word's code, which is positive. */
    int putWord(int line, String word) {
        Integer known = codes.get(word);
        int code = known != null ? known : learn(word);
        putCode(line, code);
        return code;
    }

    void putCode(int line, int code) {
        requireNonNull(wordAt)[line] = code;
    }

    private synchronized int learn(String word) {
        if (wordAt == null) {
            wordAt = new int[segments.lines()];
        }
        if (overflowed()) {
            return words.size() - 1;
        }
        if (codes.putIfAbsent(word, words.size()) == null) {
            words.add(word);
        }
        return requireNonNull(codes.get(word));
    }

    /** Whether there were too many words to tell apart. */
    boolean overflowed() {
        return words.size() > (kind == ColumnRequest.Kind.LABELS ? Limits.MAX_DIMENSION : MAX_UNEXPECTED_WORDS);
    }

    Set<String> words() {
        return codes.keySet();
    }

    /** Forgets the words of all other lines, so that a column may turn out to hold only numbers. */
    void keepWords(IntPredicate kept) {
        int[] at = wordAt;
        if (at == null) {
            return;
        }
        boolean[] seen = new boolean[words.size()];
        for (int line = 0; line < at.length; line++) {
            forgotten.set(line, forgotten.get(line) || (at[line] > 0 && !kept.test(line)));
            at[line] = at[line] > 0 && kept.test(line) ? at[line] : 0;
            seen[at[line]] = true;
        }
        codes.values().removeIf(code -> !seen[code]);
        wordAt = codes.isEmpty() ? null : at;
    }

    int wordCount() {
        return codes.size();
    }

    boolean isText() {
        return kind == ColumnRequest.Kind.LABELS || wordAt != null;
    }

    /** Empty where the line has no word. */
    String word(int line) {
        int[] at = wordAt;
        return at == null ? "" : words.get(at[line]);
    }

    double number(int line) {
        if (numbers.length == 0) {
            return Double.NaN;
        }
        int segment = segments.holding(line);
        return numbers[segment][line - segments.starts()[segment]];
    }

    /** The same as asking {@link #number} of each of these lines, without the search for its segment. */
    boolean hasNumberIn(boolean[] lines) {
        for (int segment = 0; segment < numbers.length; segment++) {
            int start = segments.starts()[segment];
            for (int i = 0; i < segments.length(segment); i++) {
                if (lines[start + i] && !Double.isNaN(numbers[segment][i])) {
                    return true;
                }
            }
        }
        return false;
    }

    public boolean isMissing(int line) {
        return word(line).isEmpty() && Double.isNaN(number(line));
    }

    /** Also for a line that was passed over. */
    boolean hadValue(int line) {
        return forgotten.get(line) || !isMissing(line);
    }

    /** The values on some lines, which are in rising order. */
    public Column take(int[] lines) {
        return isText() ? takeLabels(lines) : new Column.Numbers(name, takeNumbers(lines));
    }

    private double[] takeNumbers(int[] lines) {
        int[] starts = segments.starts();
        int segment = lines.length == 0 ? 0 : segments.holding(lines[0]);
        if (lines.length > 0
                && lines.length == segments.length(segment)
                && lines[lines.length - 1] == starts[segment + 1] - 1) {
            return numbers[segment];
        }
        double[] values = new double[lines.length];
        for (int i = 0; i < lines.length; i++) {
            if (lines[i] >= starts[segment + 1]) {
                segment = segments.holding(lines[i]);
            }
            values[i] = numbers[segment][lines[i] - starts[segment]];
        }
        return values;
    }

    /** Labels are numbered in the order in which they first appear. */
    Column.Labels takeLabels(int[] lines) {
        Map<String, Integer> places = new HashMap<>();
        List<String> labels = new ArrayList<>();
        int[] at = wordAt;
        int[] placeOfCode = new int[words.size()];
        Arrays.fill(placeOfCode, -1);
        int[] taken = new int[lines.length];
        for (int i = 0; i < lines.length; i++) {
            int code = at == null ? 0 : at[lines[i]];
            if (placeOfCode[code] < 0) {
                placeOfCode[code] = places.computeIfAbsent(words.get(code), word -> {
                    labels.add(label(word));
                    return labels.size() - 1;
                });
            }
            taken[i] = placeOfCode[code];
        }
        return new Column.Labels(name, List.copyOf(labels), taken);
    }

    /** A level that is a number must match that of a site which writes its numbers differently. */
    String label(String word) {
        boolean marked = mark == ',' && (word.indexOf(',') >= 0 || word.indexOf('.') >= 0);
        NumberStyle.Plain plain = marked || word.startsWith("−") ? NumberStyle.read(word, mark) : null;
        return plain != null && plain.unit().isEmpty() ? plain.text() : word;
    }

    /** Lets the numbers go, so that a copied table is never in memory twice. */
    void release() {
        Arrays.fill(numbers, new double[0]);
    }
}
