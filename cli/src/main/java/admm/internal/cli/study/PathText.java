package admm.internal.cli.study;

import admm.internal.cli.common.TextTable;
import admm.internal.core.Words;
import admm.internal.models.study.CrossValidation;

/** How l1 was chosen. */
public final class PathText {
    private PathText() {}

    public static String of(CrossValidation path) {
        TextTable table = new TextTable("", "l1", "Nonzero", "Held-out deviance", "Std. Error");
        add(table, "least (cv)", path, path.best());
        add(table, "within 1 s.e. (cv-1se)", path, path.sparsest());
        return Words.format(
                "l1 = %.6g was chosen from %d values by leaving out each of %d sites in turn, in %d rounds.\n%s",
                path.chosen().l1(), path.steps().size(), path.weights().length, path.rounds(), table);
    }

    private static void add(TextTable table, String title, CrossValidation path, int place) {
        CrossValidation.Step step = path.steps().get(place);
        table.row(
                title,
                Words.format("%.6g", step.l1()),
                String.valueOf(step.nonzero()),
                Words.format("%.6g", path.mean(step)),
                Words.format("%.3g", path.stdError(step)));
    }
}
