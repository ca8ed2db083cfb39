package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.SolutionFiles;
import admm.internal.engine.records.TraceFile;
import admm.internal.job.Job;
import admm.internal.programs.model.ProgramSolution;
import admm.internal.protocol.Ending;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.event.RunState;
import admm.internal.protocol.problem.LocalProgram;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes one run from the start of its actors to their end, and gathers its result from the events. */
final class Session {
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final Job job;
    private final Assignment assignment;
    private final Supplier<LiveNode> nodes;
    private final Consumer<Progress> listener;
    private final @Nullable RunFolder folder;
    private final @Nullable Recorder recorder;
    private final @Nullable TraceFile trace;
    private final RunState state = new RunState();
    private final Set<String> warnings;
    private final Map<String, ProgramSolution> solutions = new ConcurrentHashMap<>();
    private volatile @Nullable Throwable listenerFault;

    Session(
            Job job,
            LocalProblems locals,
            SolverOptions options,
            Outputs outputs,
            Supplier<LiveNode> nodes,
            Consumer<Progress> listener) {
        Path path = outputs.folder();
        this.assignment = Assignment.of(
                        job, Deployment.oneJvm(), locals.withResults(agent -> resultsOf(agent, path)), options, null)
                .tracing(outputs.traceEvery());
        this.job = job;
        this.nodes = nodes;
        this.listener = listener;
        this.folder = path == null ? null : RunFolder.create(path, new RunFolder.Owner(job.digest(), ""));
        try {
            this.trace = outputs.openTrace();
        } catch (BadInputException refused) {
            discard(folder, refused);
            throw refused;
        }
        this.recorder = folder == null ? null : new Recorder(job, folder);
        this.warnings = new LinkedHashSet<>(job.notes());
        warnings.addAll(assignment.locals().notes());
    }

    /** So that the corrected problem can have the same folder. */
    private static void discard(@Nullable RunFolder unused, Exception cause) {
        try (unused) {
            if (unused != null) {
                unused.discard();
            }
        } catch (IOException failure) {
            cause.addSuppressed(failure);
        }
    }

    private LocalProgram.Results resultsOf(String agent, @Nullable Path path) {
        LocalProgram.Results stored = path == null
                ? LocalProgram.Results.DISCARDED
                : SolutionFiles.in(path).apply(agent);
        return (status, solution) -> {
            solutions.put(agent, solution);
            stored.accept(status, solution);
        };
    }

    Result run(CompletableFuture<?> cancelled) throws IOException, InterruptedException, ExecutionException {
        try (RunFolder own = folder;
                TraceFile traced = trace) {
            Finished finished = drive(cancelled);
            if (listenerFault != null) {
                throw new AdmmException("The progress listener threw " + listenerFault, listenerFault);
            }
            if (own != null && recorder != null) {
                own.markFinished();
                recorder.failure().ifPresent(warnings::add);
            }
            if (traced != null) {
                traced.failure().ifPresent(warnings::add);
            }
            return new Result(job, finished, state, List.copyOf(warnings), solutions);
        }
    }

    private Finished drive(CompletableFuture<?> cancelled) throws InterruptedException, ExecutionException {
        LiveNode node = nodes.get();
        try (node) {
            Store store = folder == null ? new NoStore() : RunFolder.checkpointsIn(folder.path());
            CompletableFuture<Finished> finished = node.run(assignment, store, event -> hear(event, node));
            CompletableFuture.anyOf(finished, cancelled).get();
            if (!finished.isDone() && !(node.askToStop() && endsInTime(finished))) {
                node.end(Ending.INTERRUPTED);
            }
            return finished.get();
        } finally {
            // A cost that never returns keeps its thread, but must not keep the caller.
            boolean unusedInTime = endsInTime(node.whenStopped());
        }
    }

    private void hear(RunEvent event, LiveNode node) {
        state.accept(event);
        if (recorder != null) {
            recorder.accept(event);
        }
        if (trace != null) {
            trace.accept(event);
        }
        if (event instanceof Warning warning) {
            warnings.add(warning.text());
        } else if (event instanceof Planned plan) {
            warnings.addAll(plan.problem().warnings());
        } else if (event instanceof Advanced leg && listenerFault == null) {
            try {
                listener.accept(new Progress(leg));
            } catch (Throwable thrown) {
                listenerFault = thrown;
                node.end(Ending.INTERRUPTED);
            }
        }
    }

    private static boolean endsInTime(CompletableFuture<?> future) throws InterruptedException, ExecutionException {
        try {
            future.get(GRACE.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException late) {
            return false;
        }
    }

    /** A run in one JVM never goes back to a checkpoint, so without a folder none is kept. */
    private static final class NoStore implements Store {
        @Override
        public List<String> list() {
            return List.of();
        }

        @Override
        public Entry read(String name) throws IOException {
            throw new NoSuchFileException(name);
        }

        @Override
        public void write(String name, Entry entry) {}

        @Override
        public void delete(String name) {}
    }
}
