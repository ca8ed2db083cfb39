package admm.internal.hub.service;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The folder of a service's jobs, which one process has at a time. */
public final class ServiceFolder implements AutoCloseable {
    private final FileChannel lock;

    public ServiceFolder(Path path) {
        try {
            Files.createDirectories(path);
            lock = FileChannel.open(path.resolve("serve.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new BadInputException(
                        "Another process serves from " + path + ". Stop it, or name another folder with the key runs.");
            }
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot use the folder " + FileErrors.explain(path, failure) + "\nName another with the key runs.",
                    failure);
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
