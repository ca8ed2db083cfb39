package admm.internal.job.text;

import admm.internal.core.BadInputException;
import admm.internal.job.DataFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A file cut into blocks of whole records.
 *
 * <p>The file is read twice. The first pass only finds the cuts and counts the lines. So the second can parse blocks
 * on all cores, straight into arrays of their final size, and each block knows its own line numbers.
 */
public final class RecordBlocks {
    public static final int MAX_LINE_BYTES = 16 << 20;
    static final int MAX_LINES = 1_000_000_000;
    /** The separator of a format that has no quotes. */
    public static final byte UNQUOTED = 0;

    private static final int BLOCK_BYTES = 1 << 18;
    private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

    /** {@code firstLine} counts from 0 at the start of the first block. */
    public record Block(int index, int length, int firstLine, int lines) {}

    /** Called from several threads. The bytes are only lent. */
    public interface Parser {
        void parse(Block block, byte[] bytes);
    }

    private final DataFile source;
    private final Path file;
    private final int start;
    private final List<Block> blocks = new ArrayList<>();
    private int lines;
    private int nextBlock;

    private RecordBlocks(DataFile source, int start) {
        this.source = source;
        this.file = source.path();
        this.start = start;
    }

    /** Cuts the file from the position {@code start} of its sample. */
    public static RecordBlocks of(DataFile source, Sample sample, int start, byte separator) {
        Path file = source.path();
        RecordBlocks cut = new RecordBlocks(source, start);
        byte newline = sample.newline();
        try (InputStream in = cut.open()) {
            byte[] buffer = new byte[BLOCK_BYTES];
            int size = in.readNBytes(buffer, 0, buffer.length);
            while (size == buffer.length) {
                int end = afterLastRecord(buffer, separator, newline);
                if (end > 0) {
                    cut.add(end, count(buffer, end, newline));
                    size -= end;
                    System.arraycopy(buffer, end, buffer, 0, size);
                } else if (size >= MAX_LINE_BYTES) {
                    throw lineTooLong(file, sample.lineAt(start) + cut.lines);
                } else {
                    buffer = Arrays.copyOf(buffer, 2 * size);
                }
                size += in.readNBytes(buffer, size, buffer.length - size);
            }
            while (size > 0 && (buffer[size - 1] == '\n' || buffer[size - 1] == '\r')) {
                size--;
            }
            if (size > 0) {
                cut.add(size, count(buffer, size, newline) + 1);
            }
            return cut;
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    public int lines() {
        return lines;
    }

    public int size() {
        return blocks.size();
    }

    /** If blocks fail, the failure of the earliest is thrown, whatever the timing. */
    public void parse(Parser parser) {
        Throwable[] failures = new Throwable[blocks.size()];
        nextBlock = 0;
        try (InputStream in = open()) {
            List<Thread> helpers = new ArrayList<>();
            for (int n = Math.min(blocks.size(), Runtime.getRuntime().availableProcessors()); n > 1; n--) {
                Thread helper = new Thread(() -> work(in, parser, failures), "data-reader");
                helper.start();
                helpers.add(helper);
            }
            work(in, parser, failures);
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException("interrupted while reading " + file));
        }
        for (Throwable failure : failures) {
            if (failure instanceof IOException e) {
                throw TextFile.unreadable(file, e);
            } else if (failure instanceof RuntimeException e) {
                throw e;
            } else if (failure instanceof Error e) {
                throw e;
            }
        }
    }

    private void work(InputStream in, Parser parser, Throwable[] failures) {
        byte[] buffer = new byte[0];
        int index = 0;
        try {
            while (true) {
                Block block;
                synchronized (this) {
                    if (nextBlock >= blocks.size()) {
                        return;
                    }
                    index = nextBlock++;
                    block = blocks.get(index);
                    if (buffer.length < block.length()) {
                        buffer = new byte[Math.max(BLOCK_BYTES, block.length())];
                    }
                    if (in.readNBytes(buffer, 0, block.length()) < block.length()) {
                        throw changed(file);
                    }
                }
                parser.parse(block, buffer);
            }
        } catch (IOException | RuntimeException | Error e) {
            synchronized (this) {
                failures[index] = e;
                nextBlock = blocks.size();
            }
        }
    }

    private InputStream open() throws IOException {
        InputStream in = TextFile.open(source);
        in.readNBytes(start);
        return in;
    }

    private void add(int length, int count) {
        blocks.add(new Block(blocks.size(), length, lines, count));
        lines += count;
        if (lines > MAX_LINES) {
            throw new BadInputException(file + " has more than the limit of " + MAX_LINES + " lines. Split it.");
        }
    }

    private static int afterLastRecord(byte[] buffer, byte separator, byte newline) {
        int end = afterLastLine(buffer, buffer.length, newline);
        if (separator == UNQUOTED || count(buffer, end, (byte) '"') == 0) {
            return end;
        }
        Cells cells = new Cells(buffer, 0, end, separator, newline);
        int last = 0;
        while (cells.hasRecord()) {
            cells.next();
            boolean cutOff = cells.malformed() && !cells.hasRecord();
            last = cells.recordEnded() && !cutOff ? cells.position() : last;
        }
        return last;
    }

    static int afterLastLine(byte[] bytes, int size, byte newline) {
        int end = size;
        while (end > 0 && bytes[end - 1] != newline) {
            end--;
        }
        return end;
    }

    /** Compares eight bytes at a time: a byte of the difference is zero where adding 127 to it leaves its top bit off. */
    public static int count(byte[] bytes, int size, byte wanted) {
        ByteBuffer words = ByteBuffer.wrap(bytes);
        long pattern = 0x0101010101010101L * wanted;
        int count = 0;
        int at = 0;
        for (; at < size - 7; at += 8) {
            long difference = words.getLong(at) ^ pattern;
            count += Long.bitCount(~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS));
        }
        for (; at < size; at++) {
            count += bytes[at] == wanted ? 1 : 0;
        }
        return count;
    }

    public static BadInputException changed(Path file) {
        return new BadInputException(file + " changed while it was being read. Try again once it is complete.");
    }

    static BadInputException lineTooLong(Path file, int line) {
        return new BadInputException(file + ", line " + line + ": the line is longer than the limit of "
                + (MAX_LINE_BYTES >> 20) + " MiB, or opens a quote that is never closed.");
    }
}
