package admm.internal.cli.certs;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemWriter;

/** Writes new PEM files into one folder. It never overwrites, and a key is private from its first byte. */
final class PemFiles {
    static final String KEY = "PRIVATE KEY";
    static final String CERTIFICATE = "CERTIFICATE";
    static final String REQUEST = "CERTIFICATE REQUEST";

    private PemFiles() {}

    /** To be called before the first write, so that a refusal leaves nothing half made. */
    static void requireAbsent(Path... files) {
        for (Path file : files) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(
                        file + " already exists, and is never overwritten.\nMove it away, or name another folder.");
            }
        }
    }

    static void write(Path file, String label, List<byte[]> blocks) {
        boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
        FileAttribute<?>[] mode = posix && label.equals(KEY)
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
        try {
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            try (SeekableByteChannel channel = Files.newByteChannel(
                            file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), mode);
                    PemWriter writer = new PemWriter(Channels.newWriter(channel, StandardCharsets.US_ASCII))) {
                for (byte[] block : blocks) {
                    writer.writeObject(new PemObject(label, block));
                }
            }
        } catch (IOException failure) {
            throw new BadInputException("Cannot write " + FileErrors.explain(file, failure), failure);
        }
    }
}
