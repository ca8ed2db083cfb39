package admm.internal.coordinator.checkpoint;

import admm.internal.coordinator.plan.RunPlan;
import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import admm.internal.protocol.checkpoint.CheckpointFiles;
import admm.internal.protocol.checkpoint.Store;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The coordinator's own entries, which say which checkpoints are whole, and to which job and data they belong. */
public final class CheckpointCommits {
    private final CheckpointFiles files;
    private final RunPlan plan;
    private final String jobDigest;
    private final List<String> dataDigests;
    private final Deque<Integer> committed = new ArrayDeque<>();

    public CheckpointCommits(Store store, RunPlan plan, List<String> dataDigests) {
        this.files = new CheckpointFiles(store, "coordinator");
        this.plan = plan;
        this.jobDigest = plan.spec().digest();
        this.dataDigests = dataDigests;
    }

    /** Tags the nodes' checkpoints, so that those of other jobs or other data are never loaded. */
    String key() {
        return Digests.of(jobDigest + String.join(",", dataDigests));
    }

    /** The readable checkpoints by round. Refuses those of another job or other data, which a new start would erase. */
    public NavigableMap<Integer, ControllerState> readable(Consumer<String> warn) {
        NavigableMap<Integer, ControllerState> found = new TreeMap<>();
        List<Integer> rounds = rounds();
        for (int round : rounds) {
            try {
                Commit entry = files.read(jobDigest, round, Commit.class, in -> Format1.read(in, plan))
                        .orElseThrow(() -> changed("The job, its --rate or its --warm-start has", round));
                requireSameData(entry, round);
                found.put(round, entry.state());
            } catch (IOException unreadable) {
                warn.accept(String.valueOf(unreadable.getMessage()));
            }
        }
        if (found.isEmpty() && !rounds.isEmpty()) {
            throw lost(rounds.get(0), List.of());
        }
        return found;
    }

    /** Whether some entry is of the plan's problem itself, and not of one that a screen chose. Format 1 knew no screen. */
    public boolean anyIsOfThisProblem() {
        return rounds().stream().anyMatch(this::isOfThisProblem);
    }

    private boolean isOfThisProblem(int round) {
        try {
            return files.read(jobDigest, round, Commit.class, in -> Format1.read(in, plan))
                    .filter(entry -> entry.meaning() == null || meaning().equals(entry.meaning()))
                    .isPresent();
        } catch (IOException unreadable) {
            // Reading the checkpoints tells of it.
            return false;
        }
    }

    private void requireSameData(Commit entry, int round) {
        boolean isFormat1 = entry.meaning() == null;
        if (isFormat1 && !plan.problem().revisions().isEmpty()) {
            throw readDifferently(round, ": " + String.join("; ", plan.problem().revisions()));
        }
        List<String> before = entry.dataDigests();
        for (int agent = 0; agent < dataDigests.size(); agent++) {
            if (before.size() != dataDigests.size() || !before.get(agent).equals(dataDigests.get(agent))) {
                String name = plan.network().name(agent);
                throw isFormat1
                        ? readDifferently(
                                round,
                                ", unless the data of agent " + name
                                        + " has changed since: that agent now has other rows or values")
                        : changed("The data of agent " + name + " has", round);
            }
        }
        if (!isFormat1 && !meaning().equals(entry.meaning())) {
            throw changed("The model's columns or levels, in the files or as this version reads them, have", round);
        }
    }

    private String meaning() {
        return Digests.of(plan.problem().meaning());
    }

    static BadInputException readDifferently(int round, String how) {
        return new BadInputException("This version of admm reads the job differently from the one that wrote the"
                + " checkpoint of round " + round + how + ".\nThe run cannot go on from it, and the checkpoint is kept."
                + " Start a new run with another --out.");
    }

    /** Starting over would erase the other nodes' checkpoints, when perhaps one node is only in the wrong folder. */
    static BadInputException lost(int round, List<String> nodesWithout) {
        String cause = nodesWithout.isEmpty()
                ? "no checkpoint is whole. Nothing was deleted.\nRestore the files."
                : "that checkpoint is missing or damaged on node " + String.join(" and node ", nodesWithout)
                        + ". Nothing was deleted.\nStart the nodes again, each with --resume and the run folder that it had.";
        return new BadInputException("The run had reached round " + round + ", but " + cause
                + " To start over instead, give the coordinator a new folder with --out, or move its old one away.");
    }

    void resumedFrom(int round) {
        committed.add(round);
    }

    /** The last two committed rounds, which no node may delete. */
    int[] kept() {
        return committed.stream().mapToInt(Integer::intValue).toArray();
    }

    void commit(int round, ControllerState state) throws IOException {
        files.write(jobDigest, round, new Commit(dataDigests, meaning(), state));
        committed.add(round);
        if (committed.size() > 2) {
            committed.remove();
        }
        files.deleteUnless(committed::contains);
    }

    private List<Integer> rounds() {
        try {
            return files.rounds();
        } catch (IOException unreadable) {
            throw new BadInputException(String.valueOf(unreadable.getMessage()), unreadable);
        }
    }

    private static BadInputException changed(String what, int round) {
        return new BadInputException(what + " changed since the checkpoint of round " + round
                + ", so the run cannot go on from it.\nUndo the change, or start a new run with another --out.");
    }
}
