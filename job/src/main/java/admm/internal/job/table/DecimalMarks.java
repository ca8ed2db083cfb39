package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.text.Cells;
import admm.internal.job.text.Sample;
import admm.internal.models.schema.Levels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells each column's decimal mark from the first rows. 1,5 and 1,234.5 speak for themselves, but 1,234 does not: its
 * column decides, or else the rest of the file, or else the user.
 */
final class DecimalMarks {
    /** Nothing has told yet. Such a column is read with a point, until a comma turns up. */
    static final byte UNKNOWN = 0;

    /** So many cells of a column are proof enough. */
    private static final int ENOUGH = 20;

    private final DataFile file;
    private final byte separator;
    private final int[] points;
    private final int[] commas;
    private final @Nullable String[] doubtful;
    private final int[] doubtfulLines;
    /** A column's first cell with a decimal comma. */
    private final @Nullable String[] withComma;

    private final int[] withCommaLines;
    private final CommaCells[] commaCells;
    private final List<String> doubts = new ArrayList<>();

    private boolean anyPoint;
    private boolean anyComma;
    /**
     * Whether the file's numbers have points. Among semicolons, tabs or bars only the model's numbers count, since a
     * European file may well have codes such as 250.1.
     */
    private boolean ofPoints;
    /** Whether a column has decimal commas that cannot be lists of answers. */
    private final boolean sureOfComma;

    /** {@code wanted} is null for a column that is not read, and {@code levels} are those it is known to have. */
    DecimalMarks(
            DataFile file,
            Sample sample,
            TableLayout layout,
            ColumnRequest.@Nullable Want[] wanted,
            IntFunction<List<String>> levels,
            List<String> notes) {
        this.file = file;
        separator = layout.separator();
        int width = layout.names().size();
        points = new int[width];
        commas = new int[width];
        doubtful = new String[width];
        doubtfulLines = new int[width];
        withComma = new String[width];
        withCommaLines = new int[width];
        commaCells = new CommaCells[width];
        Arrays.fill(commaCells, CommaCells.RISING_PAIRS);
        int[] seen = new int[width];
        Cells cells = sample.cells(layout.start(), separator);
        int firstLine = sample.lineAt(layout.start());
        for (int c = 0;
                file.decimal() == DataFile.DecimalMark.AUTO && cells.hasRecord();
                c = cells.recordEnded() ? 0 : c + 1) {
            int line = firstLine + cells.lines();
            cells.next();
            if (c < width && seen[c] < ENOUGH && cells.hasMark()) {
                seen[c] += weigh(c, wanted[c], cells.text(), line) ? 1 : 0;
            }
        }
        sureOfComma = IntStream.range(0, width).anyMatch(c -> commas[c] > 0 && commaCells[c] == CommaCells.NUMBERS);
        for (int c = 0; c < width; c++) {
            ColumnRequest.Want want = wanted[c];
            String cell = withComma[c];
            if (want == null || cell == null || commas[c] <= points[c]) {
                continue;
            }
            if (want.kind() == ColumnRequest.Kind.LABELS && staysLabel(c, want, cell, levels.apply(c))) {
                commas[c] = 0;
                points[c] = 1;
            } else if (want.kind() != ColumnRequest.Kind.LABELS && points[c] == 0) {
                checkNumbers(c, want, cell, notes);
            }
        }
        anyComma = IntStream.of(commas).anyMatch(count -> count > 0);
    }

    /** Returns whether the cell is a number under only one of the marks. */
    private boolean weigh(int column, ColumnRequest.@Nullable Want want, String cell, int line) {
        boolean point = NumberStyle.isNumber(cell, (byte) '.');
        boolean comma = NumberStyle.isNumber(cell, (byte) ',');
        boolean numeric = want != null && want.kind() != ColumnRequest.Kind.LABELS;
        ofPoints |= point && !comma && (numeric || separator == ',');
        if (separator == ',' && !numeric && !(comma && !point && want != null && isTarget(want))) {
            return point != comma;
        }
        if (point && comma && doubtful[column] == null) {
            doubtful[column] = cell;
            doubtfulLines[column] = line;
        } else if (point && !comma) {
            points[column]++;
            anyPoint = true;
        } else if (comma && !point) {
            if (commas[column]++ == 0) {
                withComma[column] = cell;
                withCommaLines[column] = line;
            }
            commaCells[column] = commaCells[column].and(CommaCells.of(cell));
        }
        return point != comma;
    }

    private static boolean isTarget(ColumnRequest.Want want) {
        return want.key().equals(ColumnRequest.TARGET);
    }

    /** In a category 1,2 is a label if the job or the file's points say so. A target of 0,1 and 0,6 holds shares. */
    private boolean staysLabel(int column, ColumnRequest.Want want, String cell, List<String> levels) {
        if (levels.stream().anyMatch(level -> level.indexOf(',') >= 0 && NumberStyle.read(level, (byte) ',') != null)) {
            return true;
        }
        return !sureOfComma
                && (ofPoints || separator == ',')
                && (commaCells[column] == CommaCells.RISING_PAIRS || !isTarget(want))
                && Levels.index(levels).find(cell.replace(',', '.')) < 0;
    }

    /** Cells that may be lists of answers are refused if both they and the file look so, and doubted if one does. */
    private void checkNumbers(int column, ColumnRequest.Want want, String cell, List<String> notes) {
        String where = file.path() + ", line " + withCommaLines[column] + ": " + Names.quote(cell) + " in column "
                + Names.quote(want.name());
        boolean open = want.kind() == ColumnRequest.Kind.EITHER && !sureOfComma;
        boolean rising = commaCells[column] == CommaCells.RISING_PAIRS;
        if (open && rising && ofPoints) {
            throw new BadInputException(where + " has a comma, but the file's other numbers have a decimal point.\n"
                    + "If it lists several answers, add the column to model.categorical. If it is one number, write"
                    + " it with a point.");
        } else if (open && (rising || ofPoints || separator == ',')) {
            doubts.add(mayBeAnswers(want.name()));
        } else if (ofPoints) {
            notes.add(where + " is read with a decimal comma, though other numbers have a point.");
        }
    }

    static String mayBeAnswers(String column) {
        return "column " + Names.quote(column) + " is read with a decimal comma, so that 1,2 would be 1.2. If it lists"
                + " several answers, add it to model.categorical. Otherwise write it with a point, or set"
                + " data.decimal = comma if no number of the job has a decimal point.";
    }

    List<String> doubts() {
        return doubts;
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
