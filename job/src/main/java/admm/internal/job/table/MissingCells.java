package admm.internal.job.table;

import admm.internal.core.Names;
import admm.internal.models.schema.Levels;
import com.typesafe.config.ConfigUtil;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The cells that stand for a missing value in one column. */
final class MissingCells {
    /** SAS and Stata write the point. */
    private static final Set<String> USUAL = Set.of(
            "", ".", "NA", "NaN", "?", "null", "NULL", "Null", "nan", "NAN", "N/A", "n/a", "#N/A", "<NA>", "\\N");

    private final Set<String> words = new HashSet<>(USUAL);
    private final double[] numbers;
    private final List<String> levels;

    /**
     * @param codes what the job calls missing in this column
     * @param levels what the job or the model calls a value of it, such as NA for North America
     */
    MissingCells(List<String> codes, List<String> levels) {
        this.levels = levels;
        levels.stream().filter(level -> !level.isEmpty()).forEach(words::remove);
        words.addAll(codes);
        numbers = codes.stream()
                .filter(Levels::isNumber)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    boolean has(String cell) {
        return words.contains(cell);
    }

    /** Whether the job or the model calls the cell a value of this column. */
    boolean isLevel(String cell) {
        return levels.stream().anyMatch(cell::equalsIgnoreCase);
    }

    /** Whether some numbers, such as −999, are missing. */
    boolean hasNumbers() {
        return numbers.length > 0;
    }

    boolean has(double value) {
        for (double missing : numbers) {
            if (value == missing) {
                return true;
            }
        }
        return false;
    }

    /** SAS and Stata tell reasons apart by .a to .z, and SAS has ._ too. */
    static boolean isLettered(String cell) {
        return cell.length() == 2 && cell.matches("\\.[A-Za-z_]");
    }

    /** Makes .a to .z missing in a column that has been read, unless they look like levels such as .c beside .txt. */
    void dropLettered(RawTable table, RawColumn column, List<String> notes) {
        List<String> lettered = column.words().stream()
                .filter(word -> isLettered(word) && !levels.contains(word))
                .sorted()
                .toList();
        if (lettered.isEmpty()) {
            return;
        }
        List<String> others =
                column.words().stream().filter(word -> !isLettered(word)).toList();
        boolean endings = others.stream().anyMatch(word -> word.startsWith(".") && !Levels.isNumber(word))
                || (others.isEmpty()
                        && levels.isEmpty()
                        && column.kind() != ColumnRequest.Kind.NUMBERS
                        && table.find(line -> !Double.isNaN(column.number(line))) < 0);
        String where = table.file() + ": " + Names.list(lettered) + " in column " + Names.quote(column.name());
        if (endings) {
            notes.add(where + " are read as levels. If they stand for missing values, list them in data.missing.");
        } else {
            column.keepWords(line -> !lettered.contains(column.word(line)));
            column.markGap();
            notes.add(where + " are read as missing values, as in SAS and Stata."
                    + (others.isEmpty() ? "" : " If they are levels, list all levels in model.levels."));
        }
    }

    /** The setting that makes a cell missing in its own column alone. */
    static String setting(String column, String cell) {
        return "data.missing { " + (column.matches("[A-Za-z]\\w*") ? column : ConfigUtil.quoteString(column)) + " = ["
                + (Levels.isNumber(cell) ? cell : ConfigUtil.quoteString(cell)) + "] }";
    }
}
