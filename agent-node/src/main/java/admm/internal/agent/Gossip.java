package admm.internal.agent;

import admm.internal.core.iteration.TreeSum;
import admm.internal.protocol.ToAgent.Partial;
import org.jspecify.annotations.Nullable;

/**
 * One member's part in summing over a cluster with no head, by recursive doubling along {@link TreeSum}'s tree. For a
 * cluster of two that is a single exchange: the paper's edge algorithm.
 *
 * <p>In stage 0 the members beyond the largest power of two hand their terms to the first ones. In stage s these swap
 * partial sums with the member whose slot differs in bit s − 1. In the last stage the first ones hand the total back.
 */
final class Gossip {
    /** Sends a partial sum to a fellow member. */
    interface Sender {
        void send(int agent, Partial partial);
    }

    private final int cluster;
    private final int[] members;
    private final int slot;
    private final int paired;
    private final int lastStage;
    /** By stage and the round's parity, since a fellow member can be one round ahead, and no more. */
    private final double[] @Nullable [] held;

    private double @Nullable [] sum;
    private int round;
    private int stage;

    Gossip(int cluster, int[] members, int slot) {
        this.cluster = cluster;
        this.members = members;
        this.slot = slot;
        this.paired = Integer.highestOneBit(members.length);
        this.lastStage = Integer.numberOfTrailingZeros(paired) + 1;
        this.held = new double[2 * (lastStage + 1)][];
    }

    void hold(Partial partial) {
        int place = place(partial.stage(), partial.round());
        if (held[place] != null) {
            throw new IllegalStateException("a second partial sum for round " + partial.round());
        }
        held[place] = partial.values();
    }

    void begin(int round, double[] term, Sender sender) {
        this.round = round;
        this.sum = term;
        if (slot >= paired) {
            sender.send(members[slot - paired], new Partial(cluster, round, 0, term));
            stage = lastStage;
        } else if (hasGuest()) {
            stage = 0;
        } else {
            enter(1, term, sender);
        }
    }

    /** Goes as far as the held sums allow. Returns the total once in each round, and null otherwise. */
    double @Nullable [] advance(Sender sender) {
        while (sum != null) {
            int place = place(stage, round);
            double[] other = held[place];
            if (other == null) {
                return null;
            }
            held[place] = null;
            double[] next = stage == lastStage ? other : TreeSum.add(sum, other);
            if (stage >= lastStage - 1) {
                if (hasGuest()) {
                    sender.send(members[slot + paired], new Partial(cluster, round, lastStage, next));
                }
                sum = null;
                return next;
            }
            sum = next;
            enter(stage + 1, next, sender);
        }
        return null;
    }

    private void enter(int nextStage, double[] partial, Sender sender) {
        stage = nextStage;
        sender.send(members[slot ^ (1 << (stage - 1))], new Partial(cluster, round, stage, partial));
    }

    private boolean hasGuest() {
        return slot + paired < members.length;
    }

    private static int place(int stage, int round) {
        return 2 * stage + (round & 1);
    }
}
