package admm.internal.coordinator;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.RunEvent.Checkpointed;
import admm.internal.coordinator.RunEvent.Finished;
import admm.internal.coordinator.RunEvent.Planned;
import admm.internal.coordinator.RunEvent.Started;
import admm.internal.coordinator.RunEvent.Warning;
import admm.internal.protocol.Ending;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Describe;
import admm.internal.protocol.ToAgent.Inspect;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.ToCoordinator.Checkpoints;
import admm.internal.protocol.ToCoordinator.Failed;
import admm.internal.protocol.ToCoordinator.Findings;
import admm.internal.protocol.ToCoordinator.Interrupt;
import admm.internal.protocol.ToCoordinator.Introduction;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.ToCoordinator.Saved;
import admm.internal.protocol.ToKeeper;
import admm.internal.protocol.ToKeeper.ListCheckpoints;
import admm.internal.protocol.ToKeeper.Load;
import admm.internal.protocol.ToKeeper.Save;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Leads one attempt at a run, from outside the rounds.
 *
 * <p>Each step asks all agents or all nodes one thing and names what follows once all have answered, so the methods read
 * in the order of a run: set up, recover or start, grant a leg, assess it, perhaps save it, and finish. Between two legs
 * no message is in flight, which makes that a consistent cut. The {@link Pilot} decides; the clock only spaces checkpoints.
 */
public final class Coordinator implements Role<ToCoordinator> {
    private final Layout layout;
    private final Brief brief;
    private final Store store;
    private final Consumer<RunEvent> observer;
    private final LongSupplier nanoClock;

    /** Held back until the next grants are out, so that agents do not wait for the log. */
    private final List<RunEvent> events = new ArrayList<>();

    private Outbox outbox = (recipient, message) -> {};
    private @Nullable Gathering<?> gathering;
    private @Nullable Pilot pilot;
    private @Nullable Ledger ledger;
    private int exchanges;
    private long legStartNanos;
    private long savedNanos;
    private boolean underway;
    private boolean interrupted;
    private boolean finished;

    public Coordinator(Layout layout, Brief brief, Store store, Consumer<RunEvent> observer, LongSupplier nanoClock) {
        this.layout = layout;
        this.brief = brief;
        this.store = store;
        this.observer = observer;
        this.nanoClock = nanoClock;
    }

    @Override
    public String title() {
        return "The coordinator";
    }

    @Override
    public void receive(ToCoordinator message, Outbox outbox) {
        if (finished) {
            return;
        }
        this.outbox = outbox;
        try {
            if (message instanceof Begin) {
                askAgents(agent -> new Describe(), Introduction.class, Introduction::agent, this::setUp);
            } else if (message instanceof Failed failed) {
                finish(Finished.early(failed.ending()));
            } else if (message instanceof Interrupt) {
                interrupted = true;
                if (!underway) {
                    finish(Finished.early(Ending.INTERRUPTED));
                }
            } else {
                requireNonNull(gathering).add(message);
            }
        } finally {
            List<RunEvent> due = List.copyOf(events);
            events.clear();
            due.forEach(observer);
        }
    }

    private void setUp(List<Introduction> answers) {
        Introductions agents = new Introductions(answers);
        Plan plan = Plan.of(layout.network(), brief, agents);
        events.add(new Planned(layout, plan.formulation(), agents.profiles()));
        pilot = new Pilot(plan, events::add);
        ledger = new Ledger(
                store, layout.network(), brief.digest(), agents.digests(), Reading.of(plan.formulation()), this::warn);
        NavigableMap<Integer, StateReader> own = ledger.readable();
        Setup setup = plan.setup();
        askAgents(agent -> setup, Ready.class, Ready::agent, ready -> {
            if (own.isEmpty()) {
                start();
            } else {
                askNodes(
                        new ListCheckpoints(
                                ledger().key(),
                                own.keySet().stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray()),
                        Checkpoints.class,
                        Checkpoints::node,
                        nodes -> recover(own, nodes));
            }
        });
    }

    private void recover(NavigableMap<Integer, StateReader> own, List<Checkpoints> nodes) {
        int last = own.lastKey();
        List<String> lacking = new ArrayList<>();
        for (Checkpoints node : nodes) {
            node.problems().forEach(problem -> warn(onNode(node.node(), problem)));
            if (Arrays.stream(node.rounds()).noneMatch(round -> round == last)) {
                lacking.add(layout.nodes().get(node.node()));
            }
            own.keySet().retainAll(Arrays.stream(node.rounds()).boxed().toList());
        }
        Map.Entry<Integer, StateReader> newest = own.lastEntry();
        if (newest == null) {
            throw Ledger.lost(last, nodes.size() == 1 ? List.of() : lacking);
        }
        exchanges = newest.getValue().integer();
        pilot().read(newest.getValue());
        ledger().resumedFrom(newest.getKey());
        gathering = new Gathering<>(Ready.class, Ready::agent, layout.network().agents(), ready -> {
            events.add(new Started(newest.getKey()));
            pilot().announce();
            savedNanos = nanoClock.getAsLong();
            grantOrStop();
        });
        sendToNodes(new Load(ledger().key(), newest.getKey()));
    }

