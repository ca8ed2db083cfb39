package admm.internal.cli;

import admm.internal.cli.common.JobOptions;
import admm.internal.cli.hub.HubOptions;
import admm.internal.cli.hub.SubmitCommand;
import admm.internal.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A run like any other, so that each site's rows are read on its own node. */
@Command(description = "Prints Table 1: each column of the model by site and pooled, with events and missing values.")
final class DescribeCommand implements Callable<Integer> {
    @Mixin
    JobOptions options = new JobOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder. Default: a new one under runs/.")
    @Nullable
    Path out;

    @Option(names = "--jvms", paramLabel = "N", description = "Spreads the agents over N JVMs in all.")
    int jvms = 1;

    @ArgGroup(exclusive = false, heading = "At a hub's sites:%n")
    @Nullable
    HubOptions hub;

    @Override
    public Integer call() throws IOException {
        options.set("run.describe-only=true");
        if (hub != null && jvms != 1) {
            throw new BadInputException("--jvms and --hub exclude each other. Keep one of them.");
        } else if (hub != null) {
            return SubmitCommand.submit(options, hub, out);
        }
        RunCommand run = new RunCommand(null);
        run.options = options;
        run.flags.out = out;
        run.jvms = jvms;
        return run.call();
    }
}
