package admm.internal.core.rate.theorem;

/**
 * The factor by which a round cuts the error, in the long run. It always comes from a converged eigenvalue.
 *
 * @param certified false if the eigensolver could not rule out a slower mode that it did not reach
 */
public record LinearRate(double alpha, boolean certified) {}
