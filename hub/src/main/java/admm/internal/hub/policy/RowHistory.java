package admm.internal.hub.policy;

import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import admm.internal.engine.records.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sets of rows from which a site has answered, since two answers from nearly the same rows give away the others.
 *
 * <p>A set is the sorted fingerprints of its rows' lines, so that it outlasts a file that grows or is sorted anew. Each is
 * one file, whose name holds its size and its digest.
 */
public final class RowHistory {
    private static final int FORMAT = 1;
    private static final Pattern NAME = Pattern.compile("(\\d{1,10})-(\\p{XDigit}{64})\\.rows");

    private final Path folder;

    public RowHistory(Path folder) {
        this.folder = folder;
    }

    /** Refuses rows that differ from an earlier set's, but by fewer than {@code least}. */
    public synchronized void requireApart(long[] rows, int least) {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path file : files.toList()) {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches() && Math.abs(Long.parseLong(name.group(1)) - rows.length) < least) {
                    int apart = difference(rows, read(file, name.group(2)));
                    if (apart > 0 && apart < least) {
                        throw new Refusal(
                                Refusal.Rule.MIN_DIFFERENCE,
                                "the model's usable rows differ too little from those of an earlier job");
                    }
                }
            }
        } catch (IOException unreadable) {
            throw unusable(unreadable);
        }
    }

    /** Checks them once more, as another job may have come between, and stores them. */
    public synchronized void add(long[] rows, int least) {
        requireApart(rows, least);
        ByteBuffer bytes =
                ByteBuffer.allocate(Integer.BYTES + rows.length * Long.BYTES).putInt(FORMAT);
        bytes.asLongBuffer().put(rows);
        Path file = folder.resolve(rows.length + "-" + Digests.of(bytes.array()) + ".rows");
        try {
            if (!Files.exists(file)) {
                Disk.makeFolder(folder);
                Disk.replace(file, bytes.array(), true);
            }
        } catch (IOException unwritable) {
            throw unusable(unwritable);
        }
    }

    private static Refusal unusable(IOException failure) {
        return new Refusal(
                Refusal.Rule.MIN_DIFFERENCE,
                "it cannot use its record of earlier jobs' rows",
                new BadInputException(String.valueOf(failure.getMessage()), failure));
    }

    private static long[] read(Path file, String digest) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        if (!Digests.of(bytes.array()).equals(digest) || bytes.getInt() != FORMAT) {
            throw new IOException(
                    file + " is damaged, or of a newer version. Restore it, or delete it to forget its job.");
        }
        long[] rows = new long[bytes.remaining() / Long.BYTES];
        bytes.asLongBuffer().get(rows);
        return rows;
    }

    /** The rows that are in one and not in the other. Equal rows count as often as they occur. */
    private static int difference(long[] first, long[] second) {
        int common = 0;
        int i = 0;
        int j = 0;
        while (i < first.length && j < second.length) {
            int order = Long.compare(first[i], second[j]);
            common += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return first.length + second.length - 2 * common;
    }
}
