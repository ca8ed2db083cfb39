package admm.internal.core.tuning;

/**
 * The α of an earlier {@code admm rate}.
 *
 * @param dataDigest of the data for which it was computed
 * @param screened whether it is the α of a lasso's rounds on its candidates alone
 */
public record OfflineRate(double alpha, boolean certified, String dataDigest, boolean screened) {}
