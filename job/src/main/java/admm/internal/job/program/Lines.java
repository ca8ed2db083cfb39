package admm.internal.job.program;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.job.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A program's file line by line, within the limits on the length of a line and of the whole. */
final class Lines implements AutoCloseable {
    private final Path file;
    private final InputStream in;
    private byte[] buffer = new byte[1 << 14];
    private int start;
    private int filled;
    private long bytesRead;
    private boolean afterReturn;
    private int number;

    Lines(Path file) {
        this.file = file;
        try {
            in = TextFile.open(file);
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    Path file() {
        return file;
    }

    /** Of the last line that was read, from 1. */
    int number() {
        return number;
    }

    /** Null at the end of the file. */
    @Nullable
    String next() {
        if (afterReturn && (start < filled || fill()) && buffer[start] == '\n') {
            start++;
        }
        int length = 0;
        while ((start + length < filled || fill())
                && buffer[start + length] != '\n'
                && buffer[start + length] != '\r') {
            if (++length > Limits.MAX_PROGRAM_LINE_BYTES) {
                throw error(
                        number + 1,
                        "the line is longer than the limit of " + (Limits.MAX_PROGRAM_LINE_BYTES >> 20) + " MiB.");
            }
        }
        if (start == filled) {
            return null;
        }
        String line = TextFile.decode(buffer, start, start + length);
        start += length;
        afterReturn = start < filled && buffer[start++] == '\r';
        number++;
        return line;
    }

    private boolean fill() {
        if (filled == buffer.length) {
            buffer = Arrays.copyOfRange(buffer, start, start + Math.max(buffer.length, 2 * (filled - start)));
            filled -= start;
            start = 0;
        }
        try {
            int count = in.read(buffer, filled, buffer.length - filled);
            if (count < 0) {
                return false;
            }
            filled += count;
            bytesRead += count;
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
        if (bytesRead > Limits.MAX_PROGRAM_BYTES) {
            throw error("the file's text passes the limit of " + (Limits.MAX_PROGRAM_BYTES >> 20)
                    + " MiB. Split the program among more agents.");
        }
        return true;
    }

    String place(int line) {
        return file + ", line " + Math.max(1, line);
    }

    BadInputException error(String message) {
        return error(number, message);
    }

    BadInputException error(int line, String message) {
        return new BadInputException(place(line) + ": " + message);
    }

    /** For what a format allows, but a convex program with linear constraints cannot hold. */
    BadInputException unsupported(int line, String what) {
        return error(
                line,
                what
                        + ".\nadmm solves programs with continuous variables, linear constraints and one linear or convex quadratic objective.");
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }
}
