package admm.internal.cli.predict;

import admm.internal.core.Names;
import admm.internal.core.linalg.Vectors;
import admm.internal.job.data.NewRows;
import admm.internal.job.text.Csv;
import admm.internal.models.family.Family;
import admm.internal.models.family.Predictions;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.FittedModel;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's predictions for some rows.
 *
 * @param classes of a multinomial or ordinal model; otherwise empty
 * @param outputs by row, one number, or the probability of each class; not finite for a row that has none
 * @param targets 1 or 0 for two classes, the place among many, a share as it is, and NaN where unknown; null if the rows
 *     have no target
 * @param measuredRows how many rows the measures rest on
 * @param measures without those that the rows leave undefined, such as the AUC of one class
 */
record Scores(
        List<String> classes,
        double[][] outputs,
        double @Nullable [] targets,
        int measuredRows,
        Map<String, Double> measures) {
    static Scores of(FittedModel model, NewRows rows, List<String> notes) {
        Family family = model.family();
        Set<String> unseen = new LinkedHashSet<>();
        List<double[]> eta = model.predictors().stream()
                .map(each ->
                        each.linearPredictors(rows.rows(), rows.columns(), rows.indexed(), rows.offsets(), unseen::add))
                .toList();
        notes.addAll(unseen);
        double[][] outputs = model.outputs(eta);
        long overflows =
                Arrays.stream(outputs).filter(row -> Double.isInfinite(row[0])).count();
        if (overflows > 0) {
            notes.add("The prediction overflows in " + overflows + " row(s), which get none.");
        }
        Column target = rows.target();
        if (target == null) {
            return new Scores(family.classes(), outputs, null, 0, Map.of());
        }
        double[] targets = target instanceof Column.Labels labels
                ? classes(model, labels, notes)
                : ((Column.Numbers) target).values();
        Predictions scored = Predictions.of(eta.get(0), outputs, targets, rows.weights(), rows.followUp());
        Map<String, Double> measures = family.measures(scored);
        measures.values().removeIf(value -> !Double.isFinite(value));
        return new Scores(family.classes(), outputs, targets, scored.measured().length, measures);
    }

    private static double[] classes(FittedModel model, Column.Labels target, List<String> notes) {
        BinaryOutcome outcome = model.outcome();
        double[] values = outcome == null ? target.placesAmong(model.family().classes()) : outcome.encode(target);
        List<String> unseen = IntStream.range(0, values.length)
                .filter(i -> Double.isNaN(values[i]))
                .map(i -> target.codes()[i])
                .distinct()
                .sorted()
                .mapToObj(target.labels()::get)
                .filter(label -> !label.isEmpty())
                .map(Names::quote)
                .toList();
        if (!unseen.isEmpty()) {
            notes.add("The target has values that were never seen in training, and their rows are not measured: "
                    + Names.list(unseen) + ".");
        }
        return values;
    }

    int rows() {
        return outputs.length;
    }

    long scored() {
        return Arrays.stream(outputs).filter(Vectors::isFinite).count();
    }

    /** By row, a number, or a list of the classes' probabilities. */
    List<Object> forJson() {
        return Arrays.stream(outputs)
                .<Object>map(row -> classes.isEmpty() || !Vectors.isFinite(row) ? single(row) : row)
                .toList();
    }

    private static Double single(double[] row) {
        return Vectors.isFinite(row) ? row[0] : Double.NaN;
    }

    /** A line for each row of the data, in its order. Of many classes, the prediction is the likeliest. */
    void writeCsv(Writer out) throws IOException {
        String chances = classes.stream()
                .map(label -> "," + Csv.text("p(" + label + ")"))
                .collect(Collectors.joining());
        out.write("row,prediction" + chances + (targets == null ? "\n" : ",target\n"));
        for (int i = 0; i < outputs.length; i++) {
            double[] row = outputs[i];
            boolean scored = Vectors.isFinite(row);
            out.write(
                    (i + 1) + "," + (scored ? asTarget(classes.isEmpty() ? row[0] : Predictions.likeliest(row)) : ""));
            for (int c = 0; c < classes.size(); c++) {
                out.write("," + (scored ? Double.toString(row[c]) : ""));
            }
            out.write((targets == null ? "" : "," + asTarget(targets[i])) + "\n");
        }
    }

    private String asTarget(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        return classes.isEmpty() ? Double.toString(value) : Csv.text(classes.get((int) value));
    }
}
