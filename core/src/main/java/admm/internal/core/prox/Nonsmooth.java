package admm.internal.core.prox;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Σ_k l1_k |x_k| on the box lower ≤ x ≤ upper. A free coordinate has weight 0 and infinite bounds. */
public record Nonsmooth(double[] l1, double[] lower, double[] upper) {
    /** How near the l1 weight a slope must be for its zero to count as undecided. */
    private static final double TIE = 1e-6;

    public double value(double[] x) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += l1[k] * Math.abs(x[k]);
        }
        return sum;
    }

    /** The coordinates of x that sit on a bound or in the kink of the l1 term. */
    public int[] active(double[] x) {
        return IntStream.range(0, x.length).filter(k -> holds(k, x[k])).toArray();
    }

    /** Whether x is a zero that the given smooth slope would move at no cost. */
    public boolean isTied(int k, double smoothSlope, double x) {
        boolean canMove = smoothSlope > 0 ? x > lower[k] : x < upper[k];
        return x == 0 && canMove && Math.abs(smoothSlope) >= (1 - TIE) * l1[k];
    }

    /** An infinite weight pins its coordinate to the point of the box that is nearest to 0. */
    public Nonsmooth withInfiniteWeightsAsBounds() {
        Nonsmooth finite = new Nonsmooth(l1.clone(), lower.clone(), upper.clone());
        for (int k = 0; k < l1.length; k++) {
            if (Double.isInfinite(l1[k])) {
                finite.l1[k] = 0;
                finite.lower[k] = clamp(k, 0);
                finite.upper[k] = clamp(k, 0);
            }
        }
        return finite;
    }

    public boolean hasL1() {
        return Arrays.stream(l1).anyMatch(weight -> weight > 0);
    }

    /** Whether the coordinate stays at 0 under any small slope. */
    public boolean favoursZero(int k) {
        return lower[k] <= 0 && upper[k] >= 0 && (l1[k] > 0 || lower[k] == upper[k]);
    }

    public boolean holds(int k, double x) {
        return x <= lower[k] || x >= upper[k] || (x == 0 && l1[k] > 0);
    }

    public boolean allows(double[] x) {
        return IntStream.range(0, x.length).allMatch(k -> x[k] == clamp(k, x[k]));
    }

    /** The nearest point of the box. */
    public double[] clamp(double[] x) {
        return IntStream.range(0, x.length).mapToDouble(k -> clamp(k, x[k])).toArray();
    }

    private double clamp(int k, double x) {
        return Math.max(lower[k], Math.min(upper[k], x));
    }

    /** value(to) − value(from), without cancellation between the two sums. */
    public double change(double[] from, double[] to) {
        double sum = 0;
        for (int k = 0; k < from.length; k++) {
            sum += l1[k] * (Math.abs(to[k]) - Math.abs(from[k]));
        }
        return sum;
    }

    /** The subgradient nearest to 0 in coordinate k, of this term plus a function with the given slope. */
    public double slope(int k, double smoothSlope, double x) {
        double rightwards = smoothSlope + (x < 0 ? -l1[k] : l1[k]);
        double leftwards = smoothSlope + (x > 0 ? l1[k] : -l1[k]);
        if (rightwards < 0 && x < upper[k]) {
            return rightwards;
        }
        return leftwards > 0 && x > lower[k] ? leftwards : 0;
    }

    /** The w that minimizes slope (w − at) + ½ curvature (w − at)² plus this term's part in coordinate k. */
    double minimizeAlong(int k, double curvature, double slope, double at) {
        double ifPositive = slope + l1[k] == 0 ? at : at - (slope + l1[k]) / Math.max(0, curvature);
        double ifNegative = slope - l1[k] == 0 ? at : at - (slope - l1[k]) / Math.max(0, curvature);
        double w = clamp(k, ifPositive > 0 ? ifPositive : Math.min(ifNegative, 0));
        if (!Double.isFinite(w)) {
            throw BoxLasso.fallsForEver();
        }
        return w;
    }
}
