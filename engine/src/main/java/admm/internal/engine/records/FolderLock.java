package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps other processes out of a run folder. The system lets go of it when a process dies, though the file stays. */
final class FolderLock implements AutoCloseable {
    static final String NAME = "run.lock";

    private final Path file;
    private final FileChannel channel;

    FolderLock(Path folder) throws IOException {
        file = folder.resolve(NAME);
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean held;
        try {
            held = channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            held = false;
        }
        if (!held) {
            channel.close();
            throw new BadInputException(
                    "Another process is running in " + folder + ". Wait for it, or name another folder with --out.");
        }
    }

    @Override
    public void close() throws IOException {
        try (FileChannel held = channel) {
            if (held.isOpen()) {
                Files.deleteIfExists(file);
            }
        }
    }
}
