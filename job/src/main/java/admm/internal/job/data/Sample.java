package admm.internal.job.data;

import admm.internal.core.BadInputException;
import admm.internal.job.DataFile;
import admm.internal.job.text.TextFile;
import java.io.IOException;
import java.io.InputStream;

/**
 * The first whole lines of a file, from which its dialect is told.
 *
 * @param from where the lines that the job does not skip begin
 * @param newline the byte that ends a line; a carriage return before a line feed is just a blank
 */
record Sample(byte[] bytes, int from, int to, byte newline) {
    private static final int FIRST_BYTES = 1 << 16;
    private static final int WANTED_LINES = 60;

    static Sample of(DataFile file) {
        for (int size = FIRST_BYTES; ; size *= 4) {
            byte[] bytes;
            try (InputStream in = TextFile.open(file.path())) {
                bytes = in.readNBytes(size);
            } catch (IOException e) {
                throw TextFile.unreadable(file.path(), e);
            }
            int feeds = Blocks.count(bytes, bytes.length, (byte) '\n');
            int returns = Blocks.count(bytes, bytes.length, (byte) '\r');
            byte newline = (byte) (returns > 2 * feeds + 1 || (feeds == 0 && returns > 0) ? '\r' : '\n');
            boolean whole = bytes.length < size;
            if (whole
                    || (newline == '\n' ? feeds : returns) > file.skipLines() + WANTED_LINES
                    || size >= Blocks.MAX_LINE_BYTES) {
                return cut(file, bytes, whole ? bytes.length : Blocks.afterLastLine(bytes, size, newline), newline);
            }
        }
    }

    private static Sample cut(DataFile file, byte[] bytes, int to, byte newline) {
        if (to == 0 && bytes.length > 0) {
            throw Blocks.lineTooLong(file.path(), 1);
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

    Cells cells(int start, byte separator) {
        return new Cells(bytes, start, to, separator, newline);
    }

    /** The number of the line that holds a position, counted from 1. */
    int lineAt(int position) {
        return 1 + Blocks.count(bytes, position, newline);
    }
}
