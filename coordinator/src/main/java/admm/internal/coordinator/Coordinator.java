package admm.internal.coordinator;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.checkpoint.CheckpointCommits;
import admm.internal.coordinator.checkpoint.Checkpointing;
import admm.internal.coordinator.checkpoint.ControllerState;
import admm.internal.coordinator.checkpoint.TrialCheckpoints;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.plan.RunSpec;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Requests;
import admm.internal.coordinator.stopping.StoppingRule;
import admm.internal.coordinator.tuning.PenaltyPolicy;
import admm.internal.core.BadInputException;
import admm.internal.core.BreakdownException;
import admm.internal.core.Digests;
import admm.internal.core.tuning.OfflineRate;
import admm.internal.protocol.AgentProfiles;
import admm.internal.protocol.Ending;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent.RequestProfile;
import admm.internal.protocol.ToAgent.Trace;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.AgentProfile;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.ToCoordinator.Failed;
import admm.internal.protocol.ToCoordinator.Interrupt;
import admm.internal.protocol.ToCoordinator.Iterates;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.problem.AgreedSubset;
import admm.internal.protocol.problem.Inquiry;
import admm.internal.protocol.problem.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Leads one attempt at a run, from outside the rounds. It learns what the agents hold, plans the run, sets the agents
 * up, and hands over to a {@link RunController}.
 */
public final class Coordinator implements Role<ToCoordinator> {
    private final Layout layout;
    private final RunSpec spec;
    private final Store store;
    private final Consumer<RunEvent> observer;
    private final LongSupplier nanoClock;
    private final TracedRounds traced;

    /** Held back until the next grants are out, so that agents do not wait for the log. */
    private final List<RunEvent> events = new ArrayList<>();

    private @Nullable Requests requests;
    private @Nullable TrialRunner trialRunner;
    private @Nullable RunController controller;
    private boolean finished;

    public Coordinator(Layout layout, RunSpec spec, Store store, Consumer<RunEvent> observer, LongSupplier nanoClock) {
        this.layout = layout;
        this.spec = spec;
        this.store = store;
        this.observer = observer;
        this.nanoClock = nanoClock;
        this.traced = new TracedRounds(layout.network().agents());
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
        try {
            if (message instanceof Begin) {
                requests = new Requests(layout, outbox);
                lead(requests).whenKnown(this::finish);
            } else if (message instanceof Iterates iterates) {
                traced.add(iterates).ifPresent(events::add);
            } else if (message instanceof Failed failed) {
                fail(failed.ending());
            } else if (!(message instanceof Interrupt)) {
                requireNonNull(requests).receive(message);
            } else if (trialRunner != null) {
                trialRunner.save();
                finish(Finished.early(Ending.INTERRUPTED));
            } else if (controller == null || !controller.stopAfterThisLeg()) {
                finish(Finished.early(Ending.INTERRUPTED));
            }
        } catch (BadInputException | BreakdownException refused) {
            if (trialRunner == null) {
                throw refused;
            }
            fail(Ending.of(title(), refused));
        } finally {
            List<RunEvent> due = List.copyOf(events);
            events.clear();
            due.forEach(observer);
        }
    }

    private Pending<Finished> lead(Requests ask) {
        return profiles(ask).then(answers -> {
            AgentProfiles agents = new AgentProfiles(answers);
            RunPlan plan = RunPlan.of(layout.network(), spec, agents);
            announce(plan, agents);
            return tabulate(plan, agents, ask).then(tables -> {
                events.addAll(tables);
                return spec.kind().isSolved() ? begin(plan, agents, ask) : Pending.of(Finished.early(Ending.DESCRIBED));
            });
        });
    }

    private Pending<List<RunEvent>> tabulate(RunPlan plan, AgentProfiles agents, Requests ask) {
        return inquire(spec.kind().inquiriesForTables(plan.network(), plan.problem()), List.of(), ask)
                .map(answers -> RunEvent.Tabulated.withWarnings(spec.kind()
                        .tables(
                                plan.network(),
                                plan.problem(),
                                agents.profiles(),
                                new AgentProfiles(answers).profiles())));
    }

