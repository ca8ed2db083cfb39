package admm.internal.models.schema;

import admm.internal.core.Names;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.design.Features;
import admm.internal.models.family.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to score new rows.
 *
 * @param outcome null unless the target is binary, or an event in time
 * @param siteColumn with site effects, the column that names the agent; the last term is then the agent
 * @param coefficients in the user's units, in the order of {@link #layout}
 */
public record FittedModel(
        Family family,
        String target,
        @Nullable BinaryOutcome outcome,
        Design design,
        @Nullable String siteColumn,
        @Nullable String exposure,
        @Nullable String offset,
        @Nullable String weight,
        boolean intercept,
        double[] coefficients) {

    /** Where the intercepts, the features and the thresholds stand among the coefficients. */
    public Scaling layout() {
        return family.arrange(Scaling.identity(intercept, design.width()));
    }

    /** A model for each linear predictor, with that one's coefficients alone. */
    public List<FittedModel> predictors() {
        Scaling layout = layout();
        int width = layout.ofPredictor().dimension();
        return IntStream.range(0, layout.predictors())
                .mapToObj(p -> new FittedModel(
                        family,
                        target,
                        outcome,
                        design,
                        siteColumn,
                        exposure,
                        offset,
                        weight,
                        layout.intercept(),
                        Arrays.copyOfRange(coefficients, p * width, (p + 1) * width)))
                .toList();
    }

    public double[] thresholds() {
        return Arrays.copyOfRange(coefficients, coefficients.length - layout().thresholds(), coefficients.length);
    }

    /**
     * For one of the {@link #predictors}: each row's η, or NaN where a value is missing or a level was never seen.
     *
     * @param columns one for each term, in order, with NaN or an empty label for a missing value
     * @param notes hears of what the fit never saw
     */
    public double[] linearPredictors(
            int rows,
            List<Column> columns,
            SiteData.@Nullable Indexed indexed,
            double @Nullable [] offsets,
            Consumer<String> notes) {
        double[] eta = new double[rows];
        Arrays.setAll(eta, i -> (intercept ? coefficients[0] : 0) + (offsets == null ? 0 : offsets[i]));
        int first = intercept ? 1 : 0;
        if (indexed != null) {
            addIndexed(eta, indexed, first, notes);
        }
        first += design.indexed();
        for (int t = 0; t < columns.size(); t++) {
            Term term = design.terms().get(t);
            if (columns.get(t) instanceof Column.Labels text) {
                double[] effects = effects(term, text, first, notes);
                Arrays.setAll(eta, i -> eta[i] + effects[text.codes()[i]]);
            } else {
                Vectors.addScaled(eta, coefficients[first], ((Column.Numbers) columns.get(t)).values());
            }
            first += term.width();
        }
        return eta;
    }

    /** By row, the expected target or each class's probability, from the values of each of the {@link #predictors}. */
    public double[][] outputs(List<double[]> eta) {
        double[] thresholds = thresholds();
        double[][] outputs = new double[eta.get(0).length][];
        Arrays.setAll(
                outputs,
                i -> family.predict(eta.stream().mapToDouble(each -> each[i]).toArray(), thresholds));
        return outputs;
    }

    private double[] effects(Term term, Column.Labels column, int first, Consumer<String> notes) {
        Names known = Levels.index(term.levels());
        double[] effects = new double[column.labels().size()];
        int[] counts = column.counts();
        List<String> unseen = new ArrayList<>();
        List<String> byValue = new ArrayList<>();
        int rows = 0;
        for (int code = 0; code < effects.length; code++) {
            String label = column.labels().get(code);
            int level = known.find(label);
            effects[code] =
                    level < 0 ? Double.NaN : term.place(level) < 0 ? 0 : coefficients[first + term.place(level)];
            if (level >= 0 && !Codes.key(label).equals(Codes.key(term.levels().get(level)))) {
                byValue.add(
                        Names.quote(label) + " as " + Names.quote(term.levels().get(level)));
            }
            if (level < 0 && !label.isEmpty()) {
                unseen.add(Names.quote(label));
                rows += counts[code];
            }
        }
        if (!byValue.isEmpty()) {
            notes.accept("Column " + Names.quote(column.name()) + " has codes that match a level only by their value,"
                    + " and are scored so: " + Names.list(byValue) + ".");
        }
        if (rows > 0) {
            notes.accept("Column " + Names.quote(column.name()) + " has levels that were never seen in training, in "
                    + rows + " row(s) that get no prediction: " + Names.list(unseen) + ". The model knows "
                    + Names.list(term.levels()) + ".");
        }
        return effects;
    }

    private void addIndexed(double[] eta, SiteData.Indexed indexed, int first, Consumer<String> notes) {
        Features.Sparse rows = indexed.rows();
        Set<Integer> unseen = new TreeSet<>();
        for (int i = 0; i < eta.length; i++) {
            for (int at = rows.rowStart()[i]; at < rows.rowStart()[i + 1]; at++) {
                int index = indexed.first() + rows.indices()[at];
                int j = index - design.firstIndex();
                if (j >= 0 && j < design.indexed()) {
                    eta[i] += coefficients[first + j] * rows.values()[at];
                } else {
                    unseen.add(index);
                }
            }
        }
        if (!unseen.isEmpty()) {
            notes.accept("Features that were never seen in training are given no weight: "
                    + Names.list(unseen.stream().map(String::valueOf).toList()) + ".");
        }
    }
}
