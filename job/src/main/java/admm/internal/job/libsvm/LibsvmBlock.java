package admm.internal.job.libsvm;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.job.text.Decimal;
import admm.internal.job.text.RecordBlocks;
import admm.internal.job.text.TextFile;
import admm.internal.models.family.Family;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows of one block of a LIBSVM file: on each line a target, then index:value pairs, then perhaps a # comment. */
final class LibsvmBlock {
    private final Path file;
    private final Family.@Nullable TargetRule rule;
    private final Decimal decimal;
    private final double[] targets;
    private final int[] rowStart;
    private final int[] indices;
    private final double[] values;
    private int rows;
    private int size;
    private int line;

    /** {@code firstLine} is the number in the file of the block's first line. */
    LibsvmBlock(Path file, Family family, byte[] bytes, RecordBlocks.Block block, int firstLine, byte newline) {
        this.file = file;
        rule = family.targetRule().orElse(null);
        decimal = new Decimal(bytes);
        int lines = RecordBlocks.count(bytes, block.length(), newline) + 1;
        targets = new double[lines];
        rowStart = new int[lines + 1];
        indices = new int[RecordBlocks.count(bytes, block.length(), (byte) ':')];
        values = new double[indices.length];
        line = firstLine;
        for (int at = 0; at < block.length(); line++) {
            int end = at;
            while (end < block.length() && bytes[end] != newline) {
                end++;
            }
            parseLine(bytes, at, end);
            at = end + 1;
        }
    }

    int rows() {
        return rows;
    }

    double target(int row) {
        return targets[row];
    }

    int entries(int row) {
        return rowStart[row + 1] - rowStart[row];
    }

    /** Copies a row's entries, with their indices as the file has them. */
    void copy(int row, int[] toIndices, double[] toValues, int at) {
        System.arraycopy(indices, rowStart[row], toIndices, at, entries(row));
        System.arraycopy(values, rowStart[row], toValues, at, entries(row));
    }

    private void parseLine(byte[] bytes, int from, int end) {
        int at = skipBlanks(bytes, from, end);
        if (at == end) {
            return;
        }
        targets[rows] = number(bytes, at, at, end, "a target");
        if (rule != null && rule.refuses().test(targets[rows])) {
            throw error("the target is " + Decimal.shown(targets[rows]) + ", but " + rule.reason() + ".");
        }
        boolean rising = true;
        for (at = skipBlanks(bytes, decimal.end(), end); at < end; at = skipBlanks(bytes, decimal.end(), end)) {
            if (end - at > 4
                    && bytes[at] == 'q'
                    && bytes[at + 1] == 'i'
                    && bytes[at + 2] == 'd'
                    && bytes[at + 3] == ':') {
                number(bytes, at, at + 4, end, "a query id");
            } else {
                parseEntry(bytes, at, end);
                rising &= size - 1 == rowStart[rows] || indices[size - 2] < indices[size - 1];
            }
        }
        if (!rising) {
            sortRow();
        }
        rowStart[++rows] = size;
    }

    private void parseEntry(byte[] bytes, int start, int end) {
        int at = start;
        int index = 0;
        while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
            index = Math.min(Limits.MAX_DIMENSION, index * 10 + bytes[at++] - '0');
        }
        if (at == start || at == end || bytes[at] != ':') {
            throw unexpected(bytes, start, end, "index:value");
        }
        if (index == Limits.MAX_DIMENSION) {
            throw unexpected(bytes, start, end, "an index below the limit of " + Limits.MAX_DIMENSION);
        }
        values[size] = number(bytes, start, at + 1, end, "index:value");
        indices[size++] = index;
    }

    private void sortRow() {
        SortedMap<Integer, Double> row = new TreeMap<>();
        for (int at = rowStart[rows]; at < size; at++) {
            if (row.put(indices[at], values[at]) != null) {
                throw error("the index " + indices[at] + " occurs twice. Keep one value.");
            }
        }
        size = rowStart[rows];
        row.forEach((index, value) -> {
            indices[size] = index;
            values[size++] = value;
        });
    }

    private double number(byte[] bytes, int token, int from, int end, String expected) {
        double value = decimal.parse(from, end, '.');
        if (Double.isNaN(value)
                || (decimal.end() < end && !isBlank(bytes[decimal.end()]) && bytes[decimal.end()] != '#')) {
            throw unexpected(bytes, token, end, expected);
        }
        return value;
    }

    private static int skipBlanks(byte[] bytes, int from, int end) {
        int at = from;
        while (at < end && isBlank(bytes[at])) {
            at++;
        }
        return at < end && bytes[at] == '#' ? end : at;
    }

    private static boolean isBlank(byte b) {
        return b >= 0 && b <= ' ';
    }

    private BadInputException unexpected(byte[] bytes, int from, int end, String expected) {
        int to = from;
        while (to < end && !isBlank(bytes[to])) {
            to++;
        }
        return error(
                "expected " + expected + ", but found " + Names.quote(TextFile.decode(bytes, from, to))
                        + ".\nA LIBSVM line is like '1 3:0.5 7:-2', with any number in place of an unknown target. For a table, set data.format = csv.");
    }

    private BadInputException error(String message) {
        return new BadInputException(file + ", line " + line + ": " + message);
    }
}
