package admm.internal.job.table;

import admm.internal.core.Names;
import admm.internal.job.table.SummaryName.Kind;
import admm.internal.models.schema.Dropped.Cause;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that sum up others, once a table has been read. A word such as Total is only a reason to look, as a
 * patient may have had a total gastrectomy. The evidence is that the row's numbers are the sums or means of the others.
 * A row with such a name and no evidence is kept, with a warning unless the name is plainly a level.
 */
final class SummaryRows {
    /** Any name in any cell is looked for only this near to the end, and in the first row. */
    static final int LAST_LINES = 10;

    /** After this many rows of one name that sum up nothing, it is plainly a level. */
    private static final int MAX_MISSES = 5;
    /** Each look for a subtotal takes a pass over the rows, so the search ends after this many in vain. */
    private static final int MAX_ALL_MISSES = 25;
    /** Digits that must match the means: few under Mean or among ids, more under Total, and most for a level. */
    private static final int DIGITS_FOR_MEAN = 2;

    private static final int DIGITS_FOR_TOTAL = 4;
    private static final int DIGITS_FOR_LEVEL = 8;

    private final RawTable table;
    private final FirstRows firstRows;
    private final Supplier<RawTable> unusedNumbers;
    private final @Nullable SummaryName[] names;
    /** One copy of each, as a level may stand on millions of lines. */
    private final Map<SummaryName, SummaryName> distinct = new ConcurrentHashMap<>();

    private final Map<SummaryName, Integer> misses = new HashMap<>();
    private final Set<Integer> doubtful = new HashSet<>();
    /** The line after the last subtotal. */
    private int group;

    /** {@code unusedNumbers} reads the file again, for the columns that the model leaves out. */
    SummaryRows(RawTable table, FirstRows firstRows, Supplier<RawTable> unusedNumbers) {
        this.table = table;
        this.firstRows = firstRows;
        this.unusedNumbers = unusedNumbers;
        names = new SummaryName[table.isRow().length];
    }

    /** Called from several threads. */
    void saw(int line, @Nullable SummaryName name) {
        if (name != null) {
            names[line] = distinct.computeIfAbsent(name, same -> same);
        }
    }

    void passOver() {
        int first = table.find(line -> true);
        int end = names.length;
        while (end > first + 1 && (!table.isRow()[end - 1] || names[end - 1] != null || isFootnote(end - 1))) {
            end--;
        }
        // Where every row has such a name, they are levels, and only the last rows need a look.
        end = Math.max(end, names.length - LAST_LINES);
        SummaryName top = names[first];
        IntPredicate belowTop = line -> line > first && names[line] == null;
        if (top != null && top.kind() != Kind.STATISTIC) {
            judge(first, top, sumsUp(first, top, belowTop));
        }
        passOverSubtotals(first + 1, end);
        if (ColumnSums.areRepeatedIn(table, end - 1)) {
            table.passOver(end - 1, Cause.SUMMARY_ROW);
        }
        passOverClosing(end);
        warn();
    }

    private boolean isFootnote(int line) {
        return table.columns().stream().allMatch(column -> column.isMissing(line));
    }

    private void passOverSubtotals(int from, int end) {
        int inVain = 0;
        for (int line = from; line < end && inVain < MAX_ALL_MISSES; line++) {
            SummaryName name = names[line];
            if (name == null || !table.isRow()[line] || misses.getOrDefault(name, 0) >= MAX_MISSES) {
                continue;
            }
            ColumnSums sums = new ColumnSums(table, group, line);
            if (sums.provesSum() || (group > 0 && sums.allAreSums()) || (!isLevel(line, name) && sums.suggestsSum())) {
                table.passOver(line, Cause.SUMMARY_ROW);
                group = line + 1;
            } else {
                inVain++;
                misses.merge(name, 1, Integer::sum);
                if ((name.isPlain() && firstRows.holdsIds(name.column())) || standsOut(line, name)) {
                    doubtful.add(line);
                }
            }
        }
    }

