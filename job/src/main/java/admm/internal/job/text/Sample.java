package admm.internal.job.text;

import admm.internal.core.BadInputException;
import admm.internal.job.DataFile;
import java.io.IOException;
import java.io.InputStream;

/**
 * The first whole lines of a file, from which its dialect is told.
 *
 * @param from where the lines that the job does not skip begin
 * @param newline the byte that ends a line; a carriage return before a line feed is just a blank
 */
public record Sample(byte[] bytes, int from, int to, byte newline) {
    private static final int FIRST_BYTES = 1 << 16;
    private static final int WANTED_LINES = 60;

    public static Sample of(DataFile file) {
        for (int size = FIRST_BYTES; ; size *= 4) {
            byte[] bytes;
            try (InputStream in = TextFile.open(file)) {
                bytes = in.readNBytes(size);
            } catch (IOException e) {
                throw TextFile.unreadable(file.path(), e);
            }
            byte newline = newline(bytes);
            boolean whole = bytes.length < size;
            if (whole
                    || RecordBlocks.count(bytes, bytes.length, newline) > file.skipLines() + WANTED_LINES
                    || size >= RecordBlocks.MAX_LINE_BYTES) {
                return cut(
                        file, bytes, whole ? bytes.length : RecordBlocks.afterLastLine(bytes, size, newline), newline);
            }
        }
    }

    /** Line ends inside quotes do not vote: a spreadsheet ends rows in one way, and lines within a cell in another. */
    private static byte newline(byte[] bytes) {
        if (RecordBlocks.count(bytes, bytes.length, (byte) '\r') == 0) {
            return '\n';
        }
        int leadOfReturns = 0;
        boolean quoted = false;
        for (int i = 0; i < Math.min(bytes.length, FIRST_BYTES); i++) {
            quoted ^= bytes[i] == '"';
            if (!quoted && bytes[i] == '\n') {
                leadOfReturns--;
            } else if (!quoted
                    && bytes[i] == '\r'
                    && (i + 1 == bytes.length || (bytes[i + 1] != '\n' && bytes[i + 1] != '\r'))) {
                leadOfReturns++;
            }
        }
        return (byte) (leadOfReturns > 0 ? '\r' : '\n');
    }

    private static Sample cut(DataFile file, byte[] bytes, int to, byte newline) {
        if (to == 0 && bytes.length > 0) {
            throw RecordBlocks.lineTooLong(file.path(), 1);
        }
        int from = 0;
        for (int skipped = 0; skipped < file.skipLines() && from < to; from++) {
            skipped += bytes[from] == newline ? 1 : 0;
        }
        if (from == to) {
            throw new BadInputException(file.path()
                    + (to == 0 ? " is empty." : " has nothing left after data.skip-lines = " + file.skipLines() + "."));
        }
        return new Sample(bytes, from, to, newline);
    }

    public Cells cells(int start, byte separator) {
        return new Cells(bytes, start, to, separator, newline);
    }

    /** The number of the line that holds a position, counted from 1. */
    public int lineAt(int position) {
        return 1 + RecordBlocks.count(bytes, position, newline);
    }
}
