package admm.internal.core.cost;

import java.util.stream.IntStream;

/** Σ_k l1_k |x_k| on the box lower ≤ x ≤ upper. A free coordinate has weight 0 and infinite bounds. */
public record Nonsmooth(double[] l1, double[] lower, double[] upper) {
    public double value(double[] x) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += l1[k] * Math.abs(x[k]);
        }
        return sum;
    }

    /** The coordinates of x that sit on a bound or in the kink of the l1 term. */
    public int[] active(double[] x) {
        return IntStream.range(0, x.length)
                .filter(k -> x[k] <= lower[k] || x[k] >= upper[k] || (x[k] == 0 && l1[k] > 0))
                .toArray();
    }
}
