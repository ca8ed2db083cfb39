package admm.internal.cli;

import admm.internal.core.BadInputException;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.TraceFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether and where the iterates are recorded. */
final class TraceFlags {
    @Option(names = "--trace", paramLabel = "FILE", description = "Streams every agent's x and λ to a new CSV file.")
    @Nullable
    Path file;

    @Option(names = "--trace-every", paramLabel = "K", description = "Traces only each K-th round. Default: 1.")
    @Nullable
    Integer every;

    void check(Deployment deployment) {
        if (file == null && every != null) {
            throw new BadInputException("--trace-every needs --trace, the file to write.");
        }
        if (every != null && every < 1) {
            throw new BadInputException("--trace-every is " + every + ", but must be at least 1.");
        }
        if (file != null && !deployment.own().coordinator()) {
            throw new BadInputException(
                    "The coordinator's node writes the trace of all agents. Give --trace there, and not to node "
                            + deployment.own().name() + ".");
        }
    }

    /** Null without {@code --trace}. */
    @Nullable
    TraceFile open(RunFolder folder) {
        return file == null ? null : TraceFile.open(file, every == null ? 1 : every, !folder.isFresh());
    }
}
