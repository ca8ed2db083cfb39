package admm.internal.models.design;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When each row was at risk: after its start, and up to and including its stop.
 *
 * @param starts null if every row was at risk from the beginning
 * @param strata codes from 0; null if the site is one stratum
 */
public record FollowUp(double @Nullable [] starts, double[] stops, int @Nullable [] strata) {
    /** Times this near, as a share of their mean size, differ only by the rounding of a subtraction. It is R's bound. */
    private static final double NEAR = Math.sqrt(Math.ulp(1.0));

    /** For how long each row was at risk. */
    public double[] lengths() {
        return starts == null ? stops : Vectors.minus(stops, starts);
    }

    /** The rows of each stratum. */
    public int[][] byStratum() {
        return Groups.byCode(strata == null ? new int[stops.length] : strata);
    }

    /** With each run of near times replaced by its first, as coxph does. No interval is left empty by that. */
    public FollowUp withNearTimesTied() {
        double[] times = distinct(
                starts == null
                        ? stops
                        : DoubleStream.concat(Arrays.stream(starts), Arrays.stream(stops))
                                .toArray());
        double near =
                NEAR * Math.max(1, Arrays.stream(times).map(Math::abs).average().orElse(0));
        double[] tied = times.clone();
        for (int t = 1; t < times.length; t++) {
            tied[t] = times[t] - times[t - 1] <= near ? tied[t - 1] : times[t];
        }
        DoubleUnaryOperator tie = time -> tied[Arrays.binarySearch(times, time + 0.0)];
        double[] tiedStops = Arrays.stream(stops).map(tie).toArray();
        double[] tiedStarts = starts == null
                ? null
                : IntStream.range(0, stops.length)
                        .mapToDouble(i -> Math.min(tie.applyAsDouble(starts[i]), Math.nextDown(tiedStops[i])))
                        .toArray();
        return new FollowUp(tiedStarts, tiedStops, strata);
    }

    /** Sorted, and with 0 for −0. */
    public static double[] distinct(double[] times) {
        double[] sorted = Arrays.stream(times).map(time -> time + 0.0).toArray();
        Arrays.sort(sorted);
        return IntStream.range(0, sorted.length)
                .filter(t -> t == 0 || sorted[t] != sorted[t - 1])
                .mapToDouble(t -> sorted[t])
                .toArray();
    }
}
