package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.design.Features;
import admm.internal.models.design.FollowUp;
import admm.internal.models.design.Groups;
import admm.internal.models.design.RowExtras;
import admm.internal.models.formula.Formula;
import admm.internal.models.formula.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A site's own guard, applied before any summary leaves it. Its messages may reach other nodes, so they keep a rare value
 * and its count to themselves.
 */
public record RowMinimums(int minRows, int minLevelRows) {

    public void require(String agent, SiteData site, ModelSpec model) {
        if (site.rows() < minRows) {
            throw new BadInputException("Agent " + agent + " does not take part: it has " + site.rows()
                    + " usable rows, and its node's min-rows is " + minRows + ".\nAdd rows, lower min-rows, or add "
                    + Names.quote(agent) + " to data.exclude.");
        }
        if (minLevelRows <= 1) {
            return;
        }
        String leaveOut = "leave the column out of " + model.featuresKey() + ", ";
        site.columns().forEach(column -> check(agent, column, model, leaveOut));
        checkFormula(agent, site, model);
        check(agent, Shares.read(site.target(), model), model, "");
        FollowUp followUp = site.extras().followUp();
        check(agent, "the time at risk", followUp == null ? null : followUp.lengths(), 0, "");
        check(agent, "model.weight", site.weights(), 0, "");
        check(agent, "model.weight", withoutTrials(site), 0, "");
        check(agent, "model.offset or model.exposure", site.offsets(), 0, "");
        checkExtras(agent, site.extras());
        SiteData.Indexed indexed = site.indexed();
        if (indexed != null) {
            double[][] entries = byFeature(indexed.rows());
            for (int j = 0; j < entries.length; j++) {
                check(agent, "feature " + (indexed.first() + j), entries[j], site.rows() - entries[j].length, "");
            }
        }
    }

    /** Their sum leaves the site too. A float drops what multiplying by the trials and dividing again has rounded. */
    private static double @Nullable [] withoutTrials(SiteData site) {
        double[] weights = site.weights();
        double[] trials = site.extras().trials();
        return weights == null || trials == null
                ? null
                : IntStream.range(0, trials.length)
                        .mapToDouble(row -> (float) (weights[row] / trials[row]))
                        .toArray();
    }

    /** A sandwich is a sum over clusters, and that of two or three gives each one's score away. That of one is the gradient. */
    private void checkExtras(String agent, RowExtras extras) {
        check(agent, "the number of trials", extras.trials(), 0, "");
        FollowUp followUp = extras.followUp();
        if (followUp != null
                && Arrays.stream(followUp.byStratum())
                        .anyMatch(rows -> rows.length > 0 && rows.length < minLevelRows)) {
            throw refusal(agent, "a stratum has", "join rare strata, ");
        }
        int[] codes = extras.clusters();
        int clusters = codes == null ? 1 : Groups.byCode(codes).length;
        if (clusters > 1 && clusters < minLevelRows) {
            throw new RareValueException(
                    "Agent " + agent + " does not take part: it has fewer clusters than its node's min-level-rows, "
                            + minLevelRows + ".\nEither cluster by the agent, add " + Names.quote(agent)
                            + " to data.exclude, or lower min-level-rows.",
                    "the model has too few clusters there");
        }
    }

    private void checkFormula(String agent, SiteData site, ModelSpec model) {
        Formula formula = model.formula();
        if (formula == null) {
            return;
        }
        Function<String, Column> inputs = Expansion.byName(site.columns(), Column::name);
        for (List<Variable> term : formula.expand(site.dot()).terms()) {
            if (term.size() > 1 || term.get(0).hasBasis()) {
                String name = "a column of the term "
                        + Names.quote(term.stream().map(Variable::name).collect(Collectors.joining(":")));
                for (Column cell : TermCells.of(term, inputs, model)) {
                    check(
                            agent,
                            name,
                            ((Column.Numbers) cell).values(),
                            0,
                            "leave the term out of " + Formula.KEY + ", ");
                }
            }
        }
    }

    private void check(String agent, Column column, ModelSpec model, String wayOut) {
        String name = "column " + Names.quote(column.name());
        if (column instanceof Column.Numbers numbers) {
            check(agent, name, numbers.values(), 0, wayOut);
        } else if (rarest((Column.Labels) column, model) < minLevelRows) {
            throw refusal(agent, "a level of " + name + " has", "join rare levels in the file, " + wayOut);
        }
    }

    /** Less its commonest value, such a column is 0 in most rows, and so its sums are those of the few others. */
    private void check(String agent, String name, double @Nullable [] values, int zeros, String wayOut) {
        if (values == null) {
            return;
        }
        Map<Double, Integer> counts = new HashMap<>(Map.of(0.0, zeros));
        int rows = zeros;
        int commonest = zeros;
        for (int i = 0; i < values.length && rows - commonest < minLevelRows; i++, rows++) {
            // Adding zero turns −0 into 0.
            commonest = Math.max(commonest, counts.merge(values[i] + 0.0, 1, Integer::sum));
        }
        int others = rows - commonest;
        if (others > 0 && others < minLevelRows && others <= commonest) {
            throw refusal(agent, name + " differs from its commonest value in", wayOut);
        }
    }

    private BadInputException refusal(String agent, String finding, String wayOut) {
        return new RareValueException(
                "Agent " + agent + " does not take part: " + finding
                        + " fewer rows than its node's min-level-rows, " + minLevelRows + ".\nEither " + wayOut + "add "
                        + Names.quote(agent) + " to data.exclude, or lower min-level-rows.",
                finding + " too few rows");
    }

    private static int rarest(Column.Labels column, ModelSpec model) {
        Names declared = Levels.index(model.declaredLevels(column.name()).orElse(List.of()));
        Map<String, Integer> rowsByLevel = new HashMap<>();
        int[] counts = column.counts();
        for (int code = 0; code < counts.length; code++) {
            String label = column.labels().get(code);
            rowsByLevel.merge(declared.find(label) + " " + Codes.key(label), counts[code], Integer::sum);
        }
        return Collections.min(rowsByLevel.values());
    }

    private static double[][] byFeature(Features.Sparse rows) {
        int[] left = new int[rows.width()];
        for (int j : rows.indices()) {
            left[j]++;
        }
        double[][] entries = new double[left.length][];
        Arrays.setAll(entries, j -> new double[left[j]]);
        for (int at = 0; at < rows.indices().length; at++) {
            int j = rows.indices()[at];
            entries[j][--left[j]] = rows.values()[at];
        }
        return entries;
    }
}
