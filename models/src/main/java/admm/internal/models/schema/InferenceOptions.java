package admm.internal.models.schema;

import org.jspecify.annotations.Nullable;

/**
 * How a fit is reported.
 *
 * @param clusterBy the column of the clusters, for clustered errors alone
 * @param skipsUnidentified whether an aliased or infinite coefficient is left out, and does not end the run
 */
public record InferenceOptions(
        StandardErrors errors, @Nullable String clusterBy, boolean skipsUnidentified) {
    public static final InferenceOptions USUAL = new InferenceOptions(StandardErrors.MODEL, null, false);

    public enum StandardErrors {
        MODEL,
        /** The model's, times the root of Pearson's χ² per residual degree. */
        QUASI,
        /** The sandwich, with each row on its own. */
        ROBUST,
        CLUSTERED;

        public boolean isSandwich() {
            return this == ROBUST || this == CLUSTERED;
        }
    }
}
