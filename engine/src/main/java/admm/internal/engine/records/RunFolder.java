package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.core.Words;
import admm.internal.protocol.Ending;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The folder of one node's part in one run. It is never taken over by another run, nor by two processes at once. */
public final class RunFolder implements AutoCloseable {
    public static final String RESULT = "result.json";

    public static final String LOG = "run.log";
    private static final String CHECKPOINTS = "checkpoints";

    /** What a start that died or found the disk full can leave. It does not make a folder taken. */
    private static final Set<String> LEFTOVERS = Set.of(FolderLock.NAME, RunMarker.NAME + Disk.PARTIAL);

    /** What a run writes before its first round. */
    private static final Pattern FIRST_FILES = Pattern.compile("run\\.(json|json\\.copy|lock|log)|jvm-\\d+\\.log");

    /** Whose folder it is: the job's digest, and the node's name or "" for a whole run. */
    public record Owner(String job, String node) {}

    private final Path path;
    private final Owner owner;
    private final boolean fresh;
    private final boolean madeHere;
    private final FolderLock lock;

    /** Null while it is lost, and the checkpoints have yet to show whose they are. */
    private volatile @Nullable RunMarker marker;

    private RunFolder(Path path, Owner owner, boolean fresh, @Nullable RunMarker marker) throws IOException {
        this.path = path;
        this.owner = owner;
        this.fresh = fresh;
        this.marker = marker;
        this.madeHere = !Files.exists(path);
        Files.createDirectories(path);
        this.lock = new FolderLock(path);
    }

