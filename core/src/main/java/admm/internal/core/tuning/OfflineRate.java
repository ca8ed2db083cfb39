package admm.internal.core.tuning;

/**
 * The α of an earlier {@code admm rate}.
 *
 * @param dataDigest of the data for which it was computed
 */
public record OfflineRate(double alpha, boolean certified, String dataDigest) {}
