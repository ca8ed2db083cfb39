package admm.internal.protocol;

import org.jspecify.annotations.Nullable;

/**
 * An agent's part in a round, sent to a cluster's head.
 *
 * @param slot the sender's place among the members
 * @param average the cluster's z, sent along with new penalties, so that a head needs no state of its own to recover
 * @param places of the sender's variables among the cluster's; null if every member has them all
 */
public record Contribution(int slot, int round, double[] values, double @Nullable [] average, int @Nullable [] places)
        implements Message {}
