package admm.internal.job.table;

import admm.internal.core.Names;
import admm.internal.models.schema.Dropped.Cause;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds the rows that sum up others, once a table has been read. A word such as Total is only a reason to look, as a
 * patient may have had a total gastrectomy. The evidence is that the row's numbers are the sums or means of those above.
 */
final class SummaryRows {
    /** A name in any cell is looked for only this near to the end, and elsewhere only in the first cell. */
    static final int LAST_LINES = 10;

    /** {@link #startsLikeTotal} knows their first and third letters. */
    private static final Set<String> TOTALS = Set.of(
            "total", "totals", "grand total", "subtotal", "sub total", "sum", "summe", "gesamt", "totale", "totaal");

    private static final Set<String> MEANS = Set.of("mean", "average", "avg", "mittelwert");
    /** These are not checked, and count only below a row of totals or means. */
    private static final Set<String> OTHERS = Set.of("median", "sd", "std", "stdev", "min", "max", "count");

    private static final int LONGEST_NAME = 12;
    /** After this many rows called Total that sum up nothing, it is plainly a level. */
    private static final int MAX_MISSES = 5;
    /** Digits that must match the means: a few under the name Mean, more under Total, and most if the name is a level. */
    private static final int DIGITS_FOR_MEAN = 2;

    private static final int DIGITS_FOR_TOTAL = 4;
    private static final int DIGITS_FOR_LEVEL = 8;

    private final RawTable table;
    private final boolean[] calledTotal;
    private final Map<Integer, String> closing = new ConcurrentHashMap<>();
    private int misses;

    SummaryRows(RawTable table) {
        this.table = table;
        calledTotal = new boolean[table.isRow().length];
    }

    /** The place of the first cell that names a summary, or −1. */
    static int placeOfName(List<String> record) {
        for (int c = 0; c < record.size(); c++) {
            String name = name(record.get(c));
            if (TOTALS.contains(name) || MEANS.contains(name) || OTHERS.contains(name)) {
                return c;
            }
        }
        return -1;
    }

    private static String name(String cell) {
        return cell.length() > LONGEST_NAME ? "" : cell.toLowerCase(Locale.ROOT).replace(":", "");
    }

    void sawFirstCell(int line, String cell) {
        if (startsLikeTotal(cell) && TOTALS.contains(name(cell))) {
            calledTotal[line] = true;
        }
    }

    /** Asked of every row that starts with text, so it rules out most without making a string. */
    private static boolean startsLikeTotal(String cell) {
        return cell.length() >= 3 && "tTsSgG".indexOf(cell.charAt(0)) >= 0 && "tTmMbBaAsS".indexOf(cell.charAt(2)) >= 0;
    }

    void sawClosing(int line, String name) {
        closing.put(line, name);
    }

    void passOver(List<String> notes) {
        int end = calledTotal.length;
        while (end > 0 && (!table.isRow()[end - 1] || closing.containsKey(end - 1))) {
            end--;
        }
        int group = passOverSubtotals(end);
        if (end > 0 && ColumnSums.areRepeatedIn(table, end - 1)) {
            table.passOver(end - 1, Cause.SUMMARY_ROW);
        }
        boolean below = false;
        for (int line = end; line < calledTotal.length; line++) {
            String cell = closing.get(line);
            if (cell != null && table.isRow()[line] && (below || sumsUp(line, cell, group, notes))) {
                table.passOver(line, Cause.SUMMARY_ROW);
            }
            below |= table.passedOver()[line] == Cause.SUMMARY_ROW;
        }
    }

    /** Returns the line after the last subtotal. */
    private int passOverSubtotals(int end) {
        int group = 0;
        for (int line = 0; line < end && misses < MAX_MISSES; line++) {
            if (calledTotal[line] && table.isRow()[line]) {
                ColumnSums sums = new ColumnSums(table, group, line);
                if (sums.provesSum() || (group > 0 && sums.allAreSums())) {
                    table.passOver(line, Cause.SUMMARY_ROW);
                    group = line + 1;
                } else {
                    misses++;
                }
            }
        }
        return group;
    }

    private boolean sumsUp(int line, String cell, int group, List<String> notes) {
        if (OTHERS.contains(name(cell))) {
            return false;
        }
        if (group > 0 && new ColumnSums(table, group, line).allAreSums()) {
            return true;
        }
        boolean level = (calledTotal[line] && misses > 0) || occursAbove(line, cell);
        boolean mean = MEANS.contains(name(cell));
        ColumnSums sums = new ColumnSums(table, 0, line);
        int digits = level ? DIGITS_FOR_LEVEL : mean ? DIGITS_FOR_MEAN : DIGITS_FOR_TOTAL;
        if (sums.provesSum() || (!level && sums.suggestsSum()) || sums.digitsOfMeans(mean) >= digits) {
            return true;
        }
        if (!level && sums.mostAreFarOut()) {
            throw table.error(
                    line,
                    "the row says " + Names.quote(cell) + ", and its numbers are far beyond those above, but are not"
                            + " their sums.\nDelete it if it sums up other rows. If it is a row like the others, move"
                            + " it to the top.");
        }
        if (!level) {
            notes.add(table.file() + ", line " + (table.firstLine() + line) + " says " + Names.quote(cell)
                    + ", but is read as a row, as its numbers are not the sums or means of those above.");
        }
        misses++;
        return false;
    }

    private boolean occursAbove(int line, String cell) {
        return table.columns().stream()
                .anyMatch(column -> column.word(line).equals(cell)
                        && table.find(other -> column.word(other).equals(cell)) < line);
    }
}
