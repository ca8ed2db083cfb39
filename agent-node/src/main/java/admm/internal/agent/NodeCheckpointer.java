package admm.internal.agent;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.AgentIterate;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent.Restore;
import admm.internal.protocol.ToAgent.TakeSnapshot;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCheckpointer.ListCheckpoints;
import admm.internal.protocol.ToCheckpointer.Load;
import admm.internal.protocol.ToCheckpointer.Save;
import admm.internal.protocol.ToCheckpointer.Snapshot;
import admm.internal.protocol.ToCoordinator.Checkpoints;
import admm.internal.protocol.ToCoordinator.Saved;
import admm.internal.protocol.checkpoint.CheckpointFiles;
import admm.internal.protocol.checkpoint.FieldReader;
import admm.internal.protocol.checkpoint.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the checkpoints of one node's agents, one entry per round. It reads every node's entries that it can
 * see, so a run that was spread over several JVMs of one machine can go on in any number of them.
 */
public final class NodeCheckpointer implements Role<ToCheckpointer> {
    private static final Pattern OWNER = Pattern.compile("(agents\\.\\d+)-\\d+");

    private final int node;
    private final int[] agents;
    private final Store store;
    private final List<Snapshot> snapshots = new ArrayList<>();
    private @Nullable Save saving;

    /** What a node stores for one round. */
    public record Entry(List<Snapshot> agents) {
        private static Entry ofFormat1(FieldReader entry) {
            return new Entry(
                    entry.list(agent -> new Snapshot(agent.integer(), stateOf(new FieldReader(agent.bytes())))));
        }

        private static AgentState stateOf(FieldReader in) {
            return new AgentState.OfCost(
                    in.integer(),
                    new AgentIterate.State(
                            in.vector(), in.vectors(), in.vectors(), in.matrix(), in.number(), in.vector()));
        }
    }

    public NodeCheckpointer(int node, Layout layout, Store store) {
        this.node = node;
        this.agents = layout.agentsOn(node);
        this.store = store;
    }

    @Override
    public String title() {
        return "The writer of checkpoints";
    }

    @Override
    public void receive(ToCheckpointer message, Outbox outbox) {
        if (message instanceof ListCheckpoints list) {
            List<String> problems = new ArrayList<>();
            int[] whole = Arrays.stream(list.rounds())
                    .filter(round -> read(list.key(), round, problems).size() == agents.length)
                    .toArray();
            outbox.toCoordinator(new Checkpoints(node, whole, problems));
        } else if (message instanceof Load load) {
            List<String> problems = new ArrayList<>();
            Map<Integer, AgentState> states = read(load.key(), load.round(), problems);
            if (states.size() < agents.length) {
                throw new BadInputException("The checkpoint of round " + load.round() + " changed while it was read. "
                        + String.join(" ", problems));
            }
            states.forEach((agent, state) -> outbox.send(agent, new Restore(state)));
        } else if (message instanceof Save save) {
            saving = save;
            Arrays.stream(agents).forEach(agent -> outbox.send(agent, new TakeSnapshot()));
            saveIfComplete(outbox);
        } else if (message instanceof Snapshot snapshot) {
            snapshots.add(snapshot);
            saveIfComplete(outbox);
        }
    }

    private void saveIfComplete(Outbox outbox) {
        if (snapshots.size() < agents.length) {
            return;
        }
        String problem = null;
        try {
            if (agents.length > 0) {
                write(requireNonNull(saving));
            }
        } catch (IOException failure) {
            problem = String.valueOf(failure.getMessage());
        }
        snapshots.clear();
        outbox.toCoordinator(new Saved(node, problem));
    }

    private void write(Save save) throws IOException {
        for (CheckpointFiles files : ownersFiles()) {
            files.deleteUnless(
                    round -> round >= save.round() || Arrays.stream(save.keep()).anyMatch(kept -> kept == round));
        }
        snapshots.sort(Comparator.comparingInt(Snapshot::agent));
        new CheckpointFiles(store, "agents." + (node + 1)).write(save.key(), save.round(), new Entry(snapshots));
    }

    /** The states of this node's agents, as far as they can be read. */
    private Map<Integer, AgentState> read(String key, int round, List<String> problems) {
        Map<Integer, AgentState> states = new TreeMap<>();
        try {
            for (CheckpointFiles files : agents.length == 0 ? List.<CheckpointFiles>of() : ownersFiles()) {
                if (files.rounds().contains(round)) {
                    readInto(states, files, key, round, problems);
                }
            }
        } catch (IOException unlistable) {
            problems.add(String.valueOf(unlistable.getMessage()));
        }
        return states;
    }

    private void readInto(
            Map<Integer, AgentState> states, CheckpointFiles files, String key, int round, List<String> problems) {
        try {
            files.read(key, round, Entry.class, Entry::ofFormat1).stream()
                    .flatMap(entry -> entry.agents().stream())
                    .filter(snapshot -> Arrays.binarySearch(agents, snapshot.agent()) >= 0)
                    .forEach(snapshot -> states.put(snapshot.agent(), snapshot.state()));
        } catch (IOException damaged) {
            problems.add(String.valueOf(damaged.getMessage()));
        }
    }

    private List<CheckpointFiles> ownersFiles() throws IOException {
        return store.list().stream()
                .map(OWNER::matcher)
                .filter(Matcher::matches)
                .map(name -> name.group(1))
                .distinct()
                .map(owner -> new CheckpointFiles(store, owner))
                .toList();
    }
}
