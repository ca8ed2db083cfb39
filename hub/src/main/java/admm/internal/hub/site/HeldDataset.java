package admm.internal.hub.site;

import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import admm.internal.job.DataFile;
import admm.internal.job.HeldTable;
import admm.internal.job.service.SiteSpec;
import admm.internal.job.table.TableReader;
import admm.internal.job.text.RecordBlocks;
import admm.internal.job.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A data set in memory. It is read once, and again when its file has changed; a job keeps the version that it began with. */
final class HeldDataset {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");
    private static final int BLOCK_BYTES = 4 << 20;

    /** The coarsest clock of a file system. A file that is younger could change again and keep its times. */
    private static final Duration CLOCK_STEP = Duration.ofSeconds(2);

    /** One state of the file. */
    record Content(DataFile file, List<String> columns, String digest) {}

    private final SiteSpec.Dataset spec;
    private @Nullable Content content;

    /** Empty while a change could go unseen. */
    private Map<String, Object> stamp = Map.of();

    HeldDataset(SiteSpec.Dataset spec) {
        this.spec = spec;
    }

    SiteSpec.Dataset spec() {
        return spec;
    }

    /** Those that a job may name, as far as they are known. */
    List<String> columns() {
        return content == null ? spec.allowed() : content.columns();
    }

    Content current() {
        Path path = spec.file().path();
        try {
            Map<String, Object> before = stampOf(path);
            if (content != null && !before.isEmpty() && before.equals(stamp)) {
                return content;
            }
            String earlier = content == null ? "" : content.digest();
            content = null;
            Instant settled = Instant.now().minus(CLOCK_STEP);
            Content read = read(path);
            if (!stampOf(path).equals(before)) {
                throw RecordBlocks.changed(path);
            }
            boolean young = before.values().stream()
                    .anyMatch(value -> value instanceof FileTime time
                            && time.toInstant().isAfter(settled)
                            && time.toInstant().isBefore(Instant.now().plus(CLOCK_STEP)));
            stamp = young ? Map.of() : before;
            if (!read.digest().equals(earlier)) {
                LOG.info(
                        "Data set {} is read from {}{}.",
                        spec.name(),
                        path,
                        earlier.isEmpty() ? "" : ", which has changed");
            }
            content = read;
            return read;
        } catch (IOException failure) {
            throw TextFile.unreadable(path, failure);
        }
    }

    /** The time of the last change to the file's entry also catches a copy that keeps its size and its date. */
    private static Map<String, Object> stampOf(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return Map.of();
        }
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        return Files.readAttributes(path, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime");
    }

    private Content read(Path path) throws IOException {
        List<byte[]> blocks = new ArrayList<>();
        try (InputStream in = TextFile.open(path)) {
            for (byte[] block = in.readNBytes(BLOCK_BYTES); block.length > 0; block = in.readNBytes(BLOCK_BYTES)) {
                blocks.add(block);
                if ((long) blocks.size() * BLOCK_BYTES > Runtime.getRuntime().maxMemory() / 2) {
                    throw new BadInputException(path + " takes more than half of the "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB that Java may use, and a site holds it in memory.\nRaise -Xmx in JAVA_OPTS.");
                }
            }
        }
        HeldTable text = new HeldTable(blocks, List.of());
        List<String> all = TableReader.columnsOf(
                spec.file().heldAs(text), spec.allowed(), "site.datasets." + spec.name() + ".allow");
        List<String> allowed = spec.allowed().isEmpty() ? all : spec.allowed();
        return new Content(spec.file().heldAs(new HeldTable(blocks, allowed)), allowed, Digests.of(text.open()));
    }
}
