package admm.internal.cli.common;

import admm.internal.core.BadInputException;
import admm.internal.engine.pipe.CostChannel;
import admm.internal.engine.pipe.CostProcess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** What lasts as long as one command: its caller, and the child process that holds its costs. */
public final class CommandScope implements AutoCloseable {
    /** In place of a command line: the client of {@code admm pipe}. */
    private static final String CLIENT = "-";

    /** The root command, where the options of any subcommand find the scope. */
    public interface Owner {
        CommandScope scope();
    }

    private final Caller caller;
    private @Nullable CostProcess child;

    public CommandScope(Caller caller) {
        this.caller = caller;
    }

    static CommandScope of(CommandSpec command) {
        return ((Owner) command.root().userObject()).scope();
    }

    Caller caller() {
        return caller;
    }

    /** Starts the child at the first call, so a node with no such cost starts none. */
    synchronized CostChannel channelTo(String command) {
        if (command.equals(CLIENT)) {
            return caller.costs()
                    .orElseThrow(() ->
                            new BadInputException("--cost-process - is only for a run in the one JVM of `admm pipe`."
                                    + " Give the command that starts the process."));
        }
        if (child == null) {
            child = new CostProcess(command);
        }
        return child.channel();
    }

    @Override
    public synchronized void close() {
        if (child != null) {
            child.close();
        }
    }
}
