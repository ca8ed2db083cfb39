package admm.internal.cli.study;

import admm.internal.cli.common.TextTable;
import admm.internal.core.Words;
import admm.internal.engine.records.StudyRecords;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.inference.Ratios;
import admm.internal.models.schema.Schema;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A table like R's summary of a glm, and one of the ratios. */
public final class CoefficientsText {
    private static final int MAX_COEFFICIENTS = 200;

    private CoefficientsText() {}

    public static String of(FitSummary fit, Schema schema) {
        if (fit.coefficients().size() > MAX_COEFFICIENTS && schema.objective().l1() > 0) {
            return withoutZeros(fit.coefficients());
        }
        List<FitSummary.Coefficient> shown =
                fit.coefficients().stream().limit(MAX_COEFFICIENTS).toList();
        return (hasErrors(fit) ? tests(shown, fit.statistic()) : estimates(shown))
                + CellText.rest(shown.size(), fit.coefficients().size(), "coefficients", StudyRecords.COEFFICIENTS)
                + Ratios.of(schema)
                        .filter(ratios -> hasErrors(fit) && schema.scaling().scales().length > 0)
                        .map(ratios -> "\n\n" + ratios(shown, ratios))
                        .orElse("");
    }

    /** The first lines of a wide lasso would be mostly zeros. */
    private static String withoutZeros(List<FitSummary.Coefficient> all) {
        List<FitSummary.Coefficient> nonzero =
                all.stream().filter(each -> !Objects.equals(each.value(), 0.0)).toList();
        List<FitSummary.Coefficient> shown =
                nonzero.stream().limit(MAX_COEFFICIENTS).toList();
        int zeros = all.size() - nonzero.size();
        return estimates(shown)
                + CellText.rest(shown.size(), nonzero.size(), "coefficients", StudyRecords.COEFFICIENTS)
                + (zeros == 0 ? "" : "\nNot shown: " + Words.count(zeros, "coefficient") + " of 0.");
    }

    public static boolean hasErrors(FitSummary fit) {
        return fit.coefficients().stream().anyMatch(each -> each.stdError() != null);
    }

    private static TextTable estimates(List<FitSummary.Coefficient> shown) {
        TextTable table = new TextTable("", "Estimate");
        shown.forEach(each ->
                table.row(each.name(), Objects.equals(each.value(), 0.0) ? "0" : CellText.cell("%.6g", each.value())));
        return table;
    }

    private static TextTable tests(List<FitSummary.Coefficient> shown, String statistic) {
        TextTable table = new TextTable(
                "", "Estimate", "Std. Error", statistic + " value", "Pr(>|" + statistic + "|)", "2.5 %", "97.5 %");
        for (FitSummary.Coefficient each : shown) {
            table.row(
                    each.name(),
                    CellText.cell("%.6g", each.value()),
                    CellText.cell("%.5g", each.stdError()),
                    CellText.cell("%.3f", each.statistic()),
                    CellText.pValue(each.pValue()),
                    CellText.cell("%.5g", each.lower()),
                    CellText.cell("%.5g", each.upper()));
        }
        return table;
    }

    private static TextTable ratios(List<FitSummary.Coefficient> shown, Ratios ratios) {
        TextTable table = new TextTable("", ratios.title(), "2.5 %", "97.5 %");
        IntStream.range(0, shown.size()).filter(ratios::covers).forEach(k -> {
            FitSummary.Coefficient each = shown.get(k);
            table.row(
                    each.name(),
                    CellText.cell("%.5g", ratios.of(k, each.value())),
                    CellText.cell("%.5g", ratios.of(k, each.lower())),
                    CellText.cell("%.5g", ratios.of(k, each.upper())));
        });
        return table;
    }
}
