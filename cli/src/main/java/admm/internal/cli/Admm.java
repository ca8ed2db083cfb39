package admm.internal.cli;

import admm.internal.cli.certs.CertsCommand;
import admm.internal.cli.common.Caller;
import admm.internal.cli.common.CommandScope;
import admm.internal.cli.deploy.DeployCommand;
import admm.internal.cli.hub.CancelCommand;
import admm.internal.cli.hub.FetchCommand;
import admm.internal.cli.hub.JobsCommand;
import admm.internal.cli.hub.SitesCommand;
import admm.internal.cli.hub.SubmitCommand;
import admm.internal.cli.monitor.ReportCommand;
import admm.internal.cli.plot.FiguresCommand;
import admm.internal.cli.predict.PredictCommand;
import admm.internal.cli.rate.RateCommand;
import admm.internal.cli.study.CompareCommand;
import admm.internal.engine.Version;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.records.ResultDocument;
import admm.internal.hub.client.HubLostException;
import admm.internal.protocol.Ending;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root command. It turns whatever a subcommand throws into a few lines and an exit code. */
@Command(
        name = "admm",
        description = "Distributed convex optimization by ADMM, with its convergence rate known beforehand.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Admm.Versions.class,
        footer = "%nExit codes: 0 done, 2 bad input, 3 not converged, 4 a node was lost, 130 interrupted, 1 a bug.")
public final class Admm implements CommandScope.Owner {
    private final CommandScope scope;

    private Admm(CommandScope scope) {
        this.scope = scope;
    }

    @Override
    public CommandScope scope() {
        return scope;
    }

    /** Lambdas rather than classes, so that a run loads only its own command. */
    private static Map<String, Supplier<Object>> commands(@Nullable LiveNode booting) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("run", () -> new RunCommand(booting));
        commands.put("rate", () -> new RateCommand());
        commands.put("figures", () -> new FiguresCommand());
        commands.put("check", () -> new CheckCommand());
        commands.put("predict", () -> new PredictCommand());
        commands.put("describe", () -> new DescribeCommand());
        commands.put("compare", () -> new CompareCommand());
        commands.put("node", () -> new NodeCommand());
        commands.put("serve", () -> new ServeCommand());
        commands.put("submit", () -> new SubmitCommand());
        commands.put("sites", () -> new SitesCommand());
        commands.put("jobs", () -> new JobsCommand());
        commands.put("fetch", () -> new FetchCommand());
        commands.put("cancel", () -> new CancelCommand());
        commands.put("report", () -> new ReportCommand());
        commands.put("certs", () -> new CertsCommand());
        commands.put("deploy", () -> new DeployCommand());
        commands.put(PipeCommand.NAME, () -> new PipeCommand());
        commands.put("completion", () -> new AutoComplete.GenerateCompletion());
        commands.put(WorkerCommand.NAME, () -> new WorkerCommand());
        return commands;
    }

    public static int execute(String[] arguments, PrintWriter out, PrintWriter err) {
        return execute(arguments, out, err, Caller.SHELL);
    }

    static int execute(String[] arguments, PrintWriter out, PrintWriter err, Caller caller) {
        try (LiveNode booting = RunCommand.bootAhead(arguments, caller);
                CommandScope scope = new CommandScope(caller)) {
            return new Admm(scope).execute(commands(booting), arguments, out, err);
        }
    }

    private int execute(Map<String, Supplier<Object>> commands, String[] arguments, PrintWriter out, PrintWriter err) {
        CommandLine root = new CommandLine(this);
        String first = arguments.length > 0 && commands.containsKey(arguments[0]) && !arguments[0].equals("completion")
                ? arguments[0]
                : null;
        commands.forEach((name, command) -> {
            if (first == null || first.equals(name)) {
                root.addSubcommand(name, command.get());
            }
        });
        Function<Ending, Integer> fail = ending -> fail(ending, arguments, out, err);
        root.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, given) -> fail.apply(new Ending(
                        Ending.Cause.BAD_INPUT,
                        wrong.getMessage() + "\nSee `"
                                + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help`.")))
                .setExecutionExceptionHandler((thrown, command, parsed) -> fail.apply(endingOf(thrown)));
        try {
            return root.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
        } catch (OutOfMemoryError | StackOverflowError exhausted) {
            return fail.apply(endingOf(exhausted));
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Returns the exit code. */
    static int fail(Ending ending, String[] arguments, PrintWriter out, PrintWriter err) {
        err.println(ending.message());
        if (Arrays.asList(arguments).contains("--json")) {
            out.print(ResultDocument.ofEnding(ending));
            out.flush();
        }
        return ending.cause().exitCode();
    }

    static Ending endingOf(Throwable thrown) {
        if (thrown instanceof HubLostException lost) {
            return lost.ending();
        }
        Ending ending = Ending.of("admm", thrown);
        if (ending.cause() == Ending.Cause.BUG) {
            LoggerFactory.getLogger(Admm.class).debug("A command threw", thrown);
            StackTraceElement[] trace = thrown.getStackTrace();
            return new Ending(
                    ending.cause(),
                    ending.message() + (trace.length == 0 ? "" : " (" + trace[0] + ")")
                            + "\nThis is a bug. Please report it.");
        }
        return ending;
    }

    static final class Versions implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"admm " + Version.current()};
        }
    }
}
