package admm.internal.models.schema;

import admm.internal.core.Digests;
import admm.internal.models.design.Features;
import admm.internal.models.design.FollowUp;
import admm.internal.models.family.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a site tells about its rows at set-up: counts, means, spreads and levels.
 *
 * @param indexed the features of a LIBSVM file; null for a table
 * @param classes the target's values if the family has classes; null otherwise, and for shares
 * @param outcomes the target if it is a number, or else the time at risk if there is one
 * @param strata a digest of the strata's sizes and total times
 */
public record SiteProfile(
        int rows,
        Dropped losses,
        List<Summary> columns,
        @Nullable Indexed indexed,
        @Nullable Classes classes,
        Totals totals,
        List<Summary> outcomes,
        long strata,
        FormulaProfile formula) {
    /**
     * A column of numbers has a mean and a standard deviation; a categorical one has labels, each with its rows.
     *
     * @param outlierDigits as in {@link Outlier}; 0 if there is none
     */
    public record Summary(
            String name, double mean, double spread, int outlierDigits, List<String> labels, int[] counts) {}

    /** Entry j belongs to the index {@code first + j}. */
    public record Indexed(int first, double[] means, double[] spreads, int[] outlierDigits) {}

    public record Classes(List<String> labels, int[] counts, double[] weights) {}

    /** Weighted sums over the rows, of 1, the target, the offset and {@link Family#exposure}. */
    public record Totals(double weight, double target, double offset, double exposure) {}

    public static SiteProfile of(SiteData data, ModelSpec model) {
        List<Summary> columns = new ArrayList<>();
        for (Column column : data.columns()) {
            columns.add(summary(column));
        }
        SiteData.Indexed indexed = data.indexed();
        Column target = Shares.read(data.target(), model);
        return new SiteProfile(
                data.rows(),
                data.dropped(),
                List.copyOf(columns),
                indexed == null ? null : summary(indexed),
                target instanceof Column.Labels labels ? classes(labels, data.weights()) : null,
                totals(data, target, model.family()),
                outcomes(data, target),
                strata(data),
                FormulaProfile.of(data, model));
    }

    private static List<Summary> outcomes(SiteData data, Column target) {
        FollowUp followUp = data.extras().followUp();
        if (followUp == null) {
            return target instanceof Column.Numbers ? List.of(summary(target)) : List.of();
        }
        return List.of(summary(new Column.Numbers("time at risk", followUp.lengths())));
    }

    /** Sizes alone would not tell the factors of a balanced trial apart. */
    private static long strata(SiteData data) {
        FollowUp followUp = data.extras().followUp();
        if (followUp == null) {
            return 0;
        }
        return Arrays.stream(followUp.byStratum())
                .mapToLong(rows -> Digests.mixCell(
                        rows.length,
                        Double.doubleToLongBits(Arrays.stream(rows)
                                .mapToDouble(row -> followUp.stops()[row])
                                .sum())))
                .sorted()
                .reduce(0, Digests::mixCell);
    }

    /** Differs, as a rule, between two fits of the same rows that have other targets, weights or strata. */
    public String outcomeDigest() {
        return Digests.of(totals.weight() + " " + totals.target() + " " + strata
                + outcomes.stream()
                        .map(each -> each.mean() + " " + each.spread())
                        .toList()
                + (classes == null
                        ? ""
                        : Arrays.toString(
                                Arrays.stream(classes.weights()).sorted().toArray())));
    }

    public int dropped() {
        return losses.rows();
    }

    /** Sums are taken about the first value, so that a constant column gets exactly its value and no spread. */
    private static Summary summary(Column column) {
        if (column instanceof Column.Labels text) {
            return new Summary(text.name(), 0, 0, 0, text.labels(), text.counts());
        }
        double[] values = ((Column.Numbers) column).values();
        double origin = values[0];
        double sum = 0;
        double squares = 0;
        for (double value : values) {
            sum += value - origin;
            squares += (value - origin) * (value - origin);
        }
        int rows = values.length;
        double mean = origin + sum / rows;
        double spread = spread(sum, squares, rows);
        return new Summary(column.name(), mean, spread, Outlier.digitsOf(values, mean, spread), List.of(), new int[0]);
    }

    private static Indexed summary(SiteData.Indexed indexed) {
        Features.Sparse sparse = indexed.rows();
        double[] origins = new double[sparse.width()];
        for (int at = 0; at < sparse.rowStart()[1]; at++) {
            origins[sparse.indices()[at]] = sparse.values()[at];
        }
        double[] sums = new double[origins.length];
        double[] squares = new double[origins.length];
        int[] entries = new int[origins.length];
        for (int at = 0; at < sparse.values().length; at++) {
            int j = sparse.indices()[at];
            double distance = sparse.values()[at] - origins[j];
            sums[j] += distance;
            squares[j] += distance * distance;
            entries[j]++;
        }
        int rows = sparse.rows();
        Indexed summary = new Indexed(
                indexed.first(), new double[origins.length], new double[origins.length], Outlier.digitsOf(sparse));
        for (int j = 0; j < origins.length; j++) {
            double ofZeros = -origins[j] * (rows - entries[j]);
            summary.means()[j] = origins[j] + (sums[j] + ofZeros) / rows;
            summary.spreads()[j] = spread(sums[j] + ofZeros, squares[j] - origins[j] * ofZeros, rows);
        }
        return summary;
    }

    private static double spread(double sum, double squares, int rows) {
        return Math.sqrt(Math.max(0, squares - sum * (sum / rows)) / rows);
    }

    private static Classes classes(Column.Labels target, double @Nullable [] weights) {
        double[] sums = new double[target.labels().size()];
        for (int i = 0; i < target.rows(); i++) {
            sums[target.codes()[i]] += weights == null ? 1 : weights[i];
        }
        return new Classes(target.labels(), target.counts(), sums);
    }

    private static Totals totals(SiteData data, Column column, Family family) {
        double[] weights = data.weights();
        double[] offsets = data.offsets();
        double[] targets = column instanceof Column.Numbers numbers ? numbers.values() : null;
        double weight = 0;
        double target = 0;
        double offset = 0;
        double exposure = 0;
        for (int i = 0; i < data.rows(); i++) {
            double w = weights == null ? 1 : weights[i];
            weight += w;
            target += targets == null ? 0 : w * targets[i];
            offset += offsets == null ? 0 : w * offsets[i];
            exposure += offsets == null ? w : w * family.exposure(offsets[i]);
        }
        return new Totals(weight, target, offset, exposure);
    }
}
