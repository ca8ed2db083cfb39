package admm.internal.cli.study;

import admm.internal.cli.common.TextTable;
import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.models.study.Comparison;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Compares two fits of the same rows, by the likelihood-ratio test and the AIC.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CompareCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(index = "0", paramLabel = "RUN", description = "The run folder of one fit.")
    Path one;

    @Parameters(index = "1", paramLabel = "RUN", description = "That of the other, in either order.")
    Path other;

    @Option(names = "--json", description = "Prints one JSON document on standard output.")
    boolean json;

    @Override
    public Integer call() {
        StoredFit first = StoredFit.read(one);
        StoredFit second = StoredFit.read(other);
        first.requireRowsOf(second);
        Comparison comparison = Comparison.of(first.likelihood(), second.likelihood());
        command.commandLine()
                .getOut()
                .print(json ? document(comparison, first.rows()) : text(comparison, first.rows()));
        return 0;
    }

    private static String text(Comparison comparison, long rows) {
        TextTable table = new TextTable("", "Loss", "Parameters", "Log-likelihood", "AIC");
        for (Comparison.Fit fit : List.of(comparison.smaller(), comparison.larger())) {
            table.row(
                    fit.run(),
                    fit.loss(),
                    String.valueOf(fit.parameters()),
                    Words.format("%.3f", fit.logLikelihood()),
                    Words.format("%.2f", fit.aic()));
        }
        StringJoiner lines = new StringJoiner("\n", "", "\n")
                .add("Both fits are of the same " + rows + " rows.")
                .add("")
                .add(table.toString())
                .add("");
        Comparison.Test test = comparison.test();
        if (test != null) {
            String p = CellText.pValue(test.pValue());
            lines.add(Words.format(
                    "Likelihood-ratio test: χ² = %.3f on %s of freedom, p %s",
                    test.statistic(), Words.count(test.degrees(), "degree"), p.startsWith("<") ? p : "= " + p));
        }
        comparison.notes().forEach(note -> lines.add(Words.printable(note)));
        return lines.toString();
    }

    private static Json document(Comparison comparison, long rows) {
        Comparison.Test test = comparison.test();
        return new Json()
                .put("format", 1)
                .put("rows", rows)
                .put(
                        "fits",
                        Stream.of(comparison.smaller(), comparison.larger())
                                .map(fit -> new Json()
                                        .put("run", fit.run())
                                        .put("loss", fit.loss())
                                        .put("parameters", fit.parameters())
                                        .put("log_likelihood", fit.logLikelihood())
                                        .put("aic", fit.aic()))
                                .toList())
                .put(
                        "test",
                        test == null
                                ? null
                                : new Json()
                                        .put("statistic", test.statistic())
                                        .put("degrees", test.degrees())
                                        .put("p_value", test.pValue()))
                .put("notes", comparison.notes());
    }
}
