package admm.internal.cli.predict;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Names;
import admm.internal.job.data.NewRows;
import admm.internal.models.family.Predictions;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.FittedModel;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model's predictions for some rows.
 *
 * @param predictions not finite for a row that has none
 * @param targets 1 or 0 for classes, a share as it is, and NaN where unknown; null if the rows have no target
 * @param measuredRows how many rows the measures rest on
 * @param measures without those that the rows leave undefined, such as the AUC of one class
 */
record Scores(double[] predictions, double @Nullable [] targets, int measuredRows, Map<String, Double> measures) {
    static Scores of(FittedModel model, NewRows rows, List<String> notes) {
        double[] eta = model.linearPredictors(rows.rows(), rows.columns(), rows.indexed(), rows.offsets(), notes::add);
        double[] predictions = Arrays.stream(eta).map(model.family()::mean).toArray();
        long overflows = Arrays.stream(predictions).filter(Double::isInfinite).count();
        if (overflows > 0) {
            notes.add("The prediction overflows in " + overflows + " row(s), which get none.");
        }
        Column target = rows.target();
        if (target == null) {
            return new Scores(predictions, null, 0, Map.of());
        }
        double[] targets = target instanceof Column.Labels labels
                ? classes(requireNonNull(model.outcome()), labels, notes)
                : ((Column.Numbers) target).values();
        Predictions scored = Predictions.of(eta, predictions, targets, rows.weights());
        Map<String, Double> measures = model.family().measures(scored);
        measures.values().removeIf(value -> !Double.isFinite(value));
        return new Scores(predictions, targets, scored.measured().length, measures);
    }

    private static double[] classes(BinaryOutcome outcome, Column.Labels target, List<String> notes) {
        ToDoubleFunction<String> values = outcome.values();
        List<String> unseen = target.labels().stream()
                .filter(label -> !label.isEmpty() && Double.isNaN(values.applyAsDouble(label)))
                .map(Names::quote)
                .toList();
        if (!unseen.isEmpty()) {
            notes.add("The target has values that were never seen in training, and their rows are not measured: "
                    + Names.list(unseen) + ".");
        }
        return outcome.encode(target);
    }

    long scored() {
        return Arrays.stream(predictions).filter(Double::isFinite).count();
    }

    /** A line for each row of the data, in its order. */
    void writeCsv(Writer out) throws IOException {
        out.write(targets == null ? "row,prediction\n" : "row,prediction,target\n");
        for (int i = 0; i < predictions.length; i++) {
            out.write((i + 1) + "," + cell(predictions[i]) + (targets == null ? "" : "," + cell(targets[i])) + "\n");
        }
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }
}
