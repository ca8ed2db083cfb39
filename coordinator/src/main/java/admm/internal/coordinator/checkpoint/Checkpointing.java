package admm.internal.coordinator.checkpoint;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Requests;
import admm.internal.protocol.Layout;
import admm.internal.protocol.ToCheckpointer.ListCheckpoints;
import admm.internal.protocol.ToCheckpointer.Load;
import admm.internal.protocol.ToCheckpointer.Save;
import admm.internal.protocol.ToCoordinator.Checkpoints;
import admm.internal.protocol.ToCoordinator.Saved;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Checkpointed;
import admm.internal.protocol.event.RunEvent.Warning;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Saves a run on all nodes, and takes them back to where it was saved. Between two legs no round is under way, which
 * makes that a consistent cut. The clock only spaces the checkpoints, which change nothing.
 */
public final class Checkpointing implements Saving {
    private final Layout layout;
    private final Duration interval;
    private final CheckpointCommits commits;
    private final Requests requests;
    private final Consumer<RunEvent> events;
    private final LongSupplier nanoClock;
    private long savedNanos;

    public Checkpointing(
            Layout layout,
            Duration interval,
            CheckpointCommits commits,
            Requests requests,
            Consumer<RunEvent> events,
            LongSupplier nanoClock) {
        this.layout = layout;
        this.interval = interval;
        this.commits = commits;
        this.requests = requests;
        this.events = events;
        this.nanoClock = nanoClock;
    }

    /** Has the agents load the newest of the committed checkpoints that every node has. Empty if none was committed. */
    public Pending<Optional<ControllerState>> recover(NavigableMap<Integer, ControllerState> committed) {
        if (committed.isEmpty()) {
            return Pending.of(Optional.empty());
        }
        int[] rounds = committed.keySet().stream().mapToInt(Integer::intValue).toArray();
        return requests.askNodes(new ListCheckpoints(commits.key(), rounds), Checkpoints.class, Checkpoints::node)
                .map(nodes -> newestOnAll(committed.navigableKeySet(), nodes))
                .then(round -> {
                    commits.resumedFrom(round);
                    return requests.load(new Load(commits.key(), round))
                            .map(ready -> Optional.of(requireNonNull(committed.get(round))));
                });
    }

    private int newestOnAll(NavigableSet<Integer> committed, List<Checkpoints> nodes) {
        TreeSet<Integer> onAll = new TreeSet<>(committed);
        List<String> lacking = new ArrayList<>();
        for (Checkpoints node : nodes) {
            node.problems().forEach(problem -> events.accept(new Warning(onNode(node.node(), problem))));
            List<Integer> own = Arrays.stream(node.rounds()).boxed().toList();
            if (!own.contains(committed.last())) {
                lacking.add(layout.nodes().get(node.node()));
            }
            onAll.retainAll(own);
        }
        if (onAll.isEmpty()) {
            throw CheckpointCommits.lost(committed.last(), nodes.size() == 1 ? List.of() : lacking);
        }
        return onAll.last();
    }

    @Override
    public void startClock() {
        savedNanos = nanoClock.getAsLong();
    }

    @Override
    public boolean isDue() {
        return nanoClock.getAsLong() - savedNanos >= interval.toNanos();
    }

    /** A node that cannot write only costs a warning. */
    @Override
    public Pending<Boolean> save(ControllerState state) {
        int round = state.history().round();
        return requests.askNodes(new Save(commits.key(), round, commits.kept()), Saved.class, Saved::node)
                .map(nodes -> {
                    List<String> problems = commit(round, state, nodes);
                    problems.forEach(problem -> events.accept(new Warning(
                            problem + " Round " + round + " has no checkpoint; earlier ones are unharmed.")));
                    startClock();
                    return problems.isEmpty();
                });
    }

    private List<String> commit(int round, ControllerState state, List<Saved> nodes) {
        List<String> problems = new ArrayList<>();
        for (Saved node : nodes) {
            if (node.problem() != null) {
                problems.add(onNode(node.node(), node.problem()));
            }
        }
        if (problems.isEmpty()) {
            try {
                commits.commit(round, state);
                events.accept(new Checkpointed(round));
            } catch (IOException failure) {
                problems.add(onNode(layout.coordinatorNode(), String.valueOf(failure.getMessage())));
            }
        }
        return problems;
    }

    private String onNode(int node, String problem) {
        return layout.nodes().size() == 1 ? problem : "Node " + layout.nodes().get(node) + ": " + problem;
    }
}