    /** As a subtotal above its group does, or one whose group has hidden rows. */
    private boolean standsOut(int line, SummaryName name) {
        return name.kind() != Kind.STATISTIC
                && !firstRows.isListed(name)
                && new ColumnSums(table, line, other -> names[other] == null).mostAreFarOut();
    }

    /** One summary vouches for the named rows below it, and for the statistics above it in the same column. */
    private void passOverClosing(int end) {
        SummaryName proved = null;
        for (int line = end; line < names.length; line++) {
            SummaryName name = names[line];
            if (name != null && table.isRow()[line]) {
                judge(line, name, proved != null || closes(line, name, end));
            }
            if (proved == null && table.passedOver()[line] == Cause.SUMMARY_ROW) {
                proved = name;
            }
        }
        for (int line = end; proved != null && line < names.length; line++) {
            if (isStatistic(line) && table.isRow()[line] && isIn(line, proved.column())) {
                table.passOver(line, Cause.SUMMARY_ROW);
            }
        }
    }

    private boolean isIn(int line, int column) {
        SummaryName name = names[line];
        return name != null && name.column() == column;
    }

    private boolean isStatistic(int line) {
        SummaryName name = names[line];
        return name != null && name.kind() == Kind.STATISTIC && !isLevel(line, name);
    }

    private boolean closes(int line, SummaryName name, int end) {
        if (name.kind() == Kind.STATISTIC) {
            return false;
        }
        IntPredicate above = other -> other < line && (other < end || !isStatistic(other));
        if ((group > 0 && new ColumnSums(table, group, line).allAreSums()) || sumsUp(line, name, above)) {
            return true;
        }
        if (name.isPlain() && !isLevel(line, name) && new ColumnSums(table, line, above).mostAreFarOut()) {
            throw table.error(
                    line,
                    "the row says " + Names.quote(name.cell()) + ", and its numbers are far beyond those above, but"
                            + " are not their sums.\nDelete it if it sums up other rows. If it is a row like the"
                            + " others, move it to the top.");
        }
        return false;
    }

    private boolean sumsUp(int line, SummaryName name, IntPredicate others) {
        ColumnSums sums = new ColumnSums(table, line, others);
        if (sums.provesSum()) {
            return true;
        }
        if (isLevel(line, name)) {
            return sums.digitsOfMeans(name.kind() == Kind.MEAN) >= DIGITS_FOR_LEVEL;
        }
        boolean likely = name.kind() == Kind.MEAN || (name.isPlain() && firstRows.holdsIds(name.column()));
        return sums.suggestsSum()
                || sums.digitsOfMeans(likely) >= (likely ? DIGITS_FOR_MEAN : DIGITS_FOR_TOTAL)
                || new ColumnSums(unusedNumbers.get(), line, others).hasFarSum();
    }

    private void judge(int line, SummaryName name, boolean summary) {
        if (summary) {
            table.passOver(line, Cause.SUMMARY_ROW);
        } else if (!isLevel(line, name) || standsOut(line, name)) {
            doubtful.add(line);
        }
    }

    /** Whether the job lists the name, or other rows have it too in a column whose values repeat. */
    private boolean isLevel(int line, SummaryName name) {
        return firstRows.isListed(name)
                || (!firstRows.holdsIds(name.column())
                        && (misses.containsKey(name)
                                || firstRows.repeats(name.column(), name.cell())
                                || occursElsewhere(line, name.cell())));
    }

    private boolean occursElsewhere(int line, String cell) {
        return table.columns().stream()
                .anyMatch(column -> column.word(line).equals(cell)
                        && table.find(other ->
                                        other != line && column.word(other).equals(cell))
                                >= 0);
    }

    private void warn() {
        doubtful.removeIf(line -> !table.isRow()[line]);
        if (!doubtful.isEmpty()) {
            table.doubt("the rows on line(s) "
                    + Names.list(doubtful.stream()
                            .sorted()
                            .map(line -> String.valueOf(table.firstLine() + line))
                            .toList())
                    + " are named like totals or statistics, but are used, as their numbers do not show that they are."
                    + " Delete them if they sum up other rows.");
        }
    }
}
