package admm.internal.core.linalg;

import java.util.List;

/** Arithmetic on {@code double[]}. Sums run in a fixed order, so they are reproducible. */
public final class Vectors {
    /** Below this, squares that underflowed may have mattered. */
    private static final double LEAST_SQUARES = 1e-280;
    /** Above this, the sum is near to overflow. */
    private static final double MOST_SQUARES = 1e280;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0);
    }

    /** With the entries of b from an offset on. Each addition waits for the last, so four sums run side by side. */
    static double dot(double[] a, double[] b, int offset) {
        double first = 0, second = 0, third = 0, fourth = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            first += a[i] * b[offset + i];
            second += a[i + 1] * b[offset + i + 1];
            third += a[i + 2] * b[offset + i + 2];
            fourth += a[i + 3] * b[offset + i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[offset + i];
        }
        return (first + second) + (third + fourth);
    }

    public static double sum(double[] a, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i];
        }
        return sum;
    }

    /** Of one or more vectors, in their order. */
    public static double[] sum(List<double[]> terms) {
        double[] sum = new double[terms.get(0).length];
        terms.forEach(term -> addScaled(sum, 1, term));
        return sum;
    }

    /** Σ weights_i a_i². */
    static double weightedSquares(double[] weights, double[] a) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += weights[i] * a[i] * a[i];
        }
        return sum;
    }

    /** The Euclidean norm, also of entries whose squares overflow or vanish. */
    public static double norm(double[] a) {
        double squares = dot(a, a);
        if (squares > LEAST_SQUARES && squares < MOST_SQUARES) {
            return Math.sqrt(squares);
        }
        double norm = 0;
        for (double entry : a) {
            norm = Math.hypot(norm, entry);
        }
        return norm;
    }

    public static double distance(double[] a, double[] b) {
        return norm(minus(a, b));
    }

    public static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        addScaled(difference, -1, b);
        return difference;
    }

    public static double[] scaled(double factor, double[] a) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = factor * a[i];
        }
        return product;
    }

    static double[] combined(double ofA, double[] a, double ofB, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            sum[i] = ofA * a[i] + ofB * b[i];
        }
        return sum;
    }

    /** target += factor · a. */
    public static void addScaled(double[] target, double factor, double[] a) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * a[i];
        }
    }

    public static boolean isFinite(double[] a) {
        for (double entry : a) {
            if (!Double.isFinite(entry)) {
                return false;
            }
        }
        return true;
    }

    /** The largest magnitude of an entry, or 0 if there is none. */
    public static double largest(double[] a) {
        double largest = 0;
        for (double entry : a) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    /** The entries at the given places. */
    public static double[] select(double[] a, int[] places) {
        double[] selected = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            selected[i] = a[places[i]];
        }
        return selected;
    }

    /** target[places[i]] += a[i]. */
    public static void addAt(double[] target, int[] places, double[] a) {
        for (int i = 0; i < places.length; i++) {
            target[places[i]] += a[i];
        }
    }
}
