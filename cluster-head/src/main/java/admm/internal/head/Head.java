package admm.internal.head;

import admm.internal.protocol.Contribution;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent.Average;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Averages one cluster: waits for every member's contribution to a round, and sends the new average to all. */
public final class Head implements Role<Contribution> {
    private final int cluster;
    private final int[] members;
    private final List<@Nullable Contribution> received;
    private @Nullable ClusterStep step;
    private int count;
    private int round;

    public Head(int cluster, int[] members) {
        this.cluster = cluster;
        this.members = members;
        this.received = new ArrayList<>(Collections.nCopies(members.length, null));
    }

    @Override
    public String title() {
        return "The head of cluster " + (cluster + 1);
    }

    @Override
    public void receive(Contribution contribution, Outbox outbox) {
        // No member can start a round before this head has closed the last, so anything else is a broken protocol.
        if (received.set(contribution.slot(), contribution) != null || (count > 0 && contribution.round() != round)) {
            throw new IllegalStateException("a stray contribution to round " + contribution.round());
        }
        round = contribution.round();
        if (++count < members.length) {
            return;
        }
        List<Contribution> all = received.stream().map(Objects::requireNonNull).toList();
        Collections.fill(received, null);
        count = 0;
        if (step == null) {
            step = ClusterStep.of(all);
        }
        List<double[]> answers = step.answers(all);
        for (int slot = 0; slot < members.length; slot++) {
            outbox.send(members[slot], new Average(cluster, round, answers.get(slot)));
        }
    }
}
