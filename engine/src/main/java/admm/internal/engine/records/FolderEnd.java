package admm.internal.engine.records;

import admm.internal.engine.node.EndStore;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends a run in its folder, in an order that can be cut anywhere.
 *
 * <p>The coordinator stores the results, then the ending, and only then tells the other nodes. Each of them stores the
 * ending before it confirms it. So a node that has no ending goes on from the last checkpoint, and one that has it repeats
 * it. A process marks its folder as finished last of all, and from then on the same command means a new run.
 */
public final class FolderEnd implements EndStore {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    private final RunFolder folder;
    private final Recorder recorder;
    private final boolean coordinates;
    private final int maxRounds;
    private final @Nullable Ending earlier;
    private volatile @Nullable Ending unstored;
    private volatile boolean confirmed = true;

    public FolderEnd(RunFolder folder, Recorder recorder, boolean coordinates, int maxRounds) {
        this.folder = folder;
        this.recorder = recorder;
        this.coordinates = coordinates;
        this.maxRounds = maxRounds;
        this.earlier = folder.endToRepeat(maxRounds).orElse(null);
        if (earlier == null) {
            folder.markRunning();
        }
    }

    @Override
    public Optional<Ending> earlier() {
        return Optional.ofNullable(earlier)
                .map(end -> new Ending(end.cause(), "The run had ended before this start. " + end.message()));
    }

    @Override
    public Ending keep(Ending ending, boolean tookPart) {
        recorder.failure().ifPresent(this::failToStore);
        if (!ending.cause().isFinal() || earlier != null) {
            return ending;
        }
        if (folder.isFresh() && !tookPart) {
            return new Ending(
                    Ending.Cause.BAD_INPUT,
                    "The coordinator is ending an earlier run, in which this node's new folder had no part."
                            + "\nFor a new run, start all nodes again once it has ended.");
        }
        if (unstored == null && folder.isOfNode()) {
            try {
                folder.markEnded(ending, maxRounds);
            } catch (IOException unwritable) {
                if (coordinates) {
                    failToStore(unwritable.getMessage());
                } else {
                    LOG.warn(unwritable.getMessage());
                }
            }
        }
        return unstored().orElse(ending);
    }

    /** Why the run has to go on although the solver has ended, if so. */
    public Optional<Ending> unstored() {
        return Optional.ofNullable(unstored);
    }

    private void failToStore(@Nullable String why) {
        unstored = new Ending(
                Ending.Cause.BAD_INPUT,
                why + "\nThe coordinator has printed the end of the run, but could not store it. Make room, and "
                        + (folder.isOfNode() ? "give the same commands again on all nodes." : "go on with --resume."));
    }

    @Override
    public void noteUnconfirmed(List<String> nodes) {
        // After a repeat they have most likely heard it from the earlier process.
        confirmed = nodes.isEmpty() || earlier != null || !folder.isOfNode();
        if (!confirmed && folder.endToRepeat(maxRounds).isPresent()) {
            LOG.warn(
                    "The end is not confirmed by node {}. To tell it, give the same command again there and here.",
                    String.join(" and node ", nodes));
        }
    }

    /** The last thing that a process does. */
    public void finish(Ending ending) throws IOException {
        if (ending.cause() == Ending.Cause.BAD_INPUT && !recorder.state().hasStarted()) {
            folder.discard();
        } else if (ending.cause().isFinal() && confirmed) {
            folder.markFinished();
        }
    }
}
