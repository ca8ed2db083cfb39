package admm.internal.transport.membership;

import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.NodeStatus.State;
import admm.internal.transport.Presence;
import admm.internal.transport.wire.Datagram.Hello;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A follower as the leader knows it: what the transport sees of it, and what it has said. */
final class Peer {
    final String name;

    /** The last one that was accepted. */
    @Nullable
    Hello hello;

    long missingMillis;

    /** It has acknowledged the end. */
    boolean gone;

    private boolean present;
    private int restarts;

    /** It is up only once it has said hello since it was last seen, as it may have come back as a new process. */
    private State state = State.AWAITED;

    private String detail;

    /** Why a caller with its name was turned away while it was up. That was its successor, unless it answers again. */
    private @Nullable String pendingRefusal;

    Peer(String name) {
        this.name = name;
        this.detail = "Node " + name + " has not joined.";
    }

    boolean isPresent() {
        return present;
    }

    boolean isUp() {
        return state == State.UP;
    }

    NodeStatus status() {
        return new NodeStatus(name, state, restarts, detail);
    }

    void see(Presence presence) {
        present = presence == Presence.PRESENT;
        if (presence == Presence.ONE_WAY) {
            mark(
                    State.FAILED,
                    "Node " + name + " has called, but cannot be called back. Check nodes." + name
                            + ".address and its bind, and that its firewall lets the coordinator in.");
        } else if (pendingRefusal != null) {
            mark(State.REFUSED, pendingRefusal);
        } else if (isUp()) {
            mark(State.AWAY, "Node " + name + (presence == Presence.LEFT ? " has left." : " does not answer."));
        }
    }

    /** A process that has ended seems present for some seconds more, so its presence says nothing about the caller. */
    void turnAway(String refusal) {
        if (isUp()) {
            pendingRefusal = refusal;
        } else {
            mark(State.REFUSED, refusal);
        }
    }

    boolean hasPendingRefusal() {
        return pendingRefusal != null;
    }

    /** Returns whether the follower has lost its roles' state since the hello before. */
    boolean accept(Hello next) {
        Hello before = hello;
        hello = next;
        if (before != null && before.process() != next.process()) {
            restarts++;
            gone = false;
        }
        mark(State.UP, "");
        return before == null || before.incarnation() != next.incarnation();
    }

    void mark(State next, String why) {
        state = next;
        detail = why;
        pendingRefusal = null;
    }

    /** Whether it says that the node has long left its data unacknowledged. */
    boolean cannotReach(int node) {
        return isUp() && hello != null && Arrays.stream(hello.unreachable()).anyMatch(cut -> cut == node);
    }
}
