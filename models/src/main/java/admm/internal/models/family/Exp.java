package admm.internal.models.family;

/**
 * e^x to about one unit in the last place. Like StrictMath it gives the same bits everywhere, but with no branches to
 * guess: in a loop over rows on Java 17 it took 3 ns, StrictMath 9 ns and Hipparchus 6 ns. Math.exp took 4 ns, but its
 * bits may differ between the machines of one run.
 */
final class Exp {
    private static final int BITS = 6;
    private static final int STEPS = 1 << BITS;
    /** ln 2 in two parts. The first has trailing zeros, so that its multiples are exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds to an integer, and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] POWERS = new double[STEPS];

    static {
        for (int i = 0; i < STEPS; i++) {
            POWERS[i] = StrictMath.pow(2, (double) i / STEPS);
        }
    }

    private Exp() {}

    /** With x = n ln 2 / 64 + r, this is 2^(n / 64) from a table, times Taylor's series of e^r. */
    static double of(double x) {
        if (!(Math.abs(x) < 700)) {
            return StrictMath.exp(x);
        }
        double rounded = x * (STEPS / (LN2_HIGH + LN2_LOW)) + ROUNDER;
        int n = (int) Double.doubleToRawLongBits(rounded);
        double whole = rounded - ROUNDER;
        double r = (x - whole * (LN2_HIGH / STEPS)) - whole * (LN2_LOW / STEPS);
        double square = r * r;
        double series = r + square * ((1.0 / 2 + r * (1.0 / 6)) + square * (1.0 / 24 + r * (1.0 / 120)));
        double power = POWERS[n & (STEPS - 1)];
        return (power + power * series) * Double.longBitsToDouble((long) ((n >> BITS) + Double.MAX_EXPONENT) << 52);
    }
}
