package admm.internal.cli.common;

import admm.internal.core.BadInputException;
import admm.internal.engine.plugin.Plugins;
import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.Submission;
import admm.internal.protocol.problem.LocalProblem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of every command that takes a job. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class JobOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Parameters(index = "0", paramLabel = "JOB", description = "The job file.")
    Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key of the job. May be repeated.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with custom costs. May be repeated.")
    List<Path> jars = new ArrayList<>();

    @Option(
            names = "--cost-process",
            paramLabel = "COMMAND",
            description = "Starts the program that holds the costs of type process.")
    @Nullable
    String costProcess;

    @Option(names = "--json", description = "Prints one JSON document on standard output.")
    boolean json;

    /** As one more --set, for a flag that stands for a key. */
    public void set(String override) {
        overrides.add(override);
    }

    public Job read() {
        return JobReader.read(file, overrides);
    }

    /** The job as it goes to a hub. */
    public Submission readSubmission() {
        if (!jars.isEmpty() || hasCostProcess()) {
            throw new BadInputException((jars.isEmpty() ? "--cost-process" : "--plugin")
                    + " cannot be submitted: a site takes only a model, and never code.");
        }
        return SubmissionReader.read(file, overrides);
    }

    /** Makes the costs that are not built in. */
    public Function<CostSpec.Plugin, LocalProblem> plugins() {
        String program = costProcess;
        if (program == null) {
            return Plugins.in(jars, file);
        }
        return Plugins.in(jars, file, () -> CommandScope.of(command).channelTo(program));
    }

    public Caller caller() {
        return CommandScope.of(command).caller();
    }

    public boolean hasCostProcess() {
        return costProcess != null;
    }

    public List<Path> jars() {
        return jars;
    }

    public boolean json() {
        return json;
    }

    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    public PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** The arguments that give another JVM the same job. */
    public List<String> arguments() {
        List<String> arguments = new ArrayList<>(List.of(file.toAbsolutePath().toString()));
        overrides.forEach(override -> arguments.add("--set=" + override));
        jars.forEach(jar -> arguments.add("--plugin=" + jar.toAbsolutePath()));
        if (costProcess != null) {
            arguments.add("--cost-process=" + costProcess);
        }
        return arguments;
    }
}
