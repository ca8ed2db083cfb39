package admm.internal.job.table;

import admm.internal.job.text.Cells;
import admm.internal.job.text.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a table's first rows show of its columns, by which other lines are told from rows. */
final class FirstRows {
    private static final int SAMPLED_ROWS = 60;
    /** Qualtrics writes two rows of labels, and Campbell's loggers one of units and one of methods. */
    private static final int MAX_LABEL_ROWS = 3;
    /** Text in one column of numbers may be a slip of the pen. */
    private static final int MIN_LABELLED_COLUMNS = 2;

    /** Over columns of categories, one new value is a rare level, and two may be. */
    private static final int MIN_LABELLED_WITH_CATEGORIES = 3;
    /** Fewer values may all differ, or all be of a few kinds, by chance. */
    private static final int MIN_IDS = 3;

    private static final int MIN_CATEGORY_ROWS = 8;

    private final List<List<String>> rows = new ArrayList<>();
    /** The line after each row, counted from 0 at the first. */
    private final List<Integer> ends = new ArrayList<>();

    private final MissingCells[] missing;
    private final byte[] numeric;

    FirstRows(Sample sample, TableLayout layout, MissingCells[] missing) {
        this.missing = missing;
        numeric = new byte[missing.length];
        Cells cells = sample.cells(layout.start(), layout.separator());
        while (cells.hasRecord() && rows.size() < SAMPLED_ROWS) {
            List<String> row = cells.nextRecord();
            if (!row.isEmpty() && !row.get(0).matches("(?s)#( .*)?") && !row.equals(layout.names())) {
                rows.add(row);
                ends.add(cells.lines());
            }
        }
    }

    /** Whether most of a column's values are numbers. Worked out on demand, as most files never ask. */
    synchronized boolean isNumeric(int column) {
        if (numeric[column] == 0) {
            numeric[column] = (byte) (isNumeric(column, 0) ? 1 : -1);
        }
        return numeric[column] > 0;
    }

    private boolean isNumeric(int column, int from) {
        int lead = 0;
        for (List<String> row : rows.subList(from, rows.size())) {
            lead += isNumber(cell(row, column)) ? 1 : isText(row, column) ? -1 : 0;
        }
        return lead > 0;
    }

    /** Whether a record's cell is neither a number nor missing. */
    boolean isText(List<String> record, int column) {
        String cell = cell(record, column);
        return !missing[column].has(cell) && !MissingCells.isLettered(cell) && !isNumber(cell);
    }

    boolean repeats(int column, String cell) {
        return rows.stream().filter(row -> cell(row, column).equals(cell)).count() > 1;
    }

    boolean isListed(SummaryName name) {
        return name.column() < missing.length && missing[name.column()].isLevel(name.cell());
    }

    /** Whether a column names each row, so that Total is no level of it. */
    boolean holdsIds(int column) {
        List<String> values = rows.stream()
                .map(row -> cell(row, column))
                .filter(cell -> !cell.isEmpty() && SummaryName.of(column, cell) == null)
                .toList();
        return values.size() >= MIN_IDS && values.stream().distinct().count() == values.size();
    }

    /** The line after the first row that is left when some lines are passed over. */
    int endOfRowAfter(int lines) {
        return ends.stream().filter(end -> end > lines).findFirst().orElse(lines);
    }

    /** The lines below the header that hold questions, labels or units. One that only may is told to the table. */
    int labelLines(RawTable table) {
        int most = Math.min(MAX_LABEL_ROWS, rows.size() - 1);
        for (int row = 0; row < most; row++) {
            if (rows.get(row).stream().anyMatch(cell -> cell.startsWith("{\"ImportId\":"))) {
                return ends.get(row);
            }
        }
        int wordy = 0;
        while (wordy < most && rows.get(wordy).stream().noneMatch(FirstRows::isNumber)) {
            wordy++;
        }
        int labels = 0;
        for (; labels < wordy; labels++) {
            int[] columns = labelledColumns(rows.get(labels), wordy);
            int firstBelow = wordy;
            if (columns.length < MIN_LABELLED_WITH_CATEGORIES
                    && IntStream.of(columns)
                                    .filter(c -> isNumeric(c, firstBelow))
                                    .count()
                            < MIN_LABELLED_COLUMNS) {
                if (columns.length >= MIN_LABELLED_COLUMNS) {
                    table.doubt("line " + (table.firstLine() + ends.get(labels) - 1) + " is used as a row, though the"
                            + " rows below have none of its values. Delete it if it holds labels or questions.");
                }
                break;
            }
        }
        return labels == 0 ? 0 : ends.get(labels - 1);
    }

    /** Where a row has text above numbers or a few categories. None if it has any value that is known as a row's. */
    private int[] labelledColumns(List<String> row, int firstBelow) {
        int[] texts =
                IntStream.range(0, missing.length).filter(c -> isText(row, c)).toArray();
        List<List<String>> below = rows.subList(firstBelow, rows.size());
        boolean known = IntStream.of(texts)
                .anyMatch(c -> missing[c].isLevel(row.get(c))
                        || below.stream().anyMatch(other -> cell(other, c).equals(row.get(c))));
        return IntStream.of(texts)
                .filter(c -> !known && (isNumeric(c, firstBelow) || holdsCategories(below, c)))
                .toArray();
    }

    private boolean holdsCategories(List<List<String>> below, int column) {
        List<String> values = below.stream()
                .filter(row -> isText(row, column))
                .map(row -> row.get(column))
                .toList();
        return values.size() >= MIN_CATEGORY_ROWS
                && 2 * values.stream().distinct().count() <= values.size();
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    private static boolean isNumber(String cell) {
        return NumberStyle.isNumber(cell, (byte) '.') || NumberStyle.isNumber(cell, (byte) ',');
    }
}
