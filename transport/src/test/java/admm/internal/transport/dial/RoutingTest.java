package admm.internal.transport.dial;

import static admm.internal.transport.Presence.LEFT;
import static admm.internal.transport.Presence.PRESENT;
import static admm.internal.transport.Presence.UNREACHABLE;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.TransportEvent.Received;
import admm.internal.transport.TransportEvent.Seen;
import admm.internal.transport.dial.Frame.Join;
import admm.internal.transport.dial.Frame.Routed;
import admm.internal.transport.dial.Frame.Sighting;
import admm.internal.transport.wire.Codec;
import admm.internal.transport.wire.Datagram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTest {
    private static final List<String> NODES = List.of("hub", "north", "south");
    private static final Datagram WORD = new Datagram.RosterRequest("digest", 7);

    private final Wiring wiring = new Wiring();
    private final ConnectionTable hub = Wiring.table("hub", "north", "south", "analyst");
    private final ConnectionTable north = Wiring.table("north", "south");
    private final ConnectionTable south = Wiring.table("south");

    /** One node's part in one job. */
    private final class Part {
        final Transport transport;
        private final List<TransportEvent> events = new ArrayList<>();

        Part(ConnectionTable table, String job, Routes routes) {
            transport = new JobRouter(table, job, routes);
            transport.open(events::add);
        }

        Part(ConnectionTable table, String job, int self) {
            this(table, job, Routes.star(NODES, 0, self));
        }

        List<TransportEvent> news() {
            wiring.settle();
            List<TransportEvent> news = List.copyOf(events);
            events.clear();
            return news;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CHN", "CNH", "HCN", "HNC", "NCH", "NHC", "C.H.N", "C.N.H"})
    void bothSidesSeeEachOtherOnceWhateverComesFirst(String steps) {
        List<Part> parts = new ArrayList<>();
        for (String step : steps.split("", -1)) {
            switch (step) {
                case "C" -> wiring.connect(north, hub);
                case "H" -> parts.add(0, new Part(hub, "job", 0));
                case "N" -> parts.add(new Part(north, "job", 1));
                default -> wiring.settle();
            }
        }
        assertThat(parts.get(0).news()).containsExactly(new Seen(1, PRESENT));
        assertThat(parts.get(1).news()).containsExactly(new Seen(0, PRESENT));
    }

    @Test
    void theHubRelaysAndJobsOnOneConnectionStayApart() {
        wiring.connect(north, hub);
        wiring.connect(south, hub);
        Part first = new Part(south, "first", 2);
        Part second = new Part(south, "second", 2);
        Part leader = new Part(hub, "first", 0);
        Part sender = new Part(north, "first", 1);
        new Part(hub, "second", 0).news();
        Stream.of(first, second, leader).forEach(Part::news);

        sender.transport.transmit(2, WORD);
        sender.transport.close();
        assertThat(first.news()).containsExactly(new Received(1, WORD));
        assertThat(second.news()).isEmpty();
        assertThat(leader.news()).containsExactly(new Seen(1, LEFT));

        new Part(north, "first", 1).news();
        assertThat(leader.news()).containsExactly(new Seen(1, PRESENT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hub", "south", "nobody"})
    void aSiteCannotSpeakAsAnotherNode(String claimed) {
        Wiring.Call call = wiring.connect(north, hub);
        wiring.connect(south, hub);
        List<Part> parts = List.of(new Part(hub, "job", 0), new Part(north, "job", 1), new Part(south, "job", 2));
        parts.forEach(Part::news);

        call.caller().queue.add(new Sighting("job", claimed, LEFT));
        call.caller().queue.add(new Routed("job", claimed, "south", Codec.encodeDatagram(WORD)));
        assertThat(parts.get(0).news()).containsExactly(new Seen(1, UNREACHABLE));
        assertThat(parts.get(2).news()).isEmpty();
        assertThat(call.caller().ended)
                .isCompletedWithValue(Disconnect.refused("north may not speak for '" + claimed + "'"));
    }

    @Test
    void aNameThatTheJobDoesNotListHearsNothingOfItAndCannotJoin() {
        FramedConnection analyst = wiring.connect(Wiring.table("analyst"), hub).called();
        Part leader = new Part(hub, "job", 0);
        Wiring.give(analyst, new Join("job", false)).join();
        Wiring.give(analyst, new Routed("job", "north", "hub", Codec.encodeDatagram(WORD)))
                .join();
        assertThat(analyst.queue.isEmpty()).isTrue();
        assertThat(leader.news()).isEmpty();
    }

    @Test
    void aSecondProcessOfANameTakesOverAndGivesBack() {
        ConnectionTable twin = Wiring.table("north");
        Part leader = new Part(hub, "job", 0);
        Part older = new Part(north, "job", 1);
        Part newer = new Part(twin, "job", 1);
        wiring.connect(north, hub);
        Wiring.Call second = wiring.connect(twin, hub);
        older.transport.transmit(0, new Datagram.Bye());
        newer.transport.transmit(0, WORD);
        assertThat(leader.news()).containsExactly(new Seen(1, PRESENT), new Seen(1, PRESENT), new Received(1, WORD));

        wiring.sever(second);
        older.transport.transmit(0, WORD);
        assertThat(leader.news()).containsExactly(new Seen(1, PRESENT), new Received(1, WORD));
    }

    /** South dials north, which dials the hub. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void presenceAndDatagramsPassAlongAChain(int leader) {
        List<Integer> dials = List.of(Routes.NOBODY, 0, 1);
        List<ConnectionTable> tables = List.of(hub, north, south);
        List<Part> parts = IntStream.range(0, 3)
                .mapToObj(self -> new Part(tables.get(self), "job", new Routes(NODES, dials, leader, self)))
                .toList();
        wiring.connect(south, north);
        Wiring.Call upper = wiring.connect(north, hub);
        assertThat(parts.get(0).news()).containsOnly(new Seen(1, PRESENT), new Seen(2, PRESENT));
        assertThat(parts.get(2).news()).containsOnly(new Seen(1, PRESENT), new Seen(0, PRESENT));

        parts.get(2).transport.transmit(0, WORD);
        parts.get(0).transport.transmit(2, WORD);
        assertThat(parts.get(0).news()).containsExactly(new Received(2, WORD));
        assertThat(parts.get(2).news()).containsExactly(new Received(0, WORD));

        wiring.sever(upper);
        assertThat(parts.get(0).news()).containsOnly(new Seen(1, UNREACHABLE), new Seen(2, UNREACHABLE));
        assertThat(parts.get(2).news()).containsExactly(new Seen(0, UNREACHABLE));
    }
}
