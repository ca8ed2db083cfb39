package admm.internal.head;

import admm.internal.core.iteration.AveragingStep;
import admm.internal.core.iteration.TreeSum;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent.Average;
import java.util.Arrays;

/** Averages one cluster: waits for every member's contribution to a round, and sends the new average to all. */
public final class Head implements Role<Contribution> {
    private final int cluster;
    private final int[] members;
    private final AveragingStep step = new AveragingStep();
    private final double[][] received;
    private int count;
    private int round;
    private double[] average = new double[0];

    public Head(int cluster, int[] members) {
        this.cluster = cluster;
        this.members = members;
        this.received = new double[members.length][];
    }

    @Override
    public String title() {
        return "The head of cluster " + (cluster + 1);
    }

    @Override
    public void receive(Contribution contribution, Outbox outbox) {
        // No member can start a round before this head has closed the last, so anything else is a broken protocol.
        if (received[contribution.slot()] != null || (count > 0 && contribution.round() != round)) {
            throw new IllegalStateException("a stray contribution to round " + contribution.round());
        }
        round = contribution.round();
        received[contribution.slot()] = contribution.values();
        double[] known = contribution.average();
        if (known != null) {
            average = known;
        }
        if (++count < members.length) {
            return;
        }
        average = step.apply(average, TreeSum.of(received));
        Arrays.fill(received, null);
        count = 0;
        Average answer = new Average(cluster, round, average);
        for (int member : members) {
            outbox.send(member, answer);
        }
    }
}
