package admm.internal.transport.artery;

import admm.internal.transport.NodeAddress;
import admm.internal.transport.Presence;
import akka.cluster.ClusterEvent.ClusterDomainEvent;
import akka.cluster.ClusterEvent.MemberEvent;
import akka.cluster.ClusterEvent.ReachableDataCenter;
import akka.cluster.ClusterEvent.UnreachableDataCenter;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One other node's presence, from Akka Cluster's events. The node is the only member of a data center with its name. */
final class ClusterView {
    /** A process that wakes from a pause finds all others unreachable, until their next heartbeats. */
    private static final long CONFIRM_MILLIS = 1_000;

    /** Akka watches a member only once it is up, which takes well under a second. */
    private static final long JOINING_MILLIS = 10_000;

    private final NodeAddress node;
    private @Nullable Member member;
    private boolean left;
    private boolean unreachable;
    private long unreachableMillis;
    private long joiningMillis;

    ClusterView(NodeAddress node) {
        this.node = node;
    }

    void accept(ClusterDomainEvent event) {
        if (event instanceof MemberEvent changed && changed.member().address().equals(ArterySettings.systemOf(node))) {
            update(changed.member());
        } else if (event instanceof UnreachableDataCenter lost
                && lost.dataCenter().equals(node.name())) {
            unreachable = true;
        } else if (event instanceof ReachableDataCenter back
                && back.dataCenter().equals(node.name())) {
            unreachable = false;
            unreachableMillis = 0;
        }
    }

    private void update(Member next) {
        if (member == null || !member.uniqueAddress().equals(next.uniqueAddress())) {
            if (member != null && !isActive(next)) {
                return;
            }
            left = false;
            joiningMillis = 0;
        }
        member = next;
        left |= next.status().equals(MemberStatus.leaving()) || next.status().equals(MemberStatus.exiting());
    }

    void tick(long elapsedMillis) {
        unreachableMillis += unreachable ? elapsedMillis : 0;
        joiningMillis =
                member != null && member.status().equals(MemberStatus.joining()) ? joiningMillis + elapsedMillis : 0;
    }

    Presence presence() {
        if (member == null) {
            return Presence.ABSENT;
        }
        if (left) {
            return Presence.LEFT;
        }
        return isActive(member) && unreachableMillis < CONFIRM_MILLIS && joiningMillis < JOINING_MILLIS
                ? Presence.PRESENT
                : Presence.UNREACHABLE;
    }

    /** The id of the actor system that is or last was the member. */
    @Nullable
    Long system() {
        return member == null ? null : member.uniqueAddress().longUid();
    }

    private static boolean isActive(Member member) {
        return List.of(MemberStatus.joining(), MemberStatus.weaklyUp(), MemberStatus.up())
                .contains(member.status());
    }
}
