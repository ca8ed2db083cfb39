package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.family.Family.TargetRule;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.SiteData;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One agent's observations, for {@link Problem#ofRows}. */
public final class Rows {
    private final double[][] columns;
    private final double[] target;

    private Rows(double[][] columns, double[] target) {
        this.columns = columns;
        this.target = target;
    }

    /**
     * Copies the observations.
     *
     * @param features a row of finite numbers for each observation, with no column for the intercept
     * @param target a finite number for each observation; 0 or 1 for the logistic loss
     * @throws AdmmException if there is no row, the lengths differ, or a number is not finite
     */
    public static Rows of(double[][] features, double[] target) {
        if (features.length == 0 || features.length != target.length) {
            throw new AdmmException(
                    "There are " + features.length + " rows of features and " + target.length
                            + " targets. They must be as many, and at least one.",
                    null);
        }
        double[][] columns = new double[features[0].length][target.length];
        for (int row = 0; row < target.length; row++) {
            if (features[row].length != columns.length) {
                throw new AdmmException(
                        "features[" + row + "] has " + features[row].length + " numbers, but features[0] has "
                                + columns.length + ".",
                        null);
            }
            if (!Vectors.isFinite(features[row]) || !Double.isFinite(target[row])) {
                throw new AdmmException(
                        "features[" + row + "] or target[" + row
                                + "] holds a number that is not finite. Leave the row out.",
                        null);
            }
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = features[row][column];
            }
        }
        return new Rows(columns, target.clone());
    }

    SiteData asSite(String agent, List<String> names, ModelSpec model) {
        if (names.size() != columns.length) {
            throw new BadInputException(
                    "Agent " + agent + " has " + columns.length + " features, but " + names.size() + " are named.");
        }
        List<Column> features = IntStream.range(0, columns.length)
                .<Column>mapToObj(column -> new Column.Numbers(names.get(column), columns[column]))
                .toList();
        return new SiteData(features, null, outcome(agent, model), null, null, Dropped.NONE);
    }

    private Column outcome(String agent, ModelSpec model) {
        boolean binary = model.family().hasClasses();
        Optional<TargetRule> rule = binary
                ? Optional.of(new TargetRule(y -> y != 0 && y != 1, "this loss needs 0 or 1"))
                : model.family().targetRule();
        for (int row = 0; rule.isPresent() && row < target.length; row++) {
            if (rule.get().refuses().test(target[row])) {
                throw new BadInputException("Agent " + agent + ": target[" + row + "] is " + target[row] + ", but "
                        + rule.get().reason() + ".");
            }
        }
        if (!binary) {
            return new Column.Numbers(model.target(), target);
        }
        int[] classes = Arrays.stream(target).mapToInt(y -> (int) y).toArray();
        List<String> labels =
                Arrays.stream(classes).distinct().mapToObj(String::valueOf).toList();
        return new Column.Labels(
                model.target(),
                labels,
                Arrays.stream(classes).map(y -> y == classes[0] ? 0 : 1).toArray());
    }
}
