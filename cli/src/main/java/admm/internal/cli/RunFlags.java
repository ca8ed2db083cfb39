package admm.internal.cli;

import admm.internal.cli.common.JobOptions;
import admm.internal.cli.monitor.MonitorFlags;
import admm.internal.job.Job;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code node} share. */
final class RunFlags {
    static final Path RUNS = Path.of("runs");

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder. Default: a new one under runs/.")
    @Nullable
    Path out;

    @Option(
            names = "--rate",
            paramLabel = "FILE",
            description = "Compares with the output of an earlier `admm rate --json`.")
    @Nullable
    Path rate;

    @Option(names = "--resume", description = "Goes on from the last checkpoint in the run folder.")
    boolean resume;

    @Option(
            names = "--warm-start",
            paramLabel = "RUN",
            description = "Starts from the solution in an earlier run's folder.")
    @Nullable
    Path warmStart;

    @Option(names = "--by-site", description = "Also gives each site's own estimates, I² and a forest plot.")
    boolean bySite;

    @Mixin
    TraceFlags trace = new TraceFlags();

    @Mixin
    MonitorFlags monitor = new MonitorFlags();

    /** The job, with the key that a flag stands for. */
    Job read(JobOptions options) {
        if (bySite) {
            options.set("run.by-site=true");
        }
        return options.read();
    }
}
