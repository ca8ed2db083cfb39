package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses a node's folder, so that the same command goes on with a run that is not finished. */
public final class NodeFolders {
    private NodeFolders() {}

    /** The folder that the user named. */
    public static RunFolder at(Path path, RunFolder.Owner owner, boolean resume) {
        return resume || RunFolder.isUnfinished(path, owner)
                ? RunFolder.resume(path, owner)
                : RunFolder.create(path, owner);
    }

    /** The owner's newest folder under {@code parent}, or a new one. */
    public static RunFolder under(Path parent, RunFolder.Owner owner, boolean resume) {
        Optional<Path> newest = newestUnder(parent, owner);
        if (newest.isEmpty() && resume) {
            throw new BadInputException(
                    "There is no run of this job and node under " + parent + " to resume. Name its folder with --out.");
        }
        return newest.filter(path -> resume || RunFolder.isUnfinished(path, owner) || RunFolder.isUnmarked(path, owner))
                .map(path -> at(path, owner, resume))
                .orElseGet(() -> RunFolder.createUnder(parent, owner.node(), owner));
    }

    private static Optional<Path> newestUnder(Path parent, RunFolder.Owner owner) {
        if (!Files.isDirectory(parent)) {
            return Optional.empty();
        }
        try (Stream<Path> folders = Files.list(parent)) {
            return folders.filter(folder -> mayBelongTo(folder, owner)).max(Comparator.naturalOrder());
        } catch (IOException failure) {
            throw new BadInputException("Cannot list " + FileErrors.explain(parent, failure), failure);
        }
    }

    /** A folder whose marker is lost goes by its name, or a new run would begin beside its checkpoints unnoticed. */
    private static boolean mayBelongTo(Path folder, RunFolder.Owner owner) {
        String ownName = "\\d+-\\d+-" + Pattern.quote(owner.node()) + "(-\\d+)?";
        return RunFolder.belongsTo(folder, owner)
                || (String.valueOf(folder.getFileName()).matches(ownName) && RunFolder.isUnmarked(folder, owner));
    }
}
