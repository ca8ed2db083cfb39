package admm.internal.engine.cost;

import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The digest of a file that the user named. */
public final class FileDigest {
    private FileDigest() {}

    public static String of(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Digests.of(in);
        } catch (IOException unreadable) {
            throw new BadInputException(file + " cannot be read: " + unreadable, unreadable);
        }
    }
}
