package admm.internal.job;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A data file, and what the job says about how it was saved.
 *
 * @param columns the names for a file with no header; empty if it has one
 * @param missing the cells that stand for a missing value, besides the usual ones
 * @param held what is read in place of the file; null for the file itself
 */
public record DataFile(
        Path path,
        List<String> columns,
        int skipLines,
        Separator separator,
        DecimalMark decimal,
        MissingCodes missing,
        @Nullable HeldTable held) {

    public DataFile(
            Path path,
            List<String> columns,
            int skipLines,
            Separator separator,
            DecimalMark decimal,
            MissingCodes missing) {
        this(path, columns, skipLines, separator, decimal, missing, null);
    }

    public DataFile heldAs(HeldTable table) {
        return new DataFile(path, columns, skipLines, separator, decimal, missing, table);
    }
    /** In the order in which they are preferred, where a file could be read with several. */
    public enum Separator {
        AUTO('\0'),
        TAB('\t'),
        SEMICOLON(';'),
        PIPE('|'),
        COMMA(','),
        SPACE(' ');

        private final char symbol;

        Separator(char symbol) {
            this.symbol = symbol;
        }

        public char symbol() {
            return symbol;
        }
    }

    public enum DecimalMark {
        AUTO,
        POINT,
        COMMA
    }

    /** A file about which nothing is said. */
    public static DataFile of(Path path) {
        return new DataFile(path, List.of(), 0, Separator.AUTO, DecimalMark.AUTO, MissingCodes.NONE);
    }
}
