package admm.internal.job.table;

import admm.internal.job.text.Cells;
import admm.internal.job.text.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a table's first rows show of its columns, by which other lines are told from rows. */
final class FirstRows {
    private static final int SAMPLED_ROWS = 60;
    /** Qualtrics writes two rows of labels, and Campbell's loggers one of units and one of methods. */
    private static final int MAX_LABEL_ROWS = 3;
    /** Text in one column of numbers may be a slip of the pen. */
    private static final int MIN_LABELLED_COLUMNS = 2;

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

    /**
     * The lines below the header that hold questions, labels or units.
     *
     * @param read whether the model reads a column
     */
    int labelLines(IntPredicate read) {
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
        while (labels < wordy && holdsLabels(rows.get(labels), wordy, read)) {
            labels++;
        }
        return labels == 0 ? 0 : ends.get(labels - 1);
    }

    /** It has text where the rows below have numbers, so that the model could not use it, and none of their values. */
    private boolean holdsLabels(List<String> row, int firstBelow, IntPredicate read) {
        int[] texts =
                IntStream.range(0, missing.length).filter(c -> isText(row, c)).toArray();
        int[] overNumbers =
                IntStream.of(texts).filter(c -> isNumeric(c, firstBelow)).toArray();
        List<List<String>> below = rows.subList(firstBelow, rows.size());
        return overNumbers.length >= MIN_LABELLED_COLUMNS
                && IntStream.of(overNumbers).anyMatch(read)
                && IntStream.of(texts)
                        .noneMatch(c ->
                                below.stream().anyMatch(other -> cell(other, c).equals(row.get(c))));
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    private static boolean isNumber(String cell) {
        return NumberStyle.read(cell, (byte) '.') != null || NumberStyle.read(cell, (byte) ',') != null;
    }
}
