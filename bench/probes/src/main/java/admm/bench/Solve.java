package admm.bench;

import static java.util.Objects.requireNonNull;
import admm.internal.coordinator.log.ConvergenceLog;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.plugin.Plugins;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.monitor.Dashboard;
import admm.internal.monitor.Monitor;
import admm.internal.monitor.RunIdentity;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunOutcome;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Times whole solves of a job whose data is loaded: set-up, tuning, rounds and the stopping test.
 *
 * <p>Arguments: the job, and a folder for runs. Each line of input names a way to watch, and is answered with a solve.
 */
public final class Solve {
    private static final Duration AKKA_START = Duration.ofMillis(300);
    private static final Duration SCRAPE_EVERY = Duration.ofSeconds(1);

    private enum Watch {
        NONE,
        /** The log and the run's records. */
        LOG,
        /** Those, the report, and a dashboard whose metrics are being scraped. */
        ALL
    }

    private Solve() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Job job = JobReader.read(Path.of(arguments[0]), List.of());
        Deployment deployment = Deployment.oneJvm();
        LocalProblems locals = LocalProblems.read(job, deployment, Plugins.in(List.of(), job.file()));
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String watch = requests.readLine(); watch != null; watch = requests.readLine()) {
            try (RunFolder folder =
                            RunFolder.createUnder(Path.of(arguments[1]), watch, new RunFolder.Owner(job.digest(), ""));
                    LiveNode node = LiveNode.boot(deployment, false)) {
                Thread.sleep(AKKA_START.toMillis());
                time(
                        job,
                        Assignment.of(job, deployment, locals, job.solver(), null),
                        node,
                        folder,
                        Watch.valueOf(watch));
            }
        }
    }

    private static void time(Job job, Assignment assignment, LiveNode node, RunFolder folder, Watch watch)
            throws IOException {
        Recorder recorder = new Recorder(job, folder);
        Consumer<RunEvent> log = watch == Watch.NONE
                ? event -> {}
                : new ConvergenceLog(job.solver().tolerance()).andThen(recorder);
        Monitor monitor = new Monitor(new RunIdentity(
                job, "bench", true));
        try (Dashboard dashboard = watch == Watch.ALL ? Dashboard.open("127.0.0.1:0", monitor) : null) {
            long start = System.nanoTime();
            if (dashboard != null) {
                monitor.begin(folder);
            }
            CompletableFuture<Finished> run = node.run(
                    assignment, RunFolder.checkpointsIn(folder.path()), dashboard == null ? log : log.andThen(monitor));
            if (dashboard != null) {
                scrapeUntil(run, URI.create(dashboard.url()).resolve("/metrics").toURL());
                monitor.end(run.join(), recorder.result());
            }
            RunOutcome outcome =
                    requireNonNull(run.join().outcome(), run.join().ending().message());
            System.out.printf(
                    "{\"watch\": \"%s\", \"seconds\": %s, \"rounds\": %s, \"solution\": %s}%n",
                    watch, (System.nanoTime() - start) / 1e9, outcome.rounds(), Arrays.toString(outcome.solution()));
        }
    }

    private static void scrapeUntil(CompletableFuture<Finished> run, URL metrics) throws IOException {
        while (!run.isDone()) {
            try (InputStream page = metrics.openStream()) {
                page.transferTo(OutputStream.nullOutputStream());
            }
            run.thenApply(finished -> true)
                    .completeOnTimeout(false, SCRAPE_EVERY.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
    }
}