    private Pending<Finished> begin(RunPlan plan, AgentProfiles agents, Requests ask) {
        plan.checkStart(this::warn);
        return spec.kind()
                .trials(plan.network(), spec.options(), agents.profiles())
                .map(trials -> solveAfter(trials, plan, agents, ask))
                .orElseGet(() -> screenAndSolve(plan, agents, ask));
    }

    private void announce(RunPlan plan, AgentProfiles agents) {
        events.add(new Planned(layout.on(plan.network()), plan.problem(), agents.profiles()));
    }

    private Pending<Finished> solveAfter(Trials trials, RunPlan plan, AgentProfiles agents, Requests ask) {
        String key =
                Digests.of(spec.digest() + agents.digests() + plan.problem().meaning());
        TrialRunner runner =
                new TrialRunner(trials, plan, ask, new TrialCheckpoints(store, key), events::add, nanoClock);
        trialRunner = runner;
        return runner.run().then(end -> {
            trialRunner = null;
            if (end instanceof TrialRunner.End.Stopped stopped) {
                return Pending.of(stopped.finished());
            }
            RunPlan chosen = plan.with(((TrialRunner.End.Chosen) end).problem());
            announce(chosen, agents);
            return screenAndSolve(chosen, agents, ask);
        });
    }

    /** A run that has checkpoints or an α of the whole problem keeps to that. */
    private Pending<Finished> screenAndSolve(RunPlan plan, AgentProfiles agents, Requests ask) {
        OfflineRate given = spec.offlineRate();
        if (plan.problem().screen(plan.network(), plan.options()).isEmpty()
                || (given != null && !given.screened())
                || new CheckpointCommits(store, plan, agents.digests()).anyIsOfThisProblem()) {
            return solve(plan, agents, ask);
        }
        return ScreenRunner.screened(plan, ask).then(screened -> {
            announce(screened, agents);
            events.add(
                    new RunEvent.Screened(
                            screened.problem() instanceof AgreedSubset subset
                                    ? subset.finding()
                                    : "The rounds take every feature, as the screen found no smaller problem with full Hessians."));
            return solve(screened, agents, ask);
        });
    }

    private Pending<Finished> solve(RunPlan plan, AgentProfiles agents, Requests ask) {
        CheckpointCommits commits = new CheckpointCommits(store, plan, agents.digests());
        NavigableMap<Integer, ControllerState> committed = commits.readable(this::warn);
        Checkpointing checkpoints =
                new Checkpointing(layout, spec.checkpointEvery(), commits, ask, events::add, nanoClock);
        RunController run = new RunController(
                plan,
                StoppingRule.of(plan),
                PenaltyPolicy.of(plan, ask, this::warn),
                ask,
                checkpoints,
                events::add,
                nanoClock);
        controller = run;
        if (spec.traceEvery() > 0) {
            ask.tellAgents(new Trace(spec.traceEvery()));
        }
        ask.setUp(plan.setup());
        return checkpoints.recover(committed).then(run::run);
    }

    private Pending<List<AgentProfile>> profiles(Requests ask) {
        return ask.askAgents(agent -> new RequestProfile(null), AgentProfile.class, AgentProfile::agent)
                .then(first -> inquire(
                        spec.kind().inquiries(layout.network(), new AgentProfiles(first).profiles()), first, ask));
    }

    private static Pending<List<AgentProfile>> inquire(
            List<Inquiry> inquiries, List<AgentProfile> ifNone, Requests ask) {
        return inquiries.isEmpty()
                ? Pending.of(ifNone)
                : ask.askAgents(
                        agent -> new RequestProfile(inquiries.get(agent)), AgentProfile.class, AgentProfile::agent);
    }

    private void fail(Ending ending) {
        finish(Finished.early(trialRunner == null ? ending : trialRunner.explained(ending)));
    }

    private void warn(String text) {
        events.add(new Warning(text));
    }

    private void finish(Finished end) {
        finished = true;
        events.add(end);
    }
}
