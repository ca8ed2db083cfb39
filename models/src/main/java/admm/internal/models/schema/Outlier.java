package admm.internal.models.schema;

import admm.internal.models.design.Features;
import java.util.Arrays;

/**
 * A feature whose scale at one agent is set by a stray value, such as 99999999 for a missing one.
 *
 * @param digits the value lies at least 10 to this power times as far out as is usual in its column
 */
public record Outlier(String column, String agent, int digits) {
    /** From here on, the other rows give under 1e-10 of the stray row's curvature, which passes for separation. */
    private static final int FEWEST_DIGITS = 5;
    /** Beside an outlier, usual values differ by at most half this share of the range. The rest is room for rounding. */
    private static final double CLOSE = 4 / StrictMath.pow(10, FEWEST_DIGITS);

    /** Enough rows for the size of a usual value, to within a small factor. */
    private static final int SAMPLE = 63;

    /** The digits of a column's farthest value, or 0 if it is no outlier. */
    public static int digitsOf(double[] values, double mean, double spread) {
        double[] sample = new double[Math.min(SAMPLE, values.length)];
        Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / sample.length)]);
        if (isSpreadOut(sample, 2 * spread * Math.sqrt(values.length))) {
            return 0;
        }
        Arrays.sort(sample);
        double median = sample[(sample.length - 1) / 2];
        Arrays.setAll(sample, i -> Math.abs(sample[i] - median));
        Arrays.sort(sample);
        int equal = 0;
        while (equal < sample.length && sample[equal] == 0) {
            equal++;
        }
        if (equal == sample.length) {
            return 0;
        }
        double usual = sample[(equal + sample.length - 1) / 2];
        // No value lies farther than this bound, which spares most columns a pass.
        if (digits((Math.abs(mean - median) + spread * Math.sqrt(values.length)) / usual) == 0) {
            return 0;
        }
        return digits(Arrays.stream(values).map(x -> Math.abs(x - median)).max().orElseThrow() / usual);
    }

    /**
     * Rules an outlier out without sorting, given a bound on the column's range. It would put over half of the sample into
     * a tiny share of that range, and so two neighbours, the last and the first included.
     */
    private static boolean isSpreadOut(double[] sample, double range) {
        double close = CLOSE * range;
        double before = sample[sample.length - 1];
        for (double value : sample) {
            if (!(Math.abs(value - before) > close)) {
                return false;
            }
            before = value;
        }
        return close > 0;
    }

    /** The same for each sparse feature, whose largest entry is held against the geometric mean of its others. */
    public static int[] digitsOf(Features.Sparse rows) {
        int[] entries = new int[rows.width()];
        long[] exponents = new long[rows.width()];
        double[] largest = new double[rows.width()];
        for (int at = 0; at < rows.values().length; at++) {
            int j = rows.indices()[at];
            double size = Math.abs(rows.values()[at]);
            if (size > 0) {
                entries[j]++;
                exponents[j] += Math.getExponent(size);
                largest[j] = Math.max(largest[j], size);
            }
        }
        int[] digits = new int[entries.length];
        for (int j = 0; j < digits.length; j++) {
            if (entries[j] > 1) {
                long usual = (exponents[j] - Math.getExponent(largest[j])) / (entries[j] - 1);
                digits[j] = digits(Math.scalb(largest[j], (int) -usual - 1));
            }
        }
        return digits;
    }

    private static int digits(double ratio) {
        int digits = (int) StrictMath.log10(Math.min(ratio, Double.MAX_VALUE));
        return digits < FEWEST_DIGITS ? 0 : digits;
    }

    public String finding() {
        return "Column '" + column + "' has an outlying value at agent " + agent + ", over 1e" + digits
                + " times as far out as its usual ones.";
    }

    public String advice() {
        return "If it stands for a missing value, list it as in data.missing { \"" + column
                + "\" = [99999999] }, or delete its row." + " Otherwise correct it, or put the column on a log scale.";
    }
}
