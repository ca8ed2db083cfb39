package admm.internal.transport.membership;

import static admm.internal.transport.membership.LoneNode.HUB;
import static admm.internal.transport.membership.LoneNode.NORTH;
import static admm.internal.transport.membership.LoneNode.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.Ending;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.NodeStatus.State;
import admm.internal.protocol.ToCoordinator.Interrupt;
import admm.internal.transport.Presence;
import admm.internal.transport.membership.LoneNode.Begun;
import admm.internal.transport.membership.LoneNode.Sent;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Codec;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Bye;
import admm.internal.transport.wire.Datagram.Chunk;
import admm.internal.transport.wire.Datagram.Directive;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Hello;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FollowerTest {
    private static final long LEADER = 70;
    private static final Attempt FIRST = new Attempt(LEADER, 1);
    private static final Attempt SECOND = new Attempt(LEADER, 2);

    private final LoneNode north = new LoneNode(NORTH);

    @BeforeEach
    void seeTheLeader() {
        north.see(HUB, Presence.PRESENT);
    }

    @Test
    void saysHelloUntilItIsAnsweredAndThenOnlyWhenAsked() {
        north.pass(1_000);
        assertThat(north.takeSent())
                .hasSizeGreaterThan(1)
                .allMatch(sent -> sent.to() == HUB && sent.datagram() instanceof Hello);
        north.hear(HUB, new Directive(1, new Attempt(LEADER, 0), ""));
        assertThat(north.begun).isEmpty();
        north.hear(HUB, new Directive(1, FIRST, ""));
        north.pass(2 * PATIENCE.toMillis());
        assertThat(north.takeSent()).isEmpty();
        assertThat(north.endings).isEmpty();

        north.hear(HUB, new Datagram.RollCall());
        assertThat(((Hello) north.takeSent().get(0).datagram()).attempt()).isEqualTo(FIRST);
    }

    @Test
    void takesNoOrdersFromAnotherFollower() {
        north.hear(LoneNode.SOUTH, new Directive(1, FIRST, ""));
        north.hear(LoneNode.SOUTH, new End(1, "DONE", ""));
        assertThat(north.begun).isEmpty();
        assertThat(north.endings).isEmpty();
    }

    @Test
    void entersEachAttemptOnceAndDropsTheTrafficOfAnEarlierOne() {
        for (Attempt attempt : List.of(FIRST, FIRST, SECOND, FIRST)) {
            north.hear(HUB, new Directive(1, attempt, ""));
        }
        assertThat(north.begun).extracting(Begun::attempt).containsExactly(FIRST, SECOND);

        north.hear(HUB, chunk(FIRST, 1));
        north.hear(HUB, chunk(SECOND, 2));
        assertThat(north.delivered).extracting(Envelope::recipient).containsExactly(2);
    }

    @Test
    void aRestartedLeaderGetsANewIncarnationThatShutsOutTheOldLeader() {
        Attempt restarted = new Attempt(LEADER + 1, 1);
        north.hear(HUB, new Directive(1, FIRST, ""));
        north.hear(HUB, new Directive(1, restarted, ""));
        north.takeSent();
        north.pass(Node.REPEAT_MILLIS);
        Hello hello = (Hello) north.takeSent().get(0).datagram();
        assertThat(List.of(hello.process(), hello.incarnation())).containsExactly(1L, 2L);

        north.hear(HUB, new Directive(1, SECOND, ""));
        north.hear(HUB, new End(1, "DONE", ""));
        north.hear(HUB, new Directive(2, restarted, ""));
        assertThat(north.begun).extracting(Begun::attempt).containsExactly(FIRST, restarted);
        assertThat(north.endings).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"DONE", "BAD_INPUT"})
    void answersEveryEndOrRefusalButConcludesOnce(Ending.Cause cause) {
        north.takeSent();
        north.hear(HUB, new End(1, cause.name(), "Why."));
        north.hear(HUB, new End(1, cause.name(), "Why."));
        Sent bye = new Sent(HUB, new Bye());
        assertThat(north.takeSent()).containsExactly(bye, bye);
        assertThat(north.endings).containsExactly(new Ending(cause, "Why."));
        assertThat(north.closed).isFalse();
        north.pass(1_000);
        assertThat(north.closed).isTrue();
    }

    @Test
    void reportsASilentLeaderAndGivesUpWhenTheWaitIsOver() {
        north.hear(HUB, new Directive(1, FIRST, ""));
        north.see(HUB, Presence.UNREACHABLE);
        north.pass(PATIENCE.toMillis());
        assertThat(north.statuses).extracting(NodeStatus::state).containsExactly(State.AWAY);
        assertThat(north.endings).isEmpty();
        north.pass(50);
        assertThat(north.endings).extracting(Ending::cause).containsExactly(Ending.Cause.NODE_LOST);
        assertThat(north.closed).isTrue();
    }

    private static Chunk chunk(Attempt attempt, int recipient) {
        return new Chunk(attempt, 0, 0, true, Codec.encodeBatch(List.of(new Envelope(recipient, new Interrupt()))));
    }
}
