package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.core.Words;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The folder of one node's part in one run. It is never taken over by another run, nor by two processes at once. */
public final class RunFolder implements AutoCloseable {
    public static final String RESULT = "result.json";

    private static final int FORMAT = 1;
    /** Rises with each version that makes another digest of some unchanged job. The first release stored none. */
    private static final int JOB_READING = 2;

    private static final String READING = "reading";
    private static final String MARKER = "run.json";
    private static final String LOCK = "run.lock";
    private static final String LOG = "run.log";

    /** Whose folder it is: the job's digest, and the node's name or "" for a whole run. */
    public record Owner(String job, String node) {}

    private final Path path;
    private final Owner owner;
    private final boolean fresh;
    private final boolean madeHere;
    private final FileChannel lock;

    private RunFolder(Path path, Owner owner, boolean fresh) {
        this.path = path;
        this.owner = owner;
        this.fresh = fresh;
        this.madeHere = !Files.exists(path);
        try {
            Files.createDirectories(path);
            lock = lock(path);
            mark(false);
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot use the run folder " + FileErrors.explain(path, failure) + "\nName another with --out.",
                    failure);
        }
    }

    public static RunFolder create(Path path, Owner owner) {
        if (!isVacant(path)) {
            boolean canGoOn = belongsTo(path, owner) && !hasConverged(path);
            throw new BadInputException(
                    path + " already exists, and is never overwritten.\nName a new folder with --out"
                            + (canGoOn ? ", or go on with its run with --resume." : "."));
        }
        return new RunFolder(path, owner, true);
    }

    /** A new folder under {@code parent}, named after the time. */
    public static RunFolder createUnder(Path parent, String label, Owner owner) {
        String stem =
                DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).format(LocalDateTime.now(ZoneOffset.UTC))
                        + "-" + label;
        try {
            Files.createDirectories(parent);
            for (int copy = 1; ; copy++) {
                Path path = parent.resolve(copy == 1 ? stem : stem + "-" + copy);
                if (!Files.exists(path)) {
                    return new RunFolder(path, owner, true);
                }
            }
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot make a run folder under " + FileErrors.explain(parent, failure) + "\nName one with --out.",
                    failure);
        }
    }

    public static RunFolder resume(Path path, Owner owner) {
        if (!Files.exists(path.resolve(MARKER))) {
            throw new BadInputException(path + " holds no run to resume. To start one, leave out --resume"
                    + (isVacant(path) ? "." : ", and name a new folder with --out."));
        }
        if (!marker(path).text("job").equals(owner.job())) {
            if (!marker(path).has(READING) || marker(path).number(READING) != JOB_READING) {
                throw new BadInputException("The run in " + path + " began under another version of admm, and cannot go"
                        + " on. Either this version reads the job differently, as it does some network files, or the"
                        + " job has changed since.\nUndo any change, or start a new run with another --out.");
            }
            throw new BadInputException(
                    "The job has changed since the run in " + path
                            + " began, so that run cannot go on.\nUndo the change, or start a new run with another --out. Only solver.max-rounds and the run and nodes sections may differ.");
        }
        String node = marker(path).text("node");
        if (!node.equals(owner.node())) {
            throw new BadInputException(path
                    + (node.isEmpty()
                            ? " holds a whole run, not one node's part. Go on with `admm run --resume --out " + path
                                    + "`."
                            : " holds node " + node + "'s part of a run. Go on with `admm node --name " + node
                                    + " --resume --out " + path + "`, and resume the other nodes too."));
        }
        if (hasConverged(path)) {
            throw new BadInputException(
                    "The run in " + path + " has converged already. Its result is in " + RESULT + ".");
        }
        return new RunFolder(path, owner, false);
    }

    private static boolean hasConverged(Path path) {
        try {
            return result(path).text("status").equals(Words.of(RunStatus.CONVERGED));
        } catch (BadInputException absentOrDamaged) {
            return false;
        }
    }

    /** The owner's newest folder under {@code parent}. */
    public static Optional<Path> newestUnder(Path parent, Owner owner) {
        if (!Files.isDirectory(parent)) {
            return Optional.empty();
        }
        try (Stream<Path> folders = Files.list(parent)) {
            return folders.filter(folder -> belongsTo(folder, owner)).max(Comparator.naturalOrder());
        } catch (IOException failure) {
            throw new BadInputException("Cannot list " + FileErrors.explain(parent, failure), failure);
        }
    }

    public static boolean isUnfinished(Path path, Owner owner) {
        return belongsTo(path, owner) && !marker(path).flag("finished");
    }

    public static StoredJson result(Path folder) {
        return StoredJson.read(folder.resolve(RESULT), "the result of a run", ResultDocument.FORMAT);
    }

    public Path path() {
        return path;
    }

    public Path log() {
        return path.resolve(LOG);
    }

    /** Whether this process began the run, rather than resumed it. */
    public boolean isFresh() {
        return fresh;
    }

    public static Store checkpointsIn(Path folder) {
        return new FileStore(folder.resolve("checkpoints"));
    }

    /** A node that restarts goes on by itself with a run that is not finished. */
    public void markFinished() {
        try {
            mark(true);
        } catch (IOException unwritable) {
            LoggerFactory.getLogger("admm.run").warn(unwritable.getMessage());
        }
    }

    private void mark(boolean finished) throws IOException {
        Disk.write(
                path.resolve(MARKER),
                new Json()
                        .put("format", FORMAT)
                        .put("job", owner.job())
                        .put(READING, JOB_READING)
                        .put("node", owner.node())
                        .put("finished", finished)
                        .toString());
    }

    /** Takes back a fresh folder whose job was refused, so that the corrected job can have its name. */
    public void discard() throws IOException {
        if (!fresh) {
            return;
        }
        try (Stream<Path> files = Files.list(path)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.equals(MARKER) || name.equals(LOCK) || name.equals(LOG) || name.matches("jvm-\\d+\\.log")) {
                    Files.delete(file);
                }
            }
        }
        if (madeHere && isVacant(path)) {
            Files.delete(path);
        }
    }

    @Override
    public void close() throws IOException {
        try (FileChannel held = lock) {
            if (held.isOpen()) {
                Files.deleteIfExists(path.resolve(LOCK));
            }
        }
    }

    private static FileChannel lock(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean held;
        try {
            held = channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            held = false;
        }
        if (!held) {
            channel.close();
            throw new BadInputException(
                    "Another process is running in " + path + ". Wait for it, or name another folder with --out.");
        }
        return channel;
    }

    private static boolean isVacant(Path path) {
        try (Stream<Path> files = Files.list(path)) {
            return files.findAny().isEmpty();
        } catch (IOException notAFolder) {
            return !Files.exists(path);
        }
    }

    private static boolean belongsTo(Path path, Owner owner) {
        try {
            StoredJson marker = marker(path);
            return new Owner(marker.text("job"), marker.text("node")).equals(owner);
        } catch (BadInputException notARunFolder) {
            return false;
        }
    }

    private static StoredJson marker(Path path) {
        return StoredJson.read(path.resolve(MARKER), "the marker of a run folder", FORMAT);
    }
}
