package admm.internal.job.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that reads like the name of a row of totals or statistics. */
record SummaryName(Kind kind, int column, String cell) {
    enum Kind {
        TOTAL("(grand |sub ?)?totals?|sum|summe|gesamt|totale|totaal"),
        MEAN("mean|average|avg|mittelwert"),
        /** Its numbers are not checked, so it is a summary only beside one that is. */
        STATISTIC("median|sd|se|(std?|standard) ?(dev|deviation|err|error)?|variance|(min|max)(imum)?|count"),
        /** Such as East Total, but also Total hip. */
        PHRASE("(.* )?(sub)?totals?( .*)?|(all|overall|sum|mean|average)( .*)?|.* (sum|mean|average)");

        // A compiled pattern never changes.
        @SuppressWarnings("ImmutableEnumChecker")
        private final Pattern words;

        Kind(String words) {
            this.words = Pattern.compile(words);
        }
    }

    /** A longer cell is a remark. */
    private static final int LONGEST = 40;

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]+");
    private static final List<String> STEMS =
            List.of("tota", "Tota", "TOTA", "sum", "Sum", "SUM", "gesamt", "Gesamt", "GESAMT");

    static @Nullable SummaryName of(int column, String cell) {
        if (cell.length() > LONGEST || !hasLetter(cell)) {
            return null;
        }
        String words = PUNCTUATION
                .matcher(cell.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip();
        for (Kind kind : Kind.values()) {
            if (kind.words.matcher(words).matches()) {
                return new SummaryName(kind, column, cell);
            }
        }
        return null;
    }

    /** Spares the numbers of a wide row the patterns. */
    private static boolean hasLetter(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isLetter(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** The first in a record. */
    static @Nullable SummaryName in(List<String> record) {
        SummaryName name = null;
        for (int c = 0; c < record.size() && name == null; c++) {
            name = of(c, record.get(c));
        }
        return name;
    }

    /** Asked of every row that starts with text, so it rules out most without a pattern. */
    static @Nullable SummaryName ofTotal(int column, String cell) {
        for (String stem : STEMS) {
            if (cell.contains(stem)) {
                return of(column, cell);
            }
        }
        return null;
    }

    /** Whether it says total or mean, and nothing else. */
    boolean isPlain() {
        return kind == Kind.TOTAL || kind == Kind.MEAN;
    }
}
