package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.job.text.Decimal;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.Levels;
import java.util.List;
import java.util.regex.Pattern;

/** Refuses columns that could be read, but not as what the user would expect. */
public final class ColumnChecks {
    /** Compiled only for a table that needs it. */
    private static final class Dates {
        static final Pattern PATTERN = Pattern.compile(
                "(?i)(\\d{1,4}([-/.])\\d{1,2}\\2\\d{1,4}|\\d{1,2}:\\d\\d|\\d{1,2}[- .]+MONTH[- .,]+\\d{2,4}|MONTH[ .]+\\d{1,2},? \\d{4})([ T:,].*)?"
                        .replace("MONTH", "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"));
    }

    private ColumnChecks() {}

    static void apply(RawTable table, List<String> notes) {
        for (RawColumn column : table.columns()) {
            if (column.kind() == ColumnRequest.Kind.LABELS && column.overflowed()) {
                throw new BadInputException("Column " + Names.quote(column.name()) + " of " + table.file()
                        + " has more than the limit of " + Limits.MAX_DIMENSION + " different values.");
            }
            if (column.kind() != ColumnRequest.Kind.LABELS && column.isText()) {
                requireOneKind(table, column);
                requireCategories(table, column);
            }
            if (column.units().size() > 1) {
                throw new BadInputException("Column " + Names.quote(column.name()) + " of " + table.file()
                        + " mixes the units " + Names.list(column.units()) + ". Convert its values to one unit.");
            }
            if (column.units().contains("%")) {
                notes.add(table.file() + ": percentages in column " + Names.quote(column.name())
                        + " are read as fractions, 5% as 0.05.");
            }
        }
    }

    private static void requireOneKind(RawTable table, RawColumn column) {
        if (column.kind() == ColumnRequest.Kind.EITHER && !column.hasNumberIn(table.isRow())) {
            return;
        }
        int[] words = table.rows(line -> !column.word(line).isEmpty());
        int[] numbers = table.rows(line -> !Double.isNaN(column.number(line)));
        String name = "column " + Names.quote(column.name());
        String word = column.word(words[0]);
        String categorical = column.kind() == ColumnRequest.Kind.EITHER
                ? " If the column holds categories, add it to model.categorical."
                : "";
        if (column.kind() == ColumnRequest.Kind.EITHER && numbers.length < words.length) {
            throw table.error(
                    numbers[0],
                    name + " holds text such as " + Names.quote(word) + ", but here the number "
                            + Decimal.shown(column.number(numbers[0])) + ".\nCorrect it." + categorical);
        }
        String advice = "Correct it, or set " + MissingCells.setting(column.name(), word)
                + " if it stands for a missing value.";
        if (word.matches("(?i)(grand |sub)?totals?:?|sum|mean|average")) {
            advice = "Delete the row if it sums up the others.";
        } else if (NumberStyle.read(word, (byte) (column.mark() == ',' ? '.' : ',')) != null) {
            advice = "The other numbers have another decimal mark. Write all with a point, or all with a comma.";
        } else if (numbers.length == 0 && holdsClasses(column.takeLabels(words).labels())) {
            advice = adviceForClasses(table, column, word);
        } else if (words[0] == 0 && words[words.length - 1] == words.length - 1 && mayHoldLabels(table)) {
            advice += "\nIf the line holds labels or units, delete it, or name all columns in data.columns and set"
                    + " data.skip-lines = " + (table.firstLine() + words.length - 1) + ".";
        }
        throw table.error(
                words[0], name + " holds " + Names.quote(word) + ", which is not a number.\n" + advice + categorical);
    }

    /** One word in every row is more likely a mark for a missing value, unless it is a yes or a no. */
    private static boolean holdsClasses(List<String> labels) {
        return labels.size() > 1 || BinaryOutcome.areAnswers(labels);
    }

    private static String adviceForClasses(RawTable table, RawColumn column, String word) {
        if (!table.columns(ColumnRequest.TARGET).contains(column)) {
            return "The column has no number at all. Write its values as numbers, or name another column.";
        }
        String advice = "The column has no number at all. For two classes set model.loss = logistic, and for more"
                + " multinomial or ordinal.";
        if (!BinaryOutcome.areAnswers(List.of(word))) {
            return advice;
        }
        String name = column.name().matches("\\p{L}[\\w.]*") ? column.name() : "`" + column.name() + "`";
        return advice + "\nTo fit it as 1 and 0 with this loss, write the formula as I(" + name
                + (BinaryOutcome.isYes(word) ? " == " : " != ") + Names.quote(word) + ") ~ …";
    }

    /** A label may be a number, such as a year, but a line with several is a row with a faulty cell. */
    private static boolean mayHoldLabels(RawTable table) {
        return table.columns().stream()
                        .filter(column -> !Double.isNaN(column.number(0)))
                        .count()
                <= 1;
    }

    /** Refused here, the values of an id or of free text never leave the site. */
    private static void requireCategories(RawTable table, RawColumn column) {
        if (column.wordCount() <= Levels.MAX_UNDECLARED
                && column.words().stream().noneMatch(ColumnChecks::isDate)) {
            return;
        }
        List<String> labels = column.takeLabels(
                        table.rows(line -> !column.word(line).isEmpty()))
                .labels();
        long levels = labels.stream().map(Levels::key).distinct().count();
        if (levels > Levels.MAX_UNDECLARED || column.overflowed()) {
            throw Levels.tooMany(column.name(), " of " + table.file(), "over " + Levels.MAX_UNDECLARED, labels.get(0));
        }
        if (labels.stream().allMatch(ColumnChecks::isDate)) {
            throw new BadInputException("Column " + Names.quote(column.name()) + " of " + table.file()
                    + " holds dates or times, such as " + Names.quote(labels.get(0))
                    + ".\nTurn them into numbers, leave the column out of the model, or add it to model.categorical.");
        }
    }

    private static boolean isDate(String word) {
        return word.chars().anyMatch(Character::isDigit)
                && Dates.PATTERN.matcher(word).matches();
    }
}
