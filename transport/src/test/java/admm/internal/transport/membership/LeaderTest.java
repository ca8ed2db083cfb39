package admm.internal.transport.membership;

import static admm.internal.transport.membership.LoneNode.HUB;
import static admm.internal.transport.membership.LoneNode.NORTH;
import static admm.internal.transport.membership.LoneNode.PATIENCE;
import static admm.internal.transport.membership.LoneNode.SOUTH;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.Ending;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.NodeStatus.State;
import admm.internal.transport.membership.LoneNode.Begun;
import admm.internal.transport.membership.LoneNode.Sent;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram.Bye;
import admm.internal.transport.wire.Datagram.Directive;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Hello;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaderTest {
    private static final Attempt FIRST = new Attempt(1, 1);

    private final LoneNode hub = new LoneNode(HUB);

    @Test
    void beginsOnceAllHaveJoinedWithTheRosterThatOneOfThemRead() {
        List<String> roster = List.of("a", "b");
        hub.node.receive(hello("north", 10, roster));
        assertThat(hub.takeSent()).containsExactly(new Sent(NORTH, new Directive(10, new Attempt(1, 0), List.of())));
        assertThat(hub.begun).isEmpty();

        hub.node.receive(hello("south", 20, List.of()));
        assertThat(hub.takeSent())
                .containsExactly(
                        new Sent(NORTH, new Directive(10, FIRST, roster)),
                        new Sent(SOUTH, new Directive(20, FIRST, roster)));
        assertThat(hub.begun).containsExactly(new Begun(FIRST, roster));
    }

    @ParameterizedTest
    @CsvSource({"2.0, job, a, it runs version 2.0", "1.0, other, a, its job differs", "1.0, job, b, holds other agents"
    })
    void refusesANodeThatDiffersAndTakesItOnceCorrected(String version, String job, String agent, String reason) {
        hub.node.receive(hello("north", 10, List.of("a")));
        hub.takeSent();
        hub.node.receive(new Hello("south", version, job, 20, 20, List.of(agent), "", new int[0]));
        hub.pass(50);
        NodeStatus south = hub.statuses.get(SOUTH);
        assertThat(south.state()).isEqualTo(State.REFUSED);
        assertThat(south.detail()).contains(reason);
        assertThat(hub.takeSent()).containsExactly(new Sent(SOUTH, new End(20, "BAD_INPUT", south.detail())));
        assertThat(hub.begun).isEmpty();

        hub.node.receive(hello("south", 21, List.of("a")));
        assertThat(hub.begun).hasSize(1);
    }

    @Test
    void namesANodeThatTheJobLacks() {
        hub.node.receive(hello("west", 30, List.of()));
        hub.pass(50);
        assertThat(hub.statuses)
                .last()
                .extracting(NodeStatus::name, NodeStatus::state)
                .containsExactly("west", State.REFUSED);
        assertThat(hub.takeSent()).isEmpty();
    }

    @Test
    void aRestartBeginsANewAttempt() {
        joinBoth();
        hub.node.receive(hello("south", 21, List.of()));
        assertThat(hub.begun).extracting(Begun::attempt).containsExactly(FIRST, new Attempt(1, 2));
        assertThat(hub.takeSent()).contains(new Sent(NORTH, new Directive(10, new Attempt(1, 2), List.of())));
        assertThat(hub.statuses).extracting(NodeStatus::restarts).containsExactly(0, 0, 1);
    }

    @Test
    void aPauseNeedsNoNewAttempt() {
        joinBoth();
        hub.pass(2 * Node.AWAY_MILLIS);
        assertThat(hub.statuses).extracting(NodeStatus::state).containsExactly(State.UP, State.AWAY, State.AWAY);
        joinBoth();
        hub.pass(50);
        assertThat(hub.statuses).extracting(NodeStatus::state).containsOnly(State.UP);
        assertThat(hub.begun).hasSize(1);
    }

    @Test
    void givesUpWhenTheWaitIsOver() {
        hub.pass(PATIENCE.toMillis());
        assertThat(hub.endings).isEmpty();
        hub.pass(50);
        assertThat(hub.endings).extracting(Ending::cause).containsExactly(Ending.Cause.NODE_LOST);
        assertThat(hub.endings.get(0).message()).startsWith("Node north has not joined.");
    }

    @Test
    void repeatsTheEndUntilEveryNodeHasSaidGoodbye() {
        joinBoth();
        hub.node.conclude(new Ending(Ending.Cause.DONE, "Converged."));
        Sent toSouth = new Sent(SOUTH, new End(20, "DONE", "Converged."));
        assertThat(hub.takeSent()).containsExactly(new Sent(NORTH, new End(10, "DONE", "Converged.")), toSouth);

        hub.node.receive(new Bye(NORTH));
        hub.pass(10_000);
        assertThat(hub.takeSent()).containsOnly(toSouth);
        assertThat(hub.closed).isFalse();
        hub.node.receive(new Bye(SOUTH));
        assertThat(hub.closed).isTrue();
    }

    @Test
    void doesNotWaitLongForGoodbyesAfterAnInterruption() {
        joinBoth();
        hub.node.conclude(Ending.INTERRUPTED);
        hub.pass(10_000);
        assertThat(hub.closed).isTrue();
    }

    private void joinBoth() {
        hub.node.receive(hello("north", 10, List.of()));
        hub.node.receive(hello("south", 20, List.of()));
        hub.takeSent();
    }

    private static Hello hello(String node, long process, List<String> roster) {
        return new Hello(node, "1.0", "job", process, process, roster, "", new int[0]);
    }
}
