package admm.internal.hub.queue;

import admm.internal.coordinator.log.ConvergenceLog;
import admm.internal.core.Words;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.service.JobNodes;
import admm.internal.job.Job;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.HubSpec;
import admm.internal.monitor.Monitor;
import admm.internal.monitor.RunIdentity;
import admm.internal.monitor.RunProgress;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.transport.dial.Connections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The hub's part in one job: the coordinator and the heads, and the run folder. */
final class HubRun {
    private static final String AGAIN = "submit the job again.";
    private static final Pattern OTHER_COMMANDS = Pattern.compile("--resume|--out|`admm node`");

    /** What all jobs of a hub run on. */
    record Means(LiveNode actors, Connections connections, Summarizer summarizer) {}

    private final String id;
    private final Job job;
    private final Deployment deployment;
    private final RunFolder folder;
    private final Recorder recorder;
    private final Monitor monitor;
    private final Consumer<RunEvent> observer;
    private final CompletableFuture<Finished> last = new CompletableFuture<>();
    private final CompletableFuture<Ending> stop = new CompletableFuture<>();

    HubRun(Ticket ticket, RunFolder folder, JobLog log) {
        this.id = ticket.id();
        this.job = SubmissionReader.job(ticket.submission());
        this.deployment = JobNodes.of(job, HubSpec.NODE);
        this.folder = folder;
        this.recorder = new Recorder(job, folder);
        this.monitor = new Monitor(new RunIdentity(job, HubSpec.NODE, true), log);
        this.observer = new ConvergenceLog(job.solver().tolerance(), !folder.isFresh(), log)
                .andThen(recorder)
                .andThen(monitor);
        job.notes().forEach(note -> log.info("Note      {}", Words.printable(note)));
    }

    /** Blocks until the run has ended and is recorded. Empty if it was abandoned. */
    Optional<JobEnd> run(Means means) {
        monitor.begin(folder);
        Finished finished = solve(means);
        if (finished == null) {
            return Optional.empty();
        }
        observer.accept(finished);
        monitor.end(finished, recorder.result());
        return Optional.of(new JobEnd(
                recorder.failure()
                        .map(why -> new Ending(Ending.Cause.BAD_INPUT, "The hub could not store the result. " + why))
                        .orElse(finished.ending()),
                recorder.state().round(),
                means.summarizer().summarize(recorder.state(), finished)));
    }

    /** The last event is left to the caller, as its files would hold up the thread that carries every job's messages. */
    private @Nullable Finished solve(Means means) {
        try (LiveNode node = JobNodes.start(means.actors(), means.connections(), id, deployment)) {
            LocalProblems none = new LocalProblems(JobNodes.sitesOf(job), Map.of(), List.of());
            Assignment assignment = Assignment.of(job, deployment, none, job.solver(), null);
            var unusedStop = stop.thenAccept(node::end);
            var unusedEnd = node.run(assignment, RunFolder.checkpointsIn(folder.path()), event -> {
                        if (event instanceof Finished end) {
                            last.complete(end);
                        } else if (!last.isDone()) {
                            observer.accept(event);
                        }
                    })
                    .thenAccept(last::complete);
            Finished finished = last.join();
            return new Finished(finished.status(), withAdvice(finished.ending()), finished.outcome());
        } catch (CancellationException abandoned) {
            return null;
        }
    }

    /** A run's own advice is for those who started its processes, which an analyst has not. */
    static Ending withAdvice(Ending ending) {
        String message = ending.message().replace("and go on with --resume.", "and " + AGAIN);
        return new Ending(
                ending.cause(),
                message.lines()
                        .map(line -> OTHER_COMMANDS.matcher(line).find() ? "Once that is mended, " + AGAIN : line)
                        .distinct()
                        .collect(Collectors.joining("\n")));
    }

    void end(Ending ending) {
        stop.complete(ending);
    }

    /** Leaves the run as a crash would, so that the next start goes on with it. */
    void abandon() {
        last.cancel(false);
    }

    boolean isOver() {
        return last.isDone() || stop.isDone();
    }

    RunProgress progress() {
        return monitor.progress();
    }
}
