package admm.internal.job.table;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.text.Cells;
import admm.internal.job.text.RecordBlocks;
import admm.internal.job.text.SeenCells;
import admm.internal.job.text.Segments;
import admm.internal.models.schema.Levels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses one block of a table into its columns. Plain numbers take the short way, and all other cells the long one. */
final class RowParser {
    /** A column that showed no decimal mark in the file's first rows has a comma for one. */
    static final class LateDecimalComma extends RuntimeException {}

    /** In a wider table a block has too few rows to repay the memory for each column's words. */
    private static final int MAX_REMEMBERED_COLUMNS = 200;

    private final DataFile file;
    private final TableLayout layout;
    private final RawTable table;
    private final @Nullable RawColumn[] columns;
    private final Segments segments;
    private final Cells cells;
    /** For each column that is read as numbers, its array in the current segment. */
    private final double[] @Nullable [] numbers;

    private final byte[] marks;
    private final MissingCells[] missing;
    private final @Nullable SeenCells[] seen;
    private final NonRows nonRows;

    private int segmentStart;
    private int segmentEnd;

    RowParser(
            DataFile file,
            TableLayout layout,
            RawTable table,
            @Nullable RawColumn[] columns,
            MissingCells[] missing,
            NonRows nonRows,
            Segments segments,
            Cells cells) {
        this.file = file;
        this.layout = layout;
        this.table = table;
        this.columns = columns;
        this.segments = segments;
        this.cells = cells;
        numbers = new double[columns.length][];
        marks = new byte[columns.length];
        seen = new SeenCells[columns.length];
        this.missing = missing;
        this.nonRows = nonRows;
    }

    void parse(RecordBlocks.Block block) {
        while (cells.hasRecord()) {
            int position = cells.position();
            int linesBefore = cells.lines();
            if (linesBefore >= block.lines()) {
                throw RecordBlocks.changed(file.path());
            }
            int line = block.firstLine() + linesBefore;
            if (line >= segmentEnd) {
                enter(segments.holding(line));
            }
            if (nonRows.passOver(cells, line)) {
                continue;
            }
            cells.rewind(position, linesBefore);
            table.isRow()[line] = true;
            if (!parseRow(line)) {
                cells.rewind(position, linesBefore);
                throw wrongWidth(line, cells.nextRecord());
            }
        }
    }

    private void enter(int segment) {
        segmentStart = segments.starts()[segment];
        segmentEnd = segments.starts()[segment + 1];
        for (int c = 0; c < columns.length; c++) {
            RawColumn column = columns[c];
            if (column != null && column.kind() != ColumnRequest.Kind.LABELS) {
                numbers[c] = column.numbers(segment);
                marks[c] = column.mark() == DecimalMarks.UNKNOWN ? (byte) '.' : column.mark();
            }
        }
    }

    /** False if the row has too few or too many cells. */
    private boolean parseRow(int line) {
        int place = line - segmentStart;
        for (int c = 0; c < numbers.length; c++) {
            if (c > 0 && cells.recordEnded()) {
                return false;
            }
            double[] values = numbers[c];
            if (values == null) {
                parseLabel(line, c);
            } else {
                double value = cells.nextNumber(marks[c]);
                values[place] = Double.isNaN(value) || missing[c].hasNumbers() ? parseUnusual(line, c, value) : value;
            }
        }
        while (!cells.recordEnded()) {
            cells.next();
            if (!cells.text().isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private void parseLabel(int line, int c) {
        RawColumn column = columns[c];
        MissingCells gaps = missing[c];
        cells.next();
        requireWellQuoted(line);
        if (column != null && !putSeenWord(line, c)) {
            String cell = cells.text();
            if (gaps.has(cell) || (gaps.hasNumbers() && Levels.isNumber(cell) && gaps.has(Double.parseDouble(cell)))) {
                column.markGap();
            } else {
                putWord(line, c, cell);
            }
        }
    }

    /** {@code plain} is the cell's value as a plain number, or NaN. */
    private double parseUnusual(int line, int c, double plain) {
        RawColumn column = requireNonNull(columns[c]);
        MissingCells gaps = missing[c];
        double value = plain;
        if (Double.isNaN(plain)) {
            requireWellQuoted(line);
            if (putSeenWord(line, c)) {
                return value;
            }
            String cell = cells.text();
            if (!gaps.has(cell)) {
                value = column.knows(cell) ? Double.NaN : styledNumber(line, column, cell);
                if (Double.isNaN(value)) {
                    putWord(line, c, cell);
                    return value;
                }
            }
        }
        if (Double.isNaN(value) || gaps.has(value)) {
            column.markGap();
            return Double.NaN;
        }
        return value;
    }

    /** False unless the column has had a word that was written like the last cell. */
    private boolean putSeenWord(int line, int c) {
        SeenCells known = seen[c];
        int code = known == null ? SeenCells.UNSEEN : known.code();
        if (code != SeenCells.UNSEEN) {
            requireNonNull(columns[c]).putCode(line, code);
        }
        return code != SeenCells.UNSEEN;
    }

    private void putWord(int line, int c, String word) {
        int code = requireNonNull(columns[c]).putWord(line, word);
        if (seen[c] == null && columns.length <= MAX_REMEMBERED_COLUMNS) {
            seen[c] = new SeenCells(cells);
        }
        if (seen[c] != null) {
            seen[c].remember(code);
        }
    }

    private double styledNumber(int line, RawColumn column, String cell) {
        NumberStyle.Plain plain = NumberStyle.read(cell, column.mark());
        if (column.mark() == DecimalMarks.UNKNOWN
                && cell.indexOf(',') >= 0
                && NumberStyle.read(cell, (byte) ',') != null) {
            throw plain == null
                    ? new LateDecimalComma()
                    : DecimalMarks.ambiguous(file.path(), table.firstLine() + line, column.name(), cell);
        }
        if (plain == null) {
            return Double.NaN;
        }
        if (!plain.unit().isEmpty()) {
            column.units().add(plain.unit());
        }
        return Double.parseDouble(plain.text());
    }

    private void requireWellQuoted(int line) {
        if (cells.malformed()) {
            throw table.error(
                    line,
                    "the quote that opens " + Names.quote(cells.text())
                            + " is not closed at the end of its cell.\nClose it, and double any quote inside a quoted cell.");
        }
    }

    private BadInputException wrongWidth(int line, List<String> record) {
        int width = record.size() > columns.length ? record.size() : cells.width();
        String advice = width > columns.length
                ? "A cell that holds the separator, such as a number with a comma, must be in double quotes, and a quote inside it doubled."
                : "Give every row all its cells, with an empty one or NA for a missing value, or delete the line.";
        return table.error(
                line,
                "the row has " + width + (width == 1 ? " cell, but " : " cells, but ")
                        + (file.columns().isEmpty() ? "the header" : "data.columns") + " has " + columns.length + ": "
                        + Names.quote(String.join(String.valueOf((char) layout.separator()), record)) + "\n" + advice);
    }
}
