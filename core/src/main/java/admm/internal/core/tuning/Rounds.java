package admm.internal.core.tuning;

/** How many rounds a rate implies. */
public final class Rounds {
    private Rounds() {}

    /** The rounds in which an error shrinks by the given factor, which is above 1 for work still to do. */
    public static long toShrink(double factor, double alpha) {
        if (factor <= 1) {
            return 0;
        }
        return alpha >= 1
                ? Long.MAX_VALUE
                : Math.max(1, (long) Math.ceil(StrictMath.log(factor) / -StrictMath.log(alpha)));
    }
}
