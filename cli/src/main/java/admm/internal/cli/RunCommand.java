package admm.internal.cli;

import admm.internal.cli.common.Caller;
import admm.internal.cli.common.JobOptions;
import admm.internal.core.BadInputException;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.records.RunFolder;
import admm.internal.job.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Solves the job, and compares its convergence with the predicted rate.")
final class RunCommand implements Callable<Integer> {
    private static final int MAX_JVMS = 64;

    @Mixin
    JobOptions options = new JobOptions();

    @Mixin
    RunFlags flags = new RunFlags();

    @Option(
            names = "--jvms",
            paramLabel = "N",
            description = "Spreads the run over N JVMs in all, as an Akka cluster on loopback.")
    int jvms = 1;

    private final @Nullable LiveNode booting;

    RunCommand(@Nullable LiveNode booting) {
        this.booting = booting;
    }

    /** Akka's start is the longest part of a short run, so in one JVM it begins before the arguments are parsed. */
    static @Nullable LiveNode bootAhead(String[] arguments, Caller caller) {
        for (String argument : arguments) {
            if (argument.startsWith("--jvms")) {
                return null;
            }
        }
        return arguments.length > 1 && arguments[0].equals("run") ? caller.node() : null;
    }

    @Override
    public Integer call() throws IOException {
        if (jvms < 1 || jvms > MAX_JVMS) {
            throw new BadInputException("--jvms is " + jvms + ", but must be from 1 to " + MAX_JVMS + ".");
        }
        if (flags.resume && flags.out == null) {
            throw new BadInputException("--resume needs --out, the folder of the run to go on with.");
        }
        Deployment deployment = jvms == 1 ? Deployment.oneJvm() : Deployment.onLoopback(Workers.freePorts(jvms), 0);
        try (LiveNode node = booting != null ? booting : LiveNode.boot(deployment, false)) {
            Job job = flags.read(options);
            return new Launch(job, options, flags, deployment, node).run(() -> folder(job));
        }
    }

    private RunFolder folder(Job job) {
        RunFolder.Owner owner = new RunFolder.Owner(job.digest(), "");
        Path out = flags.out;
        if (out == null) {
            return RunFolder.createUnder(
                    RunFlags.RUNS, job.file().getFileName().toString().replaceFirst("\\.[^.]*$", ""), owner);
        }
        return flags.resume ? RunFolder.resume(out, owner) : RunFolder.create(out, owner);
    }
}
