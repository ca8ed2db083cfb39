package admm.internal.models.design;

import org.jspecify.annotations.Nullable;

/**
 * What only some fits know of their rows.
 *
 * @param trials of which the target is the share that succeeded; null if only the weights tell
 * @param followUp null unless the target is an event in time
 * @param clusters codes from 0, for clustered standard errors; null if each row is on its own
 */
public record RowExtras(
        double @Nullable [] trials, @Nullable FollowUp followUp, int @Nullable [] clusters) {
    public static final RowExtras NONE = new RowExtras(null, null, null);

    public RowExtras withClusters(int @Nullable [] codes) {
        return new RowExtras(trials, followUp, codes);
    }
}
