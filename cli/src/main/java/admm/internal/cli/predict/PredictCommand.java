package admm.internal.cli.predict;

import admm.internal.cli.common.TextTable;
import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.ModelFile;
import admm.internal.job.config.JobReader;
import admm.internal.job.data.NewRows;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.FittedModel;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Scores new rows with a fitted model, and measures the fit where they have the target.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class PredictCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(index = "0", paramLabel = "RUN", description = "The folder of a fit, or its model.json.")
    Path run;

    @Parameters(index = "1", paramLabel = "DATA", description = "The rows to score.")
    Path data;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "A new CSV file for the predictions. Default: standard output.")
    @Nullable
    Path output;

    @Option(
            names = "--agent",
            paramLabel = "NAME",
            description = "For a model with site effects, the agent of all rows.")
    @Nullable
    String agent;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Says how DATA is saved, as in data.decimal=comma. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Option(names = "--json", description = "Prints one JSON document on standard output.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        ModelFile stored = ModelFile.read(run);
        FittedModel model = stored.model();
        if (agent != null && model.siteColumn() == null) {
            throw new BadInputException(
                    "--agent is only for a model with site effects, and that of " + run + " has none.");
        }
        List<String> notes = new ArrayList<>();
        if (!stored.converged()) {
            notes.add("The run in " + run + " did not converge. Its last estimate is used.");
        }
        NewRows rows = NewRows.read(JobReader.dataFile(data, settings), stored.trained(), model, agent, notes);
        Scores scores = Scores.of(model, rows, notes);
        if (scores.scored() == 0) {
            throw new BadInputException("No row of " + data + " can be scored.\n" + String.join("\n", notes));
        }

        PrintWriter out = command.commandLine().getOut();
        if (output != null) {
            save(scores, output);
        } else if (!json) {
            scores.writeCsv(out);
            out.flush();
        }
        if (json) {
            out.print(document(model, scores, notes));
        }
        summarize(
                model,
                scores,
                notes,
                json || output == null ? command.commandLine().getErr() : out);
        return 0;
    }

    private static void save(Scores scores, Path file) {
        try (Writer out = Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW)) {
            scores.writeCsv(out);
        } catch (IOException unwritable) {
            throw new BadInputException(
                    "Cannot write " + FileErrors.explain(file, unwritable) + "\nName a new file with --out.",
                    unwritable);
        }
    }

    private static Json document(FittedModel model, Scores scores, List<String> notes) {
        Json measures = new Json().put("rows", scores.measuredRows());
        scores.measures().forEach(measures::put);
        BinaryOutcome outcome = model.outcome();
        return new Json()
                .put("format", 1)
                .put("rows", scores.rows())
                .put("scored", scores.scored())
                .put("positive", outcome == null || outcome.shares() ? null : outcome.positive())
                .put("measures", scores.measuredRows() == 0 ? null : measures)
                .put("notes", notes)
                .put("classes", scores.classes().isEmpty() ? null : scores.classes())
                .put("predictions", scores.forJson());
    }

    private static void summarize(FittedModel model, Scores scores, List<String> notes, PrintWriter out) {
        notes.forEach(note -> out.println("Note: " + Words.printable(note)));

        out.println("Scored " + scores.scored() + " of " + scores.rows() + " rows with "
                + Words.printable(meaning(model)) + ".");
        if (scores.measuredRows() > 0) {
            TextTable table = new TextTable("rows measured", Integer.toString(scores.measuredRows()));
            scores.measures().forEach((name, value) -> table.row(name, String.format(Locale.ROOT, "%.6g", value)));
            out.println(table);
        }
    }

    private static String meaning(FittedModel model) {
        BinaryOutcome outcome = model.outcome();
        return switch (model.family().target()) {
            case CLASSES, ORDERED_CLASSES -> "the probability of each class of " + model.target();
            case SURVIVAL -> "the hazard relative to a row whose features are all 0";
            case NUMBER, BINARY ->
                outcome == null || outcome.shares()
                        ? "the expected " + model.target()
                        : "the probability that " + model.target() + " is " + Names.list(outcome.positive());
        };
    }
}
