package admm.internal.hub.service;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file, piece by piece, as it crosses a connection. */
public final class FileParts {
    /** Well within a message, and short enough that a job's rounds do not wait long behind it. */
    public static final int BYTES = 512 << 10;

    private FileParts() {}

    /** Fewer than {@link #BYTES} only at the file's end. */
    public static byte[] read(Path file, long offset) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return Channels.newInputStream(channel.position(Math.max(0, offset)))
                    .readNBytes(BYTES);
        }
    }
}
