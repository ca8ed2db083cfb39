package admm.internal.transport.membership;

import admm.internal.protocol.Ending;
import admm.internal.protocol.NodeStatus;
import admm.internal.transport.Transport;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Bye;
import admm.internal.transport.wire.Datagram.Directive;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Hello;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Says hello to the leader, and takes part in the attempt that the leader names. */
final class Follower extends Node {
    private static final long EAGER_HELLO_MILLIS = 100;
    private static final long HELLO_MILLIS = 500;

    /** Time to answer an End again, in case the first Bye was lost. */
    private static final long LINGER_MILLIS = 200;

    /** Time for a new process to connect, and say the Bye that the last one may have owed. */
    private static final long REPEAT_MILLIS = 2_000;

    private final LongSupplier nonces;
    private final long process;
    private long incarnation;
    private @Nullable Attempt attempt;
    private NodeStatus.State leaderState = NodeStatus.State.AWAITED;
    private long untilHelloMillis;
    private long silentMillis;
    private long untilReminderMillis = AWAY_MILLIS;
    private long lingeredMillis;
    private boolean dismissed;
    private boolean repeating;

    Follower(Membership membership, Host host, Transport transport, LongSupplier nonces) {
        super(membership, host, transport);
        this.nonces = nonces;
        this.process = nonces.getAsLong();
        this.incarnation = process;
    }

    @Override
    void hear(Datagram datagram) {
        if (datagram instanceof End end && end.incarnation() == incarnation) {
            dismissed = true;
            conclude(new Ending(Ending.Cause.valueOf(end.cause()), end.message()));
            transport.transmit(membership.leader(), new Bye(membership.self()));
        } else if (datagram instanceof Directive directive
                && directive.incarnation() == incarnation
                && ending() == null) {
            silentMillis = 0;
            untilReminderMillis = AWAY_MILLIS;
            if (leaderState != NodeStatus.State.UP) {
                report(NodeStatus.State.UP, "");
            }
            follow(directive);
        }
    }

    @Override
    public void repeat(Ending stored) {
        repeating = true;
        conclude(stored);
    }

    private void follow(Directive directive) {
        Attempt named = directive.attempt();
        if (attempt != null && attempt.leader() != named.leader()) {
            // The leader has restarted. A new incarnation shuts out late words of the old one.
            incarnation = nonces.getAsLong();
            attempt = null;
            leave();
            untilHelloMillis = 0;
        } else if (named.number() > (attempt == null ? 0 : attempt.number())) {
            attempt = named;
            enter(named, directive.roster());
        }
    }

    @Override
    void pass(long elapsedMillis) {
        if (ending() != null) {
            lingeredMillis += elapsedMillis;
            if (repeating && lingeredMillis < REPEAT_MILLIS) {
                transport.transmit(membership.leader(), new Bye(membership.self()));
            } else if (!dismissed || lingeredMillis >= LINGER_MILLIS) {
                close();
            }
            return;
        }
        untilHelloMillis -= elapsedMillis;
        if (untilHelloMillis <= 0) {
            untilHelloMillis = attempt == null ? EAGER_HELLO_MILLIS : HELLO_MILLIS;
            transport.transmit(
                    membership.leader(),
                    new Hello(
                            membership.ownName(),
                            membership.version(),
                            membership.job(),
                            process,
                            incarnation,
                            membership.roster(),
                            membership.rows(),
                            unreachable()));
        }
        silentMillis += elapsedMillis;
        untilReminderMillis -= elapsedMillis;
        if (silentMillis > Math.max(AWAY_MILLIS, membership.patience().toMillis())) {
            conclude(lost(silence()));
        } else if (untilReminderMillis <= 0) {
            untilReminderMillis = REMINDER_MILLIS;
            report(leaderState == NodeStatus.State.AWAITED ? leaderState : NodeStatus.State.AWAY, silence());
        }
    }

    private String silence() {
        return "Node " + membership.nodes().get(membership.leader()) + ", the coordinator, does not answer."
                + (leaderState == NodeStatus.State.AWAITED ? " If it is running, its log may say why." : "");
    }

    private void report(NodeStatus.State state, String detail) {
        leaderState = state;
        host.report(List.of(new NodeStatus(membership.nodes().get(membership.leader()), state, 0, detail)));
    }
}
