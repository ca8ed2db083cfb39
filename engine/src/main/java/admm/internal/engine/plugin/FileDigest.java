package admm.internal.engine.plugin;

import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A fingerprint of a file of any size. It guards against mistakes, not forgery. */
final class FileDigest {
    private static final int BLOCK_BYTES = 1 << 20;

    private FileDigest() {}

    static String of(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String digest = "";
            for (byte[] block = in.readNBytes(BLOCK_BYTES); block.length > 0; block = in.readNBytes(BLOCK_BYTES)) {
                digest = Digests.of(digest + Digests.of(block));
            }
            return digest;
        } catch (IOException unreadable) {
            throw new BadInputException(file + " cannot be read: " + unreadable, unreadable);
        }
    }
}
