package admm.internal.engine.records;

import static java.util.Objects.requireNonNull;

import admm.internal.core.FileErrors;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes that leave a file whole or untouched. */
public final class Disk {
    static final String PARTIAL = ".partial";

    private Disk() {}

    public static void write(Path file, String text) throws IOException {
        replace(file, text.getBytes(StandardCharsets.UTF_8), false);
    }

    /** A durable write also survives a power cut. */
    static void replace(Path file, byte[] content, boolean durable) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + PARTIAL);
        try {
            try (FileChannel channel = FileChannel.open(
                    partial,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING)) {
                Channels.newOutputStream(channel).write(content);
                if (durable) {
                    channel.force(true);
                }
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            IOException explained = new IOException("Cannot write " + FileErrors.explain(file, failure), failure);
            try {
                Files.deleteIfExists(partial);
            } catch (IOException also) {
                explained.addSuppressed(also);
            }
            throw explained;
        }
        // Only POSIX systems can open a folder, and so make the new name durable.
        if (durable && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel folder =
                    FileChannel.open(requireNonNull(file.toAbsolutePath().getParent()))) {
                folder.force(true);
            }
        }
    }
}
