package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Dropped.Cause;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The wanted columns of a file. Lines are counted from 0 at the first row.
 *
 * @param isRow false for a blank line, a comment, or the rest of a row that spans lines
 * @param firstLine the number in the file of line 0
 * @param passedOver why a line that might have been a row is none; null for a row or a blank line
 * @param wideTitles the titles above line 0 that have the shape of a row
 * @param doubts warnings for the result, where the file could be read in another way
 */
public record RawTable(
        Path file,
        List<Use> uses,
        boolean[] isRow,
        int firstLine,
        @Nullable Cause[] passedOver,
        int wideTitles,
        List<String> doubts) {
    /** A column, and the setting that asked for it. One column may have several uses. */
    public record Use(String key, RawColumn column) {}

    public List<RawColumn> columns() {
        return uses.stream().map(Use::column).distinct().toList();
    }

    public List<RawColumn> columns(String key) {
        return uses.stream()
                .filter(use -> use.key().equals(key))
                .map(Use::column)
                .toList();
    }

    public Optional<RawColumn> column(String key) {
        return columns(key).stream().findFirst();
    }

    /** The first row that passes a test, or −1. */
    int find(IntPredicate test) {
        for (int line = 0; line < isRow.length; line++) {
            if (isRow[line] && test.test(line)) {
                return line;
            }
        }
        return -1;
    }

    public int[] rows(IntPredicate test) {
        int[] rows = new int[isRow.length];
        int count = 0;
        for (int line = 0; line < isRow.length; line++) {
            if (isRow[line] && test.test(line)) {
                rows[count++] = line;
            }
        }
        return count == rows.length ? rows : Arrays.copyOf(rows, count);
    }

    /** The warning leaves the site, so it must not quote a cell. */
    void doubt(String sentences) {
        doubts.add(file.getFileName() + ": " + sentences);
    }

    /** The same rows, with other columns. */
    RawTable with(List<Use> others) {
        return new RawTable(file, others, isRow, firstLine, passedOver, wideTitles, doubts);
    }

    void passOver(int line, Cause cause) {
        isRow[line] = false;
        passedOver[line] = cause;
    }

    Dropped.Tally tallyPassedOver() {
        return Dropped.Tally.of(Stream.concat(
                Collections.nCopies(wideTitles, Cause.TITLE_ROW).stream(),
                Arrays.stream(passedOver).filter(Objects::nonNull)));
    }

    BadInputException error(int line, String message) {
        return new BadInputException(file + ", line " + (firstLine + line) + ": " + message);
    }
}
