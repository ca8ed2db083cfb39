package admm.internal.agent;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.AveragingStep;
import admm.internal.core.iteration.Iterate;
import admm.internal.core.iteration.OpenRound;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.ToAgent.Average;
import admm.internal.protocol.ToAgent.Partial;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An agent's dealings with its clusters within a round: through a head where there is one, by gossip otherwise. */
final class Exchanges implements Gossip.Sender {
    private final int[] clusters;
    private final int[] slots;
    private final @Nullable Gossip[] gossips;
    private final @Nullable AveragingStep[] steps;
    private Outbox outbox = (recipient, message) -> {};
    private int open;

    /** From a round that the coordinator closes until the next, as the head has then missed an average. */
    private boolean bypassedClusters;

    private long messages;
    private long numbers;
    private long numbersWithCoordinator;

    /** The clusters are the agent's, in rising order, and {@code membersAt} goes by their place. */
    Exchanges(int agent, int[] clusters, IntFunction<int[]> membersAt, IntPredicate hasHead) {
        this.clusters = clusters;
        slots = new int[clusters.length];
        gossips = new Gossip[clusters.length];
        steps = new AveragingStep[clusters.length];
        for (int i = 0; i < clusters.length; i++) {
            int[] members = membersAt.apply(i);
            slots[i] = slotOf(members, agent);
            if (!hasHead.test(clusters[i])) {
                gossips[i] = new Gossip(clusters[i], members, slots[i]);
                steps[i] = new AveragingStep();
            }
        }
    }

    static Exchanges onNetwork(int agent, Layout layout) {
        int[] clusters = layout.network().clustersOf(agent);
        return new Exchanges(agent, clusters, place -> layout.network().members(clusters[place]), layout::hasHead);
    }

    /** The grant and the report are the round's two messages, each with two vectors and a matrix. Nothing else is awaited. */
    static Exchanges throughCoordinator(int dimension) {
        Exchanges none = new Exchanges(0, new int[0], place -> new int[0], cluster -> false);
        none.numbersWithCoordinator = (long) dimension * (dimension + 5);
        return none;
    }

    /** Whether every cluster has answered in the current round. */
    boolean isSettled() {
        return open == 0;
    }

    void begin(int round, Iterate iterate, boolean withPenalty, Outbox outbox) {
        this.outbox = outbox;
        boolean withAverage = withPenalty || bypassedClusters;
        bypassedClusters = false;
        open = clusters.length;
        messages += clusters.length == 0 ? 2 : 0;
        numbers += numbersWithCoordinator;
        for (int i = 0; i < clusters.length; i++) {
            double[] values = iterate.contribution(i, withPenalty);
            Gossip gossip = gossips[i];
            if (gossip == null) {
                count(values);
                outbox.send(
                        clusters[i],
                        new Contribution(
                                slots[i],
                                round,
                                values,
                                withAverage ? iterate.average(i).clone() : null,
                                iterate.places(i)));
            } else {
                gossip.begin(round, values, this);
                advance(i, iterate);
            }
        }
    }

    /** The round goes to the coordinator with the report, whose effort counts the answer beforehand. */
    void leaveToCoordinator(OpenRound round) {
        bypassedClusters = true;
        open = 1;
        count(round.multiplier());
        count(round.average());
    }

    void receive(Average answer, Iterate iterate) {
        if (!bypassedClusters) {
            count(answer.average());
        }
        iterate.absorb(placeOf(answer.cluster()), answer.average());
        open--;
    }

    /** A partial sum may come before the agent's own first grant, when there is no iterate yet. */
    void receive(Partial partial, @Nullable Iterate iterate) {
        int place = placeOf(partial.cluster());
        requireNonNull(gossips[place]).hold(partial);
        if (iterate != null) {
            advance(place, iterate);
        }
    }

    @Override
    public void send(int agent, Partial partial) {
        count(partial.values());
        outbox.send(agent, partial);
    }

    /** The effort since the last call. */
    Effort takeEffort(long computeNanos, long waitNanos) {
        Effort effort = new Effort(computeNanos, waitNanos, messages, numbers * Double.BYTES);
        messages = 0;
        numbers = 0;
        return effort;
    }

    private void advance(int place, Iterate iterate) {
        double[] total = requireNonNull(gossips[place]).advance(this);
        if (total != null) {
            iterate.absorb(place, requireNonNull(steps[place]).apply(iterate.average(place), total));
            open--;
        }
    }

    private void count(double[] values) {
        messages++;
        numbers += values.length;
    }

    private int placeOf(int cluster) {
        return Arrays.binarySearch(clusters, cluster);
    }

    /** Members are mostly in rising order, and a search of a huge cluster by each of them would be quadratic. */
    private static int slotOf(int[] members, int agent) {
        int slot = Arrays.binarySearch(members, agent);
        return slot >= 0
                ? slot
                : IntStream.range(0, members.length)
                        .filter(i -> members[i] == agent)
                        .findFirst()
                        .orElseThrow();
    }
}