    private void start() {
        probe(pilot().begin(), () -> {
            events.add(new Started(0));
            pilot().setOut();
            savedNanos = nanoClock.getAsLong();
            grantOrStop();
        });
    }

    private void grantOrStop() {
        if (mustStop()) {
            Status status = interrupted ? Status.INTERRUPTED : Status.MAX_ROUNDS;
            inspect(pilot().inspection(false), findings -> conclude(status, findings));
            return;
        }
        if (!underway) {
            underway = true;
            legStartNanos = nanoClock.getAsLong();
        }
        askAgents(pilot().grants(), LegReport.class, LegReport::agent, this::assess);
    }

    private void assess(List<LegReport> reports) {
        // Legs follow without a gap, so that tuning and checkpoints count in the next one's time.
        long previous = legStartNanos;
        legStartNanos = nanoClock.getAsLong();
        switch (pilot().assess(reports, (legStartNanos - previous) / 1e9)) {
            case GO_ON -> goOn();
            case DIVERGED -> finish(new Finished(Status.DIVERGED, Endings.diverged(pilot().round()), null));
            case CONFIRM ->
                inspect(
                        pilot().inspection(true),
                        findings -> pilot().confirm(findings)
                                .ifPresentOrElse(status -> conclude(status, findings), this::goOn));
        }
    }

    private void goOn() {
        probe(pilot().review(), () -> {
            pilot().goOn();
            saveIfDue();
        });
    }

    private void saveIfDue() {
        if (mustStop()
                || nanoClock.getAsLong() - savedNanos >= brief.checkpointEvery().toNanos()) {
            askNodes(
                    new Save(ledger().key(), pilot().round(), ledger().kept()), Saved.class, Saved::node, this::commit);
        } else {
            grantOrStop();
        }
    }

    private void commit(List<Saved> nodes) {
        int round = pilot().round();
        List<String> problems = new ArrayList<>();
        for (Saved node : nodes) {
            if (node.problem() != null) {
                problems.add(onNode(node.node(), node.problem()));
            }
        }
        if (problems.isEmpty()) {
            try {
                ledger().commit(round, out -> pilot().write(out.integer(exchanges)));
                events.add(new Checkpointed(round));
            } catch (IOException failure) {
                problems.add(onNode(layout.coordinatorNode(), String.valueOf(failure.getMessage())));
            }
        }
        problems.forEach(
                problem -> warn(problem + " Round " + round + " has no checkpoint; earlier ones are unharmed."));
        savedNanos = nanoClock.getAsLong();
        grantOrStop();
    }

    private boolean mustStop() {
        return interrupted || pilot().round() >= brief.options().maxRounds();
    }

    private void conclude(Status status, List<Findings> findings) {
        Outcome outcome = pilot().outcome(status, findings, exchanges);
        finish(new Finished(status, Endings.of(outcome, brief.options().tolerance(), pilot().diagnosis()), outcome));
    }

    private void finish(Finished end) {
        finished = true;
        events.add(end);
    }

    private void probe(Optional<Probe> next, Runnable then) {
        inspect(
                next.map(Probe::question),
                findings -> next.ifPresentOrElse(asked -> probe(asked.then().apply(findings), then), then));
    }

    private void inspect(Optional<Inspect> question, Consumer<List<Findings>> then) {
        question.ifPresentOrElse(
                inspect -> askAgents(agent -> inspect, Findings.class, Findings::agent, then),
                () -> then.accept(List.of()));
    }

    private <T extends ToCoordinator> void askAgents(
            IntFunction<? extends ToAgent> question, Class<T> answer, ToIntFunction<T> sender, Consumer<List<T>> then) {
        exchanges++;
        int agents = layout.network().agents();
        gathering = new Gathering<>(answer, sender, agents, then);
        for (int agent = 0; agent < agents; agent++) {
            outbox.send(agent, question.apply(agent));
        }
    }

    private <T extends ToCoordinator> void askNodes(
            ToKeeper question, Class<T> answer, ToIntFunction<T> sender, Consumer<List<T>> then) {
        gathering = new Gathering<>(answer, sender, layout.nodes().size(), then);
        sendToNodes(question);
    }

    private void sendToNodes(ToKeeper message) {
        for (int node = 0; node < layout.nodes().size(); node++) {
            outbox.send(node, message);
        }
    }

    private String onNode(int node, String problem) {
        return layout.nodes().size() == 1 ? problem : "Node " + layout.nodes().get(node) + ": " + problem;
    }

    private void warn(String text) {
        events.add(new Warning(text));
    }

    private Pilot pilot() {
        return requireNonNull(pilot);
    }

    private Ledger ledger() {
        return requireNonNull(ledger);
    }
}
