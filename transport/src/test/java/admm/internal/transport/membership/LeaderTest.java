package admm.internal.transport.membership;

import static admm.internal.transport.membership.LoneNode.HUB;
import static admm.internal.transport.membership.LoneNode.NORTH;
import static admm.internal.transport.membership.LoneNode.PATIENCE;
import static admm.internal.transport.membership.LoneNode.SOUTH;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.Ending;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.NodeStatus.State;
import admm.internal.transport.Presence;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.membership.LoneNode.Begun;
import admm.internal.transport.membership.LoneNode.Sent;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Codec;
import admm.internal.transport.wire.Datagram;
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
    private static final TransportEvent MISPLACED_NORTH =
            new TransportEvent.TurnedAway("north", "its address differs.");

    private final LoneNode hub = new LoneNode(HUB);

    @Test
    void beginsOnceAllArePresentAndHaveSaidHello() {
        join(NORTH, hello(10, ""));
        assertThat(hub.takeSent()).containsExactly(new Sent(NORTH, new Directive(10, new Attempt(1, 0), "")));
        hub.hear(SOUTH, hello(20, ""));
        hub.pass(50);
        assertThat(hub.statuses).extracting(NodeStatus::state).containsExactly(State.UP, State.UP, State.AWAITED);
        assertThat(hub.begun).isEmpty();

        join(SOUTH, hello(20, ""));
        assertThat(hub.takeSent())
                .containsExactly(
                        new Sent(NORTH, new Directive(10, FIRST, "")), new Sent(SOUTH, new Directive(20, FIRST, "")));
        assertThat(hub.begun).containsExactly(new Begun(FIRST, List.of()));
    }

    @Test
    void endsTheRunWhenABatchHasNoEnd() {
        joinBoth();
        for (int sequence = 0; sequence < 18; sequence++) {
            assertThat(hub.endings).isEmpty();
            hub.hear(SOUTH, new Datagram.Chunk(FIRST, sequence, 0, false, new byte[Datagram.PAYLOAD_BYTES]));
        }
        assertThat(hub.endings.get(0).message()).startsWith("Node south has sent node hub a message of over 1 MB");
    }

    @Test
    void callsTheRollUntilEachIsInTheAttempt() {
        joinBoth();
        hub.hear(NORTH, helloInTheAttempt(10));
        hub.takeSent();
        hub.pass(1_000);
        assertThat(hub.takeSent()).containsOnly(new Sent(SOUTH, new Datagram.RollCall()));
    }

    @ParameterizedTest
    @CsvSource({"2.0, job, a, it runs version 2.0", "1.0, other, a, its job differs", "1.0, job, b, holds other agents"
    })
    void refusesANodeThatDiffersAndTakesItOnceCorrected(String version, String job, String agent, String reason) {
        String roster = Roster.digestOf(List.of("a"));
        join(NORTH, hello(10, roster));
        hub.takeSent();
        join(SOUTH, new Hello(version, job, 20, 20, null, Roster.digestOf(List.of(agent)), "", new int[0]));
        List<Sent> answer = hub.takeSent();
        hub.see(SOUTH, Presence.LEFT);
        hub.pass(50);
        NodeStatus south = hub.statuses.get(SOUTH);
        assertThat(south.state()).isEqualTo(State.REFUSED);
        assertThat(south.detail()).contains(reason);
        assertThat(answer).containsExactly(new Sent(SOUTH, new End(20, "BAD_INPUT", south.detail())));

        join(SOUTH, hello(21, roster));
        assertThat(hub.takeSent()).contains(new Sent(NORTH, new Datagram.RosterRequest(roster, 0)));
        hub.hear(NORTH, new Datagram.RosterPart(roster, 0, true, Codec.encodeNames(List.of("a"))));
        assertThat(hub.begun).containsExactly(new Begun(FIRST, List.of("a")));
    }

    @Test
    void namesANodeThatTheJobLacks() {
        hub.node.receive(new TransportEvent.TurnedAway("west", "it is unknown."));
        hub.pass(50);
        assertThat(hub.statuses)
                .last()
                .extracting(NodeStatus::name, NodeStatus::state)
                .containsExactly("west", State.REFUSED);
        assertThat(hub.takeSent()).isEmpty();

        join(NORTH, hello(10, ""));
        join(SOUTH, hello(20, ""));
        assertThat(hub.statuses).extracting(NodeStatus::state).containsExactly(State.UP, State.UP, State.UP);
    }

    @Test
    void saysWhyANodeIsRefusedWhileItsFailedPredecessorStillSeemsPresent() {
        hub.see(NORTH, Presence.PRESENT);
        hub.hear(NORTH, new Datagram.Unable(StartFault.INPUT.name()));
        hub.node.receive(MISPLACED_NORTH);
        hub.pass(50);
        assertThat(hub.statuses.get(NORTH).detail()).isEqualTo("Node north is refused: its address differs.");
    }

    @Test
    void saysWhyANodeIsRefusedOnceItsPredecessorProvesDead() {
        joinBothInTheAttempt();
        hub.node.receive(MISPLACED_NORTH);
        hub.pass(50);
        assertThat(hub.statuses).extracting(NodeStatus::state).containsOnly(State.UP);

        hub.see(NORTH, Presence.UNREACHABLE);
        hub.pass(50);
        assertThat(hub.statuses.get(NORTH).detail()).isEqualTo("Node north is refused: its address differs.");
    }

    @Test
    void forgetsARefusalWhenTheNodeOfThatNameStillAnswers() {
        joinBothInTheAttempt();
        hub.node.receive(MISPLACED_NORTH);
        hub.pass(1_000);
        assertThat(hub.takeSent()).containsOnly(new Sent(NORTH, new Datagram.RollCall()));

        hub.hear(NORTH, helloInTheAttempt(10));
        hub.see(NORTH, Presence.UNREACHABLE);
        hub.pass(50);
        assertThat(hub.statuses.get(NORTH).detail()).isEqualTo("Node north does not answer.");
        assertThat(hub.begun).hasSize(1);
    }

    @Test
    void saysWhyANodeHasNotJoined() {
        hub.hear(NORTH, new Datagram.Unable(StartFault.INPUT.name()));
        hub.see(SOUTH, Presence.ONE_WAY);
        hub.pass(PATIENCE.toMillis() + 50);
        assertThat(hub.statuses).extracting(NodeStatus::state).containsExactly(State.UP, State.FAILED, State.FAILED);
        assertThat(hub.statuses.get(SOUTH).detail()).contains("cannot be called back");
        assertThat(hub.endings.get(0).message()).startsWith("Node north could not start: it cannot use its data");
    }

    @Test
    void aRestartBeginsANewAttempt() {
        joinBoth();
        hub.see(SOUTH, Presence.UNREACHABLE);
        join(SOUTH, hello(21, ""));
        assertThat(hub.begun).extracting(Begun::attempt).containsExactly(FIRST, new Attempt(1, 2));
        assertThat(hub.takeSent()).contains(new Sent(NORTH, new Directive(10, new Attempt(1, 2), "")));
        assertThat(hub.statuses).extracting(NodeStatus::restarts).containsExactly(0, 0, 1);
    }

    @Test
    void onlyTheTransportDecidesWhoIsAwayAndAPauseNeedsNoNewAttempt() {
        joinBoth();
        hub.pass(2 * PATIENCE.toMillis());
        assertThat(hub.statuses).extracting(NodeStatus::state).containsOnly(State.UP);

        hub.see(NORTH, Presence.UNREACHABLE);
        hub.see(SOUTH, Presence.LEFT);
        hub.pass(50);
        assertThat(hub.statuses)
                .extracting(NodeStatus::detail)
                .containsExactly("", "Node north does not answer.", "Node south has left.");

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

        hub.hear(NORTH, new Bye());
        hub.pass(10_000);
        assertThat(hub.takeSent()).containsOnly(toSouth);
        assertThat(hub.closed).isFalse();
        hub.hear(SOUTH, new Bye());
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
        join(NORTH, hello(10, ""));
        join(SOUTH, hello(20, ""));
        hub.takeSent();
    }

    private void joinBothInTheAttempt() {
        joinBoth();
        hub.hear(NORTH, helloInTheAttempt(10));
        hub.hear(SOUTH, helloInTheAttempt(20));
        hub.takeSent();
    }

    private void join(int node, Hello hello) {
        hub.see(node, Presence.PRESENT);
        hub.hear(node, hello);
    }

    private static Hello helloInTheAttempt(long process) {
        return new Hello("1.0", "job", process, process, FIRST, "", "", new int[0]);
    }

    private static Hello hello(long process, String roster) {
        return new Hello("1.0", "job", process, process, null, roster, "", new int[0]);
    }
}
