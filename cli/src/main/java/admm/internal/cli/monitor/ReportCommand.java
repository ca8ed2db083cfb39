package admm.internal.cli.monitor;

import admm.internal.core.BadInputException;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.Json;
import admm.internal.monitor.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Writes the HTML report of a run, or of several side by side.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ReportCommand implements Callable<Integer> {
    private static final Path COMPARISON = Path.of("comparison.html");

    @Spec
    CommandSpec command;

    @Parameters(arity = "1..*", paramLabel = "RUN", description = "A run folder.")
    List<Path> runs;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Default: report.html in the run's folder, or comparison.html for several.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Prints one JSON document on standard output.")
    boolean json;

    @Override
    public Integer call() {
        Path file = out != null ? out : runs.size() == 1 ? runs.get(0).resolve(Report.FILE) : COMPARISON;
        if (!file.toString().matches("(?is).*\\.html?")) {
            throw new BadInputException("--out is '" + file + "', but must name a file that ends in .html.");
        }
        try {
            Disk.write(file, Report.of(runs));
        } catch (IOException unwritable) {
            throw new BadInputException(unwritable.getMessage() + " Name another file with --out.", unwritable);
        }
        command.commandLine().getOut().print(json ? new Json().put("report", file.toString()) : file + "\n");
        return 0;
    }
}
