package admm.internal.core.rate;

/**
 * The factor by which a round cuts the error, in the long run. It always comes from a converged eigenvalue.
 *
 * @param certified false if the eigensolver could not rule out a slower mode that it did not reach
 */
public record Rate(double alpha, boolean certified) {
    /** The rounds that cut an error by the factor {@code reduction}, such as 1e-8. */
    public long rounds(double reduction) {
        return Math.max(1, (long) Math.ceil(StrictMath.log(reduction) / StrictMath.log(alpha)));
    }
}
