package admm.internal.cli;

import admm.internal.cli.common.Interruption;
import admm.internal.cli.common.JobOptions;
import admm.internal.coordinator.log.ConvergenceLog;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.SolutionFiles;
import admm.internal.job.Job;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A further JVM of {@code admm run --jvms}. It lives no longer than its parent, which holds its standard input open. */
@Command(hidden = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class WorkerCommand implements Callable<Integer> {
    static final String NAME = "worker";

    @Mixin
    JobOptions options = new JobOptions();

    @Option(names = "--ports", split = ",", required = true)
    List<Integer> ports;

    @Option(names = "--index", required = true)
    int index;

    @Option(names = "--out", required = true)
    Path out;

    @Override
    public Integer call() {
        Thread watch = new Thread(WorkerCommand::haltWithParent, "admm-parent-watch");
        watch.setDaemon(true);
        watch.start();
        Deployment deployment = Deployment.onLoopback(ports, index);
        Logs.silenceConsole();
        // Ctrl-C reaches every JVM of the run. This one stays for the last checkpoint, until the parent ends the run.
        Interruption.stopWith(() -> {});
        try (Logs.LogFile unusedLog = Logs.alsoTo(out.resolve(deployment.own().name() + ".log"));
                LiveNode node = LiveNode.boot(deployment, false)) {
            Job job = options.read();
            Assignment assignment = Assignment.of(
                    job,
                    deployment,
                    LocalProblems.read(job, deployment, options.plugins()).withResults(SolutionFiles.in(out)),
                    job.solver(),
                    null);
            Ending ending = node.run(
                            assignment,
                            RunFolder.checkpointsIn(out),
                            new ConvergenceLog(job.solver().tolerance()))
                    .join()
                    .ending();
            options.err().println(ending.message());
            return ending.cause().exitCode();
        }
    }

    private static void haltWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            LoggerFactory.getLogger(WorkerCommand.class).debug("The parent's pipe broke", closed);
        }
        Runtime.getRuntime().halt(Ending.Cause.NODE_LOST.exitCode());
    }
}
