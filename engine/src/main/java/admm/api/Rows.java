package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.design.FollowUp;
import admm.internal.models.design.Groups;
import admm.internal.models.design.RowExtras;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.SiteData;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One agent's observations, for {@link Problem#ofRows}. They are immutable. Each further call copies one value for each
 * row, and throws an {@link AdmmException} if the length is another or a value is out of its range.
 */
public final class Rows {
    private final double[][] columns;
    private final double[] target;

    private final double @Nullable [] weights;
    private final double @Nullable [] offsets;
    private final RowExtras extras;

    private Rows(
            double[][] columns,
            double[] target,
            double @Nullable [] weights,
            double @Nullable [] offsets,
            RowExtras extras) {
        this.weights = weights;
        this.offsets = offsets;
        this.extras = extras;
        this.columns = columns;
        this.target = target;
    }

    /**
     * Copies the observations.
     *
     * @param features a row of finite numbers for each observation, with no column for the intercept
     * @param target a finite number for each observation; 0 or 1 for the logistic loss, the number of a class for the
     *     multinomial and ordinal ones, and for Cox's 1 if the row ends in an event and 0 if it is censored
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
        return new Rows(columns, target.clone(), null, null, RowExtras.NONE);
    }

    /** With a positive factor on each row's loss. */
    public Rows weighted(double... weights) {
        return new Rows(columns, target, checked("weights", weights, weight -> weight > 0, "above 0"), offsets, extras);
    }

    /** With a number that is added to each row's linear predictor, such as the log of an exposure. */
    public Rows withOffsets(double... offsets) {
        return new Rows(columns, target, weights, checked("offsets", offsets, any -> true, "finite"), extras);
    }

    /** For the logistic loss: each target is the number of successes in so many trials. */
    public Rows outOf(double... trials) {
        return with(new RowExtras(
                checked("trials", trials, count -> count > 0, "above 0"), extras.followUp(), extras.clusters()));
    }

    /** For Cox's loss: when each row ends. */
    public Rows followedUntil(double... times) {
        return with(new FollowUp(null, checked("times", times, any -> true, "finite"), strata()));
    }

    /** For Cox's loss: each row is at risk after its start, and up to and including its stop. */
    public Rows followedBetween(double[] starts, double[] stops) {
        double[] from = checked("starts", starts, any -> true, "finite");
        double[] to = checked("stops", stops, any -> true, "finite");
        for (int row = 0; row < to.length; row++) {
            if (to[row] <= from[row]) {
                throw new AdmmException("stops[" + row + "] is " + to[row] + ", but must be after its start.", null);
            }
        }
        return with(new FollowUp(from, to, strata()));
    }

    /** For Cox's loss, once the rows have their times: each stratum has a baseline hazard of its own, as each agent has. */
    public Rows stratifiedBy(long... strata) {
        FollowUp times = extras.followUp();
        if (times == null) {
            throw new AdmmException("Strata are for rows with times. Call followedUntil first.", null);
        }
        return with(new FollowUp(times.starts(), times.stops(), codes("strata", strata)));
    }

    /** Makes the standard errors clustered. No cluster crosses agents, so each may number its own. */
    public Rows clusteredBy(long... clusters) {
        return with(extras.withClusters(codes("clusters", clusters)));
    }

    boolean isClustered() {
        return extras.clusters() != null;
    }

    private int @Nullable [] strata() {
        return extras.followUp() == null ? null : extras.followUp().strata();
    }

    private Rows with(FollowUp times) {
        return with(new RowExtras(extras.trials(), times, extras.clusters()));
    }

    private Rows with(RowExtras others) {
        return new Rows(columns, target, weights, offsets, others);
    }

    private double[] checked(String name, double[] values, DoublePredicate allowed, String range) {
        requireOneEach(name, values.length);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row]) || !allowed.test(values[row])) {
                throw new AdmmException(
                        name + "[" + row + "] is " + values[row] + ", but must be " + range + ". Leave the row out.",
                        null);
            }
        }
        return values.clone();
    }

    private int[] codes(String name, long[] values) {
        requireOneEach(name, values.length);
        return Groups.codes(values.length, row -> values[row]);
    }

    private void requireOneEach(String name, int length) {
        if (length != target.length) {
            throw new AdmmException("There are " + length + " " + name + " for " + target.length + " rows.", null);
        }
    }

    SiteData asSite(String agent, List<String> names, ModelSpec model) {
        if (names.size() != columns.length) {
            throw new BadInputException(
                    "Agent " + agent + " has " + columns.length + " features, but " + names.size() + " are named.");
        }
        List<Column> features = IntStream.range(0, columns.length)
                .<Column>mapToObj(column -> new Column.Numbers(names.get(column), columns[column]))
                .toList();
        return new GivenRows(agent, model, target, weights, offsets, extras).asSite(features);
    }
}
