package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.protocol.checkpoint.CheckpointFiles;
import admm.internal.protocol.checkpoint.Store;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Checkpoints as files: a magic word, the format, the content, and a CRC-32C of all that. */
public final class FileStore implements Store {

    private static final int MAGIC = 0x41444D4D;
    private static final int HEADER_BYTES = 2 * Integer.BYTES;
    private static final String SUFFIX = ".checkpoint";

    private final Path folder;
    private final List<Path> logs;

    public FileStore(Path folder) {
        this(folder, List.of());
    }

    /** The logs are synced before each write, so that a power cut never leaves a checkpoint that is ahead of them. */
    FileStore(Path folder, List<Path> logs) {
        this.folder = folder;
        this.logs = logs;
    }

    @Override
    public List<String> list() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(SUFFIX))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new IOException("Cannot list " + FileErrors.explain(folder, failure), failure);
        }
    }

    @Override
    public Entry read(String name) throws IOException {
        Path file = folder.resolve(name + SUFFIX);
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (IOException failure) {
            throw new IOException("Cannot read the checkpoint " + FileErrors.explain(file, failure), failure);
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int end = bytes.length - Integer.BYTES;
        if (end < HEADER_BYTES || buffer.getInt() != MAGIC || buffer.getInt(end) != checksum(bytes, end)) {
            throw new IOException("The checkpoint " + file + " is damaged, and is passed over.");
        }
        int format = buffer.getInt();
        if (format > CheckpointFiles.FORMAT) {
            // Not passed over as if damaged: the run would then replace it.
            throw new BadInputException("The checkpoint " + file + " has format " + format
                    + ", which is newer than this version reads. Upgrade admm.");
        }
        return new Entry(format, Arrays.copyOfRange(bytes, HEADER_BYTES, end));
    }

    @Override
    public void write(String name, Entry entry) throws IOException {
        byte[] content = entry.content();
        ByteBuffer buffer = ByteBuffer.allocate(HEADER_BYTES + content.length + Integer.BYTES)
                .putInt(MAGIC)
                .putInt(entry.format())
                .put(content);
        buffer.putInt(checksum(buffer.array(), buffer.position()));
        logs.stream().filter(Files::exists).forEach(Disk::syncIfPossible);
        Disk.makeFolder(folder);
        Disk.replace(folder.resolve(name + SUFFIX), buffer.array(), true);
    }

    @Override
    public void delete(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name + SUFFIX));
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