    public static RunFolder create(Path path, Owner owner) {
        if (isUnmarked(path, owner)) {
            throw new BadInputException(
                    path.resolve(RunMarker.NAME)
                            + " is damaged or missing, so it is not known whose run the folder holds. Nothing was changed.\nTo go on with that run, add --resume. To start a new one, move the folder away.");
        }
        if (!isVacant(path)) {
            boolean canGoOn = belongsTo(path, owner) && (isUnfinished(path, owner) || !hasConverged(path));
            throw new BadInputException(
                    path + " already exists, and is never overwritten.\nName a new folder with --out"
                            + (canGoOn ? ", or go on with its run with --resume." : "."));
        }
        return begin(path, owner);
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
                    return begin(path, owner);
                }
            }
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot make a run folder under " + FileErrors.explain(parent, failure) + "\nName one with --out.",
                    failure);
        }
    }

    private static RunFolder begin(Path path, Owner owner) {
        try {
            RunFolder folder = new RunFolder(path, owner, true, null);
            try {
                folder.mark(RunMarker.running(owner));
            } catch (IOException unwritable) {
                folder.discard();
                folder.close();
                throw new BadInputException(
                        unwritable.getMessage()
                                + "\nMake room and give the same command again, or name another folder with --out.",
                        unwritable);
            }
            return folder;
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot use the run folder " + FileErrors.explain(path, failure) + "\nName another with --out.",
                    failure);
        }
    }

    /** Needs no room on the disk. */
    public static RunFolder resume(Path path, Owner owner) {
        RunMarker marker = RunMarker.read(path, owner).orElse(null);
        if (marker != null) {
            requireOwner(path, marker, owner);
        } else if (!isUnmarked(path, owner)) {
            throw new BadInputException(path + " holds no run to resume. To start one, leave out --resume"
                    + (isVacant(path) ? "." : ", and name a new folder with --out."));
        }
        boolean finished = marker == null ? owner.node().isEmpty() : marker.finished() && marker.end() == null;
        if (finished && hasConverged(path)) {
            throw new BadInputException(
                    "The run in " + path + " has converged already. Its result is in " + RESULT + ".");
        }
        try {
            RunFolder folder = new RunFolder(path, owner, false, marker);
            Disk.deletePartialFiles(path);
            return folder;
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot use the run folder " + FileErrors.explain(path, failure)
                            + "\nMend that, and give the same command again.",
                    failure);
        }
    }

    private static void requireOwner(Path path, RunMarker marker, Owner owner) {
        if (!marker.owner().job().equals(owner.job())) {
            if (marker.reading() != RunMarker.JOB_READING) {
                throw new BadInputException("The run in " + path + " began under another version of admm, and cannot go"
                        + " on. Either this version reads the job differently, as it does some network files, or the"
                        + " job has changed since.\nUndo any change, or start a new run with another --out.");
            }
            throw new BadInputException(
                    "The job has changed since the run in " + path
                            + " began, so that run cannot go on.\nUndo the change, or start a new run with another --out. Only solver.max-rounds and the run and nodes sections may differ.");
        }
        String node = marker.owner().node();
        if (!node.equals(owner.node())) {
            throw new BadInputException(path
                    + (node.isEmpty()
                            ? " holds a whole run, not one node's part. Go on with `admm run --resume --out " + path
                                    + "`."
                            : " holds node " + node + "'s part of a run. Go on with `admm node --name " + node
                                    + " --resume --out " + path + "`, and resume the other nodes too."));
        }
    }

    private static boolean hasConverged(Path path) {
        try {
            return result(path).text("status").equals(Words.of(RunStatus.CONVERGED));
        } catch (BadInputException absentOrDamaged) {
            return false;
        }
    }

    public static boolean isUnfinished(Path path, Owner owner) {
        return ownMarker(path, owner).filter(own -> !own.finished()).isPresent();
    }

    static boolean belongsTo(Path path, Owner owner) {
        return ownMarker(path, owner).isPresent();
    }

    private static Optional<RunMarker> ownMarker(Path path, Owner owner) {
        try {
            return RunMarker.read(path, owner).filter(marker -> marker.owner().equals(owner));
        } catch (BadInputException ofANewerVersion) {
            return Optional.empty();
        }
    }

    /** Whether a run was here, whose marker and its copy are lost. */
    static boolean isUnmarked(Path path, Owner owner) {
        return (Files.exists(path.resolve(RunMarker.NAME))
                        || (Files.exists(path.resolve(CHECKPOINTS)) && Files.exists(path.resolve(LOG))))
                && RunMarker.read(path, owner).isEmpty();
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
        return new FileStore(folder.resolve(CHECKPOINTS), List.of(folder.resolve(Recorder.CONVERGENCE)));
    }

    boolean isOfNode() {
        return !owner.node().isEmpty();
    }

    /** A run that has converged stays so. Any other goes on once it is finished, or may take more rounds. */
    Optional<Ending> endToRepeat(int maxRounds) {
        RunMarker known = marker;
        boolean unfinished = known != null && !known.finished();
        return Optional.ofNullable(known)
                .map(RunMarker::end)
                .filter(end ->
                        end.ending().cause() == Ending.Cause.DONE || (unfinished && end.maxRounds() == maxRounds))
                .map(RunMarker.KeptEnd::ending);
    }

    /** Also mends a damaged marker from its copy. */
    void markRunning() {
        if (!fresh && marker != null) {
            markIfPossible(RunMarker.running(owner));
        }
    }

    void markEnded(Ending ending, int maxRounds) throws IOException {
        mark(new RunMarker(owner, RunMarker.JOB_READING, new RunMarker.KeptEnd(ending, maxRounds), false));
    }

    /** A node that restarts goes on by itself with a run that is not finished. */
    public void markFinished() {
        RunMarker known = marker;
        markIfPossible(new RunMarker(owner, RunMarker.JOB_READING, known == null ? null : known.end(), true));
    }

    private void markIfPossible(RunMarker next) {
        try {
            mark(next);
        } catch (IOException unwritable) {
            LoggerFactory.getLogger("admm.run").warn(unwritable.getMessage());
        }
    }

    private void mark(RunMarker next) throws IOException {
        next.write(path);
        marker = next;
    }

    /** Takes back a fresh folder that holds no work, so that a job that was refused can have its name once corrected. */
    public void discard() throws IOException {
        if (!fresh || !namesIn(path).stream().allMatch(FIRST_FILES.asMatchPredicate())) {
            return;
        }
        // The marker goes last, as a folder with other files and no marker could be neither resumed nor used again.
        for (String name : namesIn(path)) {
            if (!name.equals(RunMarker.NAME)) {
                Files.delete(path.resolve(name));
            }
        }
        Files.deleteIfExists(path.resolve(RunMarker.NAME));
        if (madeHere) {
            Files.delete(path);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    public static boolean isVacant(Path path) {
        try {
            return LEFTOVERS.containsAll(namesIn(path));
        } catch (IOException notAFolder) {
            return !Files.exists(path);
        }
    }

    private static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        }
    }
}
