package admm.internal.coordinator;

import admm.internal.core.BadInputException;
import admm.internal.core.network.Network;
import admm.internal.protocol.store.Digests;
import admm.internal.protocol.store.Shelf;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import admm.internal.protocol.store.Store;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The coordinator's own checkpoints. Its entry for a round is written after every node has confirmed its own, and so
 * commits the checkpoint.
 */
final class Ledger {
    private final Shelf shelf;
    private final Network network;
    private final String jobDigest;
    private final List<String> dataDigests;
    private final Reading reading;
    private final Consumer<String> warn;
    private final Deque<Integer> committed = new ArrayDeque<>();

    Ledger(
            Store store,
            Network network,
            String jobDigest,
            List<String> dataDigests,
            Reading reading,
            Consumer<String> warn) {
        this.shelf = new Shelf(store, "coordinator");
        this.network = network;
        this.jobDigest = jobDigest;
        this.dataDigests = dataDigests;
        this.reading = reading;
        this.warn = warn;
    }

    /** Tags the nodes' checkpoints, so that those of other jobs or other data are never loaded. */
    String key() {
        return Digests.of(jobDigest + String.join(",", dataDigests));
    }

    /** The readable checkpoints by round. Refuses those of another job or other data, which a new start would erase. */
    NavigableMap<Integer, StateReader> readable() {
        NavigableMap<Integer, StateReader> found = new TreeMap<>();
        List<Integer> rounds = rounds();
        for (int round : rounds) {
            try {
                StateReader entry = shelf.read(jobDigest, round)
                        .orElseThrow(() -> changed("The job, its --rate or its --warm-start has", round));
                requireSameData(entry.list(StateReader::text), round);
                found.put(round, entry);
            } catch (IOException unreadable) {
                warn.accept(String.valueOf(unreadable.getMessage()));
            }
        }
        if (found.isEmpty() && !rounds.isEmpty()) {
            throw lost(rounds.get(0), List.of());
        }
        return found;
    }

    /** An entry lists the agents' digests, and then that of the reading, which the first release did not write. */
    private void requireSameData(List<String> stored, int round) {
        boolean firstRelease = !Reading.isDigest(stored.get(stored.size() - 1));
        List<String> before = firstRelease ? stored : stored.subList(0, stored.size() - 1);
        if (firstRelease && !reading.revisions().isEmpty()) {
            throw readDifferently(round, ": " + String.join("; ", reading.revisions()));
        }
        for (int agent = 0; agent < dataDigests.size(); agent++) {
            if (before.size() != dataDigests.size() || !before.get(agent).equals(dataDigests.get(agent))) {
                String name = network.name(agent);
                throw firstRelease
                        ? readDifferently(
                                round,
                                ", unless the data of agent " + name + " has changed since: that agent now has other"
                                        + " rows or values")
                        : changed("The data of agent " + name + " has", round);
            }
        }
        if (!firstRelease && !stored.contains(reading.digest())) {
            throw changed("The model's columns or levels, in the files or as this version reads them, have", round);
        }
    }

    private static BadInputException readDifferently(int round, String how) {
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

    void commit(int round, Consumer<StateWriter> state) throws IOException {
        List<String> digests = new ArrayList<>(dataDigests);
        digests.add(reading.digest());
        shelf.write(jobDigest, round, out -> state.accept(out.list(digests, StateWriter::text)));
        committed.add(round);
        if (committed.size() > 2) {
            committed.remove();
        }
        shelf.deleteUnless(committed::contains);
    }

    private List<Integer> rounds() {
        try {
            return shelf.rounds();
        } catch (IOException unreadable) {
            throw new BadInputException(String.valueOf(unreadable.getMessage()), unreadable);
        }
    }

    private static BadInputException changed(String what, int round) {
        return new BadInputException(what + " changed since the checkpoint of round " + round
                + ", so the run cannot go on from it.\nUndo the change, or start a new run with another --out.");
    }
}
