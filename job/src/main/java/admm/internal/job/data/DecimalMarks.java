package admm.internal.job.data;

import admm.internal.core.BadInputException;
import admm.internal.core.data.Names;
import admm.internal.job.DataFile;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells each column's decimal mark from the first rows. 1,5 and 1,234.5 speak for themselves, but 1,234 does not: its
 * column decides, or else the rest of the file, or else the user.
 */
final class DecimalMarks {
    /** Nothing has told yet. Such a column is read with a point, until a comma turns up. */
    static final byte UNKNOWN = 0;

    /** A few cells of a column that agree are proof enough. */
    private static final int ENOUGH = 5;

    private final DataFile file;
    private final byte separator;
    private final int[] points;
    private final int[] commas;
    private final @Nullable String[] doubtful;
    private final int[] doubtfulLines;
    private boolean anyPoint;
    private boolean anyComma;

    /** {@code numeric} tells which columns will be read as numbers, or may be. */
    DecimalMarks(DataFile file, Sample sample, Layout layout, IntPredicate numeric) {
        this.file = file;
        separator = layout.separator();
        int width = layout.names().size();
        points = new int[width];
        commas = new int[width];
        doubtful = new String[width];
        doubtfulLines = new int[width];
        Cells cells = sample.cells(layout.start(), separator);
        int firstLine = sample.lineAt(layout.start());
        for (int c = 0;
                file.decimal() == DataFile.DecimalMark.AUTO && cells.hasRecord();
                c = cells.recordEnded() ? 0 : c + 1) {
            int line = firstLine + cells.lines();
            cells.next();
            if (c < width
                    && points[c] + commas[c] < ENOUGH
                    && cells.hasMark()
                    && (separator != ',' || numeric.test(c))) {
                weigh(c, cells.text(), line);
            }
        }
    }

    private void weigh(int column, String cell, int line) {
        boolean point = NumberStyle.read(cell, (byte) '.') != null;
        boolean comma = NumberStyle.read(cell, (byte) ',') != null;
        if (point && comma && doubtful[column] == null) {
            doubtful[column] = cell;
            doubtfulLines[column] = line;
        } else if (point != comma) {
            (point ? points : commas)[column]++;
            anyPoint |= point;
            anyComma |= comma;
        }
    }

    /** A point, a comma or {@link #UNKNOWN}. */
    byte of(int column) {
        if (file.decimal() != DataFile.DecimalMark.AUTO) {
            return (byte) (file.decimal() == DataFile.DecimalMark.COMMA ? ',' : '.');
        }
        if (points[column] + commas[column] > 0) {
            return (byte) (commas[column] > points[column] ? ',' : '.');
        }
        String cell = doubtful[column];
        boolean bareDot = separator == ',' && cell != null && cell.indexOf('.') >= 0;
        return anyPoint == anyComma || (anyComma && bareDot) ? UNKNOWN : (byte) (anyComma ? ',' : '.');
    }

    /** Refuses 1.234 in a column that nothing decides, if the file is of a kind that often has decimal commas. */
    void requireClear(int column, String name) {
        String cell = doubtful[column];
        if (cell != null && of(column) == UNKNOWN && (anyComma || separator == ';' || separator == '\t')) {
            throw ambiguous(file.path(), doubtfulLines[column], name, cell);
        }
    }

    static BadInputException ambiguous(Path file, int line, String column, String cell) {
        return new BadInputException(
                file + ", line " + line + ": " + Names.quote(cell) + " in column " + Names.quote(column)
                        + " is ambiguous: the mark may be a decimal one, or separate thousands.\nSet data.decimal = point or data.decimal = comma.");
    }
}
