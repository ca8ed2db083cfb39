package admm.internal.engine.records;

import static java.util.Objects.requireNonNull;

import admm.internal.core.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Writes that leave a file whole or untouched. */
public final class Disk {
    static final String PARTIAL = ".partial";

    private Disk() {}

    public static void write(Path file, String text) throws IOException {
        replace(file, text.getBytes(StandardCharsets.UTF_8), false);
    }

    public static void writeDurably(Path file, String text) throws IOException {
        replace(file, text.getBytes(StandardCharsets.UTF_8), true);
    }

    /** Makes a folder within a run's, unless it is there. */
    public static void makeFolder(Path folder) throws IOException {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                syncName(folder);
            }
        } catch (IOException failure) {
            throw new IOException("Cannot make " + FileErrors.explain(folder, failure), failure);
        }
    }

    public static void syncIfPossible(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(false);
        } catch (IOException failure) {
            LoggerFactory.getLogger(Disk.class).debug("The end of {} may not survive a power cut", file, failure);
        }
    }

    /** Frees the room of writes that a crash cut short, in a folder and those directly in it. */
    static void deletePartialFiles(Path folder) {
        try (Stream<Path> files = Files.walk(folder, 2)) {
            for (Path file :
                    files.filter(found -> found.toString().endsWith(PARTIAL)).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException failure) {
            LoggerFactory.getLogger(Disk.class).debug("Partial files stay, and do no harm", failure);
        }
    }

    /** A durable write also survives a power cut. */
    public static void replace(Path file, byte[] content, boolean durable) throws IOException {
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
        if (durable) {
            syncName(file);
        }
    }

    /**
     * Only POSIX systems can open a folder, and so make a new name in it durable. A failure is not the write's: the file is
     * in place, and a caller that took it for absent would delete what it depends on.
     */
    public static void syncName(Path file) {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel folder =
                    FileChannel.open(requireNonNull(file.toAbsolutePath().getParent()))) {
                folder.force(true);
            } catch (IOException failure) {
                LoggerFactory.getLogger(Disk.class).debug("The name of {} may not survive a power cut", file, failure);
            }
        }
    }
}
