package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.text.Cells;
import admm.internal.job.text.Sample;
import admm.internal.models.schema.Levels;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

    /** How a form lists the boxes that were ticked. */
    private static final Pattern TWO_ANSWERS = Pattern.compile("(\\d{1,2}),([1-9]\\d?)");

    private final DataFile file;
    private final byte separator;
    private final int[] points;
    private final int[] commas;
    private final @Nullable String[] doubtful;
    private final int[] doubtfulLines;
    /** A column's first cell with a decimal comma. */
    private final @Nullable String[] withComma;

    private final int[] withCommaLines;
    /** Whether each such cell of a column could be two answers as well. */
    private final boolean[] likeAnswers;

    private boolean anyPoint;
    private boolean anyComma;
    /** Whether a column has decimal commas that cannot be lists of answers. */
    private final boolean sureOfComma;

    /** {@code numeric} tells which columns will be read as numbers, or may be. */
    DecimalMarks(DataFile file, Sample sample, TableLayout layout, IntPredicate numeric) {
        this.file = file;
        separator = layout.separator();
        int width = layout.names().size();
        points = new int[width];
        commas = new int[width];
        doubtful = new String[width];
        doubtfulLines = new int[width];
        withComma = new String[width];
        withCommaLines = new int[width];
        likeAnswers = new boolean[width];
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
        sureOfComma = IntStream.range(0, width).anyMatch(c -> commas[c] > 0 && !likeAnswers[c]);
        anyComma &= sureOfComma || !anyPoint;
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
            if (comma && commas[column] == 1) {
                withComma[column] = cell;
                withCommaLines[column] = line;
            }
            if (comma) {
                likeAnswers[column] = (commas[column] == 1 || likeAnswers[column]) && couldBeAnswers(cell);
            }
        }
    }

    private static boolean couldBeAnswers(String cell) {
        Matcher answers = TWO_ANSWERS.matcher(cell);
        return answers.matches() && !answers.group(1).equals(answers.group(2));
    }

    /**
     * In a file of decimal points, 1,2 may be two answers. It stays a label in a category, and is refused where the
     * column's kind is open. Any other guess at a comma is told.
     *
     * @param levels those that the column is known to have
     */
    void settleCommas(int column, ColumnRequest.Want want, Supplier<List<String>> levels, List<String> notes) {
        String cell = withComma[column];
        if (cell == null || commas[column] <= points[column]) {
            return;
        }
        boolean inDoubt = likeAnswers[column] && !sureOfComma;
        String where = file.path() + ", line " + withCommaLines[column] + ": " + Names.quote(cell) + " in column "
                + Names.quote(want.name());
        if (want.kind() == ColumnRequest.Kind.LABELS) {
            Names known = Levels.index(levels.get());
            if (known.find(cell) >= 0 || (inDoubt && anyPoint && known.find(cell.replace(',', '.')) < 0)) {
                commas[column] = 0;
                points[column] = 1;
            }
        } else if (points[column] > 0) {
            // The cell with a point will be refused, as no number in this column.
            return;
        } else if (inDoubt && anyPoint && want.kind() == ColumnRequest.Kind.EITHER) {
            throw new BadInputException(where + " has a comma, but the file's other numbers have a decimal point.\n"
                    + "If it lists several answers, add the column to model.categorical. If it is one number, write"
                    + " it with a point.");
        } else if (anyPoint || (inDoubt && separator == ',')) {
            notes.add(where + " is read with a decimal comma"
                    + (anyPoint ? ", though other numbers have a point." : ".")
                    + (want.kind() == ColumnRequest.Kind.EITHER
                            ? " If it lists several answers, add the column to model.categorical."
                            : ""));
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
