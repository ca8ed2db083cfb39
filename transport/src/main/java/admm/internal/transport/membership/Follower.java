package admm.internal.transport.membership;

import admm.internal.protocol.Ending;
import admm.internal.protocol.NodeStatus;
import admm.internal.transport.Presence;
import admm.internal.transport.Transport;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Bye;
import admm.internal.transport.wire.Datagram.Directive;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Hello;
import admm.internal.transport.wire.Datagram.RollCall;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Says hello whenever the leader appears or asks, and takes part in the attempt that the leader names. */
final class Follower extends Node {
    /** The leader is named as awaited only after this, and is waited for at least as long. */
    private static final long FIRST_REMINDER_MILLIS = 4_000;

    /** Time to answer an End again, in case the first Bye was lost. */
    private static final long LINGER_MILLIS = 200;

    /** Time for a new process to connect, and say the Bye that the last one may have owed. */
    private static final long OWED_BYE_MILLIS = 3_000;

    private final LongSupplier nonces;
    private final long process;
    private long incarnation;
    private @Nullable Attempt attempt;
    private Presence leaderPresence = Presence.ABSENT;
    private NodeStatus.State leaderState = NodeStatus.State.AWAITED;
    private boolean answered;
    private long untilHelloMillis;
    private long missingMillis;
    private long untilReminderMillis = FIRST_REMINDER_MILLIS;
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
    void see(int node, Presence presence) {
        if (node != membership.leader() || ending() != null) {
            return;
        }
        leaderPresence = presence;
        answered = false;
        if (presence == Presence.PRESENT) {
            sayHello();
        } else if (leaderState == NodeStatus.State.UP) {
            untilReminderMillis = REMINDER_MILLIS;
            report(NodeStatus.State.AWAY, absence());
        }
    }

    @Override
    void hear(int from, Datagram datagram) {
        if (from != membership.leader()) {
            return;
        }
        if (datagram instanceof End end && end.incarnation() == incarnation) {
            dismissed = true;
            conclude(new Ending(Ending.Cause.valueOf(end.cause()), end.message()));
            transport.transmit(membership.leader(), new Bye());
        } else if (datagram instanceof Datagram.Refusal refusal) {
            conclude(new Ending(Ending.Cause.BAD_INPUT, refusal.message()));
        } else if (ending() == null && leaderPresence == Presence.PRESENT) {
            if (datagram instanceof RollCall) {
                sayHello();
            } else if (datagram instanceof Directive directive && directive.incarnation() == incarnation) {
                follow(directive);
            }
        }
    }

    @Override
    public void repeat(Ending stored) {
        repeating = true;
        conclude(stored);
    }

    private void follow(Directive directive) {
        answered = true;
        missingMillis = 0;
        if (leaderState != NodeStatus.State.UP) {
            report(NodeStatus.State.UP, "");
        }
        Attempt named = directive.attempt();
        if (attempt != null && attempt.leader() != named.leader()) {
            // The leader has restarted. A new incarnation shuts out late words of the old one.
            incarnation = nonces.getAsLong();
            attempt = null;
            answered = false;
            leave();
            sayHello();
        } else if (named.number() > (attempt == null ? 0 : attempt.number())) {
            roster.obtain(directive.roster(), membership.leader()).ifPresent(names -> {
                attempt = named;
                enter(named, names);
            });
        }
    }

    @Override
    void pass(long elapsedMillis) {
        if (ending() != null) {
            lingeredMillis += elapsedMillis;
            if (repeating && lingeredMillis < OWED_BYE_MILLIS) {
                transport.transmit(membership.leader(), new Bye());
            } else if (!dismissed || lingeredMillis >= LINGER_MILLIS) {
                close();
            }
            return;
        }
        untilHelloMillis -= elapsedMillis;
        if (untilHelloMillis <= 0 && leaderPresence == Presence.PRESENT && (!answered || unreachable().length > 0)) {
            sayHello();
        }
        if (!answered) {
            await(elapsedMillis);
        }
    }

    private void await(long elapsedMillis) {
        missingMillis += elapsedMillis;
        untilReminderMillis -= elapsedMillis;
        if (missingMillis
                > Math.max(FIRST_REMINDER_MILLIS, membership.patience().toMillis())) {
            conclude(lost(absence()));
        } else if (untilReminderMillis <= 0 && leaderState != NodeStatus.State.UP) {
            untilReminderMillis = REMINDER_MILLIS;
            report(leaderState, absence());
        }
    }

    private void sayHello() {
        untilHelloMillis = REPEAT_MILLIS;
        transport.transmit(
                membership.leader(),
                new Hello(
                        membership.version(),
                        membership.job(),
                        process,
                        incarnation,
                        attempt,
                        roster.ownDigest(),
                        membership.rows(),
                        unreachable()));
    }

    private String absence() {
        return "Node " + membership.nodes().get(membership.leader()) + ", the coordinator, "
                + (leaderPresence == Presence.LEFT ? "has left." : "does not answer.")
                + (leaderState == NodeStatus.State.AWAITED ? " If it is running, its log may say why." : "");
    }

    private void report(NodeStatus.State state, String detail) {
        leaderState = state;
        host.report(List.of(new NodeStatus(membership.nodes().get(membership.leader()), state, 0, detail)));
    }
}
