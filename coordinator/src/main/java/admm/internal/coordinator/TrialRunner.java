package admm.internal.coordinator;

import admm.internal.coordinator.checkpoint.Saving;
import admm.internal.coordinator.checkpoint.TrialCheckpoints;
import admm.internal.coordinator.checkpoint.TrialCheckpoints.Progress;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Requests;
import admm.internal.coordinator.stopping.StoppingRule;
import admm.internal.coordinator.tuning.PenaltyPolicy;
import admm.internal.core.Words;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Tabulated;
import admm.internal.protocol.event.RunEvent.Tried;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.Trials;
import admm.internal.protocol.problem.Trials.Trial;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves the trials that come before a run, each as a {@link NewtonTrial} or a run of its own on the same roles. It saves between
 * two trials, and one that was under way is begun again.
 */
final class TrialRunner {
    private final Trials trials;
    private final RunPlan outer;
    private final Requests requests;
    private final TrialCheckpoints checkpoints;
    private final Consumer<RunEvent> events;
    private final LongSupplier nanoClock;
    private Progress progress;
    private long savedNanos;
    private @Nullable Trial underway;

    /** Either the trials have made their choice, or the run is over. */
    sealed interface End {
        record Chosen(AgreedProblem problem) implements End {}

        record Stopped(Finished finished) implements End {}
    }

    TrialRunner(
            Trials trials,
            RunPlan outer,
            Requests requests,
            TrialCheckpoints checkpoints,
            Consumer<RunEvent> events,
            LongSupplier nanoClock) {
        this.trials = trials;
        this.outer = outer;
        this.requests = requests;
        this.checkpoints = checkpoints;
        this.events = events;
        this.nanoClock = nanoClock;
        this.progress = new Progress(0, requests.exchanges(), trials.state());
    }

    Pending<End> run() {
        checkpoints.newest(this::warn).ifPresent(saved -> {
            progress = saved;
            trials.restore(saved.state());
            requests.countFrom(saved.exchanges());
            events.accept(new Tried("going on after " + Words.count(saved.trials(), "fit")));
        });
        savedNanos = nanoClock.getAsLong();
        return Pending.repeat(this::takeTrial);
    }

    private Pending<Optional<End>> takeTrial() {
        Trial trial = trials.next().orElse(null);
        if (trial == null) {
            save();
            Tabulated.withWarnings(List.of(trials.table())).forEach(events);
            return Pending.of(Optional.of(new End.Chosen(trials.chosen())));
        }
        underway = trial;
        return ScreenRunner.screened(outer.forTrial(trial), requests).then(this::solve);
    }

    private Pending<Optional<End>> solve(RunPlan plan) {
        requests.setUp(plan.setup());
        return NewtonTrial.attempt(plan, requests)
                .then(solved -> solved.map(end -> Pending.of(conclude(end))).orElseGet(() -> takeRounds(plan)));
    }

    private Pending<Optional<End>> takeRounds(RunPlan plan) {
        // What a trial warns of, such as a tie, is said again by the run itself if it matters there.
        PenaltyPolicy policy = PenaltyPolicy.of(plan, requests, warning -> {});
        RunController run =
                new RunController(plan, StoppingRule.of(plan), policy, requests, Saving.NEVER, event -> {}, nanoClock);
        return run.run(Optional.empty()).map(finished -> conclude(finished, policy));
    }

    private Optional<End> conclude(NewtonTrial.Solved solved) {
        underway = null;
        requests.countAsRounds(solved.steps());
        trials.converged(solved.summary(), solved.steps(), null).map(Tried::new).ifPresent(events);
        return advance();
    }

    private Optional<End> conclude(Finished finished, PenaltyPolicy policy) {
        Ending ending = explained(finished.ending());
        underway = null;
        RunOutcome outcome = finished.outcome();
        if (outcome != null && finished.status() == RunStatus.CONVERGED) {
            trials.converged(
                            outcome.summary(),
                            outcome.rounds(),
                            policy.penalties().settings())
                    .map(Tried::new)
                    .ifPresent(events);
        } else if (!trials.endWithout(ending.message().lines().findFirst().orElseThrow())) {
            save();
            return Optional.of(new End.Stopped(Finished.early(ending)));
        }
        return advance();
    }

    private Optional<End> advance() {
        progress = new Progress(progress.trials() + 1, requests.exchanges(), trials.state());
        if (nanoClock.getAsLong() - savedNanos >= outer.spec().checkpointEvery().toNanos()) {
            save();
        }
        return Optional.empty();
    }

    /** Names the trial that is under way, if there is one. */
    Ending explained(Ending ending) {
        return underway == null ? ending : new Ending(ending.cause(), underway.title() + ": " + ending.message());
    }

    /** Up to the last trial that is over. */
    void save() {
        try {
            checkpoints.save(progress);
        } catch (IOException failure) {
            warn(failure.getMessage() + " The path has no new checkpoint; earlier ones are unharmed.");
        }
        savedNanos = nanoClock.getAsLong();
    }

    private void warn(String text) {
        events.accept(new Warning(text));
    }
}
