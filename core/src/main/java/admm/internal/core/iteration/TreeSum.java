package admm.internal.core.iteration;

/**
 * The one order in which a cluster's contributions are added: the members beyond the largest power of two fold into
 * the first ones, and these pair up. Recursive doubling follows the same tree, so heads and gossip give the same bits.
 */
public final class TreeSum {
    private TreeSum() {}

    /** Sums terms of one length, and leaves them as they are. */
    public static double[] of(double[][] terms) {
        int paired = Integer.highestOneBit(terms.length);
        double[][] partial = new double[paired][];
        for (int i = 0; i < paired; i++) {
            partial[i] = i + paired < terms.length ? add(terms[i], terms[i + paired]) : terms[i];
        }
        for (int stride = 1; stride < paired; stride *= 2) {
            for (int i = 0; i < paired; i += 2 * stride) {
                partial[i] = add(partial[i], partial[i + stride]);
            }
        }
        return partial[0];
    }

    public static double[] add(double[] a, double[] b) {
        if (a.length != b.length) {
            throw new IllegalArgumentException("terms of " + a.length + " and " + b.length + " numbers");
        }
        double[] sum = new double[a.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k] = a[k] + b[k];
        }
        return sum;
    }
}
