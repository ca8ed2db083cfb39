package admm.internal.coordinator.checkpoint;

import admm.internal.core.BadInputException;
import admm.internal.protocol.checkpoint.CheckpointFiles;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.problem.Trials;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Stores how far the trials have come. Agents keep nothing from one trial to the next, so only the coordinator writes. */
public final class TrialCheckpoints {
    private final CheckpointFiles files;
    private final String key;
    private int lastSaved;

    /** The state after a number of trials. */
    public record Progress(int trials, int exchanges, Trials.State state) {}

    /** The key changes with the job, the data, and what the coordinates stand for. */
    public TrialCheckpoints(Store store, String key) {
        this.files = new CheckpointFiles(store, "trials");
        this.key = key;
    }

    /** Damaged entries only cost time, as the same trials give the same bits again. */
    public Optional<Progress> newest(Consumer<String> warn) {
        for (int trials : stored()) {
            try {
                Progress progress = files.read(key, trials, Progress.class, in -> {
                            throw changed();
                        })
                        .orElseThrow(TrialCheckpoints::changed);
                lastSaved = trials;
                return Optional.of(progress);
            } catch (IOException unreadable) {
                warn.accept(String.valueOf(unreadable.getMessage()));
            }
        }
        return Optional.empty();
    }

    /** Keeps the entry before it too. */
    public void save(Progress progress) throws IOException {
        files.write(key, progress.trials(), progress);
        int before = lastSaved;
        lastSaved = progress.trials();
        files.deleteUnless(trials -> trials == before || trials == lastSaved);
    }

    private List<Integer> stored() {
        try {
            return files.rounds();
        } catch (IOException unreadable) {
            throw new BadInputException(String.valueOf(unreadable.getMessage()), unreadable);
        }
    }

    private static BadInputException changed() {
        return new BadInputException("The job or its data has changed since the checkpoint of the penalty path, so the"
                + " run cannot go on from it.\nUndo the change, or start a new run with another --out.");
    }
}
