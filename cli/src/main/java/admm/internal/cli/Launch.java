package admm.internal.cli;

import admm.internal.cli.common.Interruption;
import admm.internal.cli.common.JobOptions;
import admm.internal.coordinator.log.ConvergenceLog;
import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.tuning.OfflineRate;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.FolderEnd;
import admm.internal.engine.records.RateFile;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.ResultDocument;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.SolutionFiles;
import admm.internal.engine.records.TraceFile;
import admm.internal.engine.records.WarmStart;
import admm.internal.job.Job;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.transport.membership.StartFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Takes one node through a run: its folder and log, its data, the run itself, and what is printed at the end. */
record Launch(Job job, JobOptions options, RunFlags flags, Deployment deployment, LiveNode node) {

    int run(Supplier<RunFolder> folders) throws IOException {
        flags.trace.check(deployment);
        RateFile rate = flags.rate == null ? null : RateFile.read(flags.rate, job);
        SolverOptions pinned = rate == null ? job.solver() : rate.options();
        SolverOptions solver = flags.warmStart == null ? pinned : pinned.with(WarmStart.from(flags.warmStart));
        try (Monitoring monitoring = new Monitoring(job, deployment, flags.monitor);
                RunFolder folder = folders.get()) {
            Recorder recorder = new Recorder(job, folder);
            FolderEnd end = new FolderEnd(folder, recorder, deployment.own().coordinator(), solver.maxRounds());
            Ending ending;
            try (Logs.LogFile unusedLog = Logs.alsoTo(folder.log())) {
                monitoring.begin(folder);
                options.caller().watch(monitoring::progress);
                Finished finished = solve(folder, recorder, end, monitoring, solver, rate == null ? null : rate.rate());
                if (finished.outcome() == null) {
                    monitoring.end(finished, recorder.result());
                }
                ending = print(finished, recorder, end, folder);
            }
            // Akka takes a while to stop, and a process that is killed meanwhile must still find its run.
            node.close();
            end.finish(ending);
            return ending.cause().exitCode();
        }
    }

    private Finished solve(
            RunFolder folder,
            Recorder recorder,
            FolderEnd end,
            Monitoring monitoring,
            SolverOptions solver,
            @Nullable OfflineRate rate) {
        Logger log = LoggerFactory.getLogger("admm.run");
        try (Workers unusedWorkers = new Workers(deployment, options, folder.path(), node::end);
                TraceFile trace = flags.trace.open(folder)) {
            LocalProblems locals = LocalProblems.read(job, deployment, options.plugins());
            Stream.concat(job.notes().stream(), locals.notes().stream())
                    .forEach(note -> log.info("Note      {}", Words.printable(note)));
            Assignment assignment =
                    Assignment.of(job, deployment, locals.withResults(SolutionFiles.in(folder.path())), solver, rate);
            Consumer<RunEvent> observer = new ConvergenceLog(solver.tolerance(), !folder.isFresh());
            if (deployment.own().coordinator()) {
                observer = observer.andThen(recorder);
            } else {
                log.info("Node {} {}", deployment.own().name(), deployment.describeContact());
            }
            if (end.earlier().isPresent()) {
                log.info("The run in {} has ended. Making sure that the other nodes know it.", folder.path());
            }
            if (trace != null) {
                assignment = assignment.tracing(trace.every());
                observer = observer.andThen(trace);
            }
            Interruption.stopWith(node::interrupt);
            observer = observer.andThen(monitoring).andThen(event -> {
                // The report belongs to the results, which are whole before the end is stored.
                if (event instanceof Finished last && last.outcome() != null) {
                    monitoring.end(last, recorder.result());
                }
            });
            return node.run(assignment, RunFolder.checkpointsIn(folder.path()), end, observer)
                    .join();
        } catch (IOException | RuntimeException | OutOfMemoryError thrown) {
            Ending ending = Admm.endingOf(thrown);
            node.couldNotStart(thrown instanceof BadInputException ? StartFault.INPUT : StartFault.OTHER);
            return Finished.early(ending);
        }
    }

    /** Returns the ending that decides the exit code. */
    private Ending print(Finished finished, Recorder recorder, FolderEnd end, RunFolder folder) throws IOException {
        Ending ending = finished.ending();
        RunOutcome outcome = finished.outcome();
        String text = TerminalSummary.of(recorder.state(), finished, folder.path());
        boolean done = ending.cause().isSuccess();
        Level level = done ? Level.INFO : ending.cause() == Ending.Cause.INTERRUPTED ? Level.WARN : Level.ERROR;
        LoggerFactory.getLogger(Logs.FILE_ONLY).atLevel(level).log(text);
        if (options.json()) {
            options.out().print(document(ending, recorder, end, folder));
            Logs.tell(options.err(), level, ending.message());
        } else if (outcome != null || done) {
            options.out().println(text);
        } else {
            Logs.tell(options.err(), level, text);
        }
        options.out().flush();
        Ending last = end.unstored().orElse(ending);
        if (!last.equals(ending)) {
            Logs.tell(options.err(), Level.ERROR, last.message());
        }
        return last;
    }

    /** A node that only repeats the end of its run has no result but the stored one. */
    private static String document(Ending ending, Recorder recorder, FolderEnd end, RunFolder folder)
            throws IOException {
        Path stored = folder.path().resolve(RunFolder.RESULT);
        return end.earlier().equals(Optional.of(ending)) && Files.exists(stored)
                ? Files.readString(stored)
                : recorder.result()
                        .orElseGet(() -> ResultDocument.ofEnding(ending))
                        .toString();
    }
}
