package admm.internal.transport.dial;

import static admm.internal.transport.dial.Wiring.give;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.transport.Address;
import admm.internal.transport.Presence;
import admm.internal.transport.dial.Frame.Goodbye;
import admm.internal.transport.dial.Frame.Greeting;
import admm.internal.transport.dial.Frame.Heartbeat;
import admm.internal.transport.dial.Frame.Join;
import admm.internal.transport.dial.Frame.Leave;
import admm.internal.transport.dial.Frame.MessagePart;
import admm.internal.transport.dial.Frame.Routed;
import admm.internal.transport.dial.Frame.Sighting;
import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Codec;
import admm.internal.transport.wire.Datagram;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The bounds and deadlines, with time passed by hand. */
class ConnectionRulesTest {
    private final Wiring wiring = new Wiring();
    private final ConnectionTable hub = Wiring.table("hub", "north");
    private final ConnectionTable north = Wiring.table("north");

    private static String reason(FramedConnection connection) {
        return connection.ended.thenApply(Disconnect::reason).getNow("it stands");
    }

    private void passSeconds(int seconds, Runnable eachSecond) {
        for (int second = 0; second < seconds; second++) {
            hub.tick(Duration.ofSeconds(1));
            eachSecond.run();
        }
    }

    @Test
    void heartbeatsKeepAnIdleConnectionAndSilenceEndsIt() {
        Wiring.Call call = wiring.connect(north, hub);
        passSeconds(100, () -> {
            north.tick(Duration.ofSeconds(1));
            wiring.settle();
        });
        assertThat(List.of(call.caller(), call.called())).allMatch(FramedConnection::isOpen);
        passSeconds(11, () -> {});
        assertThat(reason(call.called())).isEqualTo("it has been silent for 10 s");
        assertThat(call.called().released).isDone();
    }

    @Test
    void aCallerThatDribblesItsGreetingIsCut() {
        FramedConnection caller = hub.accept(new Address("host", 1));
        passSeconds(20, () -> caller.hear(null));
        assertThat(caller.released).isNotDone();
        passSeconds(1, () -> {});
        assertThat(reason(caller)).isEqualTo("it did not greet within 20 s");
        assertThat(caller.released).isDone();
    }

    @Test
    void aCallerThatBeatsButDoesNotReadIsCut() {
        FramedConnection called = wiring.connect(north, hub).called();
        CompletableFuture<Boolean> sent = called.send(new byte[1]);
        passSeconds(62, () -> give(called, new Heartbeat()).join());
        assertThat(reason(called)).isEqualTo("it does not read what it is sent");
        assertThat(sent.join()).isFalse();
    }

    @Test
    void aFullQueueTakesNothingMoreAndEndsItsConnection() {
        FramedConnection called = wiring.connect(north, hub).called();
        byte[] large = new byte[Connection.MAX_MESSAGE_BYTES];
        List<CompletableFuture<Boolean>> sent =
                Stream.generate(() -> called.send(large)).limit(8).toList();
        assertThat(sent.get(7).join()).isFalse();
        assertThat(called.send(new byte[1]).join()).isFalse();
        passSeconds(1, () -> {});
        assertThat(reason(called)).isEqualTo("it does not read what it is sent");
    }

    @Test
    void surplusDatagramsAreDroppedAndAFileDoesNotHoldUpTheRest() throws IOException {
        SendQueue queue = new SendQueue();
        CompletableFuture<Boolean> file = queue.addMessage(new byte[Connection.MAX_MESSAGE_BYTES]);
        for (int i = 0; i < 1_000; i++) {
            queue.add(new Routed("job", "a", "b", new byte[Datagram.PAYLOAD_BYTES]));
        }
        queue.add(new Leave("job"));
        List<Frame> frames = new ArrayList<>();
        while (!queue.isEmpty()) {
            for (byte[] bytes : Wiring.nextWrite(queue)) {
                frames.add(Frames.decode(bytes));
            }
        }
        assertThat(frames.subList(0, 3))
                .hasAtLeastOneElementOfType(Routed.class)
                .hasAtLeastOneElementOfType(MessagePart.class);
        assertThat(frames)
                .filteredOn(Routed.class::isInstance)
                .hasSize(SendQueue.MAX_DATAGRAM_BYTES / Datagram.PAYLOAD_BYTES + 1);
        assertThat(frames).contains(new Leave("job"));
        assertThat(file).isCompletedWithValue(true);
    }

    @Test
    void anEndlessMessageIsRefusedAndItsSenderIsToldWhy() {
        Wiring.Call call = wiring.connect(north, hub);
        for (int part = 0; part <= Connection.MAX_MESSAGE_BYTES / 100_000; part++) {
            give(call.called(), new MessagePart(false, new byte[100_000])).join();
        }
        wiring.settle();
        assertThat(reason(call.caller())).isEqualTo("a message was longer than 4 MB");
        passSeconds(3, () -> {});
        assertThat(call.called().released).isDone();
    }

    @Test
    void aCallerAheadOfTheHandlerWaitsAndIsNotTakenForSilent() {
        CompletableFuture<Void> handlerMayGoOn = new CompletableFuture<>();
        ConnectionTable slow = withHandler(handlerMayGoOn::join);
        FramedConnection called = wiring.connect(north, slow).called();
        List<CompletableFuture<Void>> reads = Stream.generate(
                        () -> give(called, new MessagePart(true, new byte[100_000])))
                .limit(42)
                .toList();
        assertThat(reads.get(40)).isDone();
        assertThat(reads.get(41)).isNotDone();
        slow.tick(Duration.ofSeconds(30));
        handlerMayGoOn.complete(null);
        reads.get(41).join();
        assertThat(called.isOpen()).isTrue();
    }

    @Test
    void aMessageThatTheHandlerCannotTakeEndsOnlyItsConnection() {
        ConnectionTable failing = withHandler(() -> {
            throw new IllegalArgumentException("planted");
        });
        FramedConnection first = wiring.connect(north, failing).called();
        FramedConnection second = wiring.connect(north, failing).called();
        give(first, new MessagePart(true, new byte[1])).join();
        assertThat(first.ended.join().reason()).isEqualTo("a message could not be handled");
        assertThat(second.isOpen()).isTrue();
    }

    private static ConnectionTable withHandler(Runnable onMessage) {
        ConnectionTable table = new ConnectionTable(
                "hub",
                new Wiring.Deaf() {
                    @Override
                    public void received(Connection connection, byte[] message) {
                        onMessage.run();
                    }
                },
                ConnectionLimits.DEFAULT);
        table.admit(Set.of("north"));
        return table;
    }

    @Test
    void connectionsAreBoundedForANameAndInAll() {
        ConnectionTable small = limited(3, 2, 10);
        small.admit(Set.of("north", "south"));
        ConnectionTable south = Wiring.table("south");
        assertThat(Stream.of(north, north, north, south, south)
                        .map(site -> reason(wiring.connect(site, small).caller())))
                .containsExactly(
                        "it stands",
                        "it stands",
                        "north has 2 connections already",
                        "it stands",
                        "the limit of 3 connections is reached");
    }

    @Test
    void idleSocketsOfOneHostDoNotKeepAnotherOut() {
        ConnectionTable small = limited(10, 10, 4);
        FramedConnection site = small.accept(new Address("site", 1));
        List<FramedConnection> idle = IntStream.range(0, 50)
                .mapToObj(port -> small.accept(new Address("other", port)))
                .toList();
        assertThat(site.released).isNotDone();
        assertThat(idle).filteredOn(each -> !each.released.isDone()).isEqualTo(idle.subList(47, 50));
    }

    private static ConnectionTable limited(int connections, int perName, int handshakes) {
        Duration minute = Duration.ofMinutes(1);
        return new ConnectionTable(
                "hub",
                new Wiring.Deaf(),
                new ConnectionLimits(connections, perName, handshakes, minute, minute, minute));
    }

    @Test
    void nothingIsTakenBeforeAGreetingOfThisVersion() {
        FramedConnection rude = hub.accept(new Address("host", 1));
        give(rude, new MessagePart(true, new byte[1])).join();
        assertThat(rude.ended).isCompletedWithValue(Disconnect.UNREADABLE);

        FramedConnection later = hub.accept(new Address("host", 2));
        give(later, new Greeting(Frames.VERSION + 1, "north")).join();
        assertThat(reason(later)).isEqualTo("the two sides run different versions of admm");
    }

    @Test
    void damagedFramesEndAtMostTheirOwnConnection() {
        hub.admit(Set.of("north", "south"));
        new JobRouter(hub, "job", Routes.star(List.of("hub", "north", "south"), 0, 0)).open(event -> {});
        FramedConnection bystander = wiring.connect(Wiring.table("south"), hub).called();
        byte[] hello =
                Codec.encodeDatagram(new Datagram.Hello("1", "job", 1, 2, new Attempt(3, 4), "", "", new int[2]));
        List<Frame> frames = List.of(
                new Routed("job", "north", "hub", hello),
                new Sighting("job", "north", Presence.LEFT),
                new Leave("job"),
                new Goodbye(true, "why"));
        Random random = new Random(2);
        int unreadable = 0;
        for (int trial = 0; trial < 2_000; trial++) {
            FramedConnection called = hub.accept(new Address("host", 1));
            give(called, new Greeting(Frames.VERSION, "north")).join();
            give(called, new Join("job", false)).join();
            byte[] bytes = Frames.encode(frames.get(trial % frames.size()));
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            called.receive(Arrays.copyOf(bytes, bytes.length - random.nextInt(3)))
                    .join();
            unreadable += reason(called).equals(Disconnect.UNREADABLE.reason()) ? 1 : 0;
            called.cut(Disconnect.HUNG_UP);
        }
        assertThat(unreadable).isPositive();
        assertThat(bystander.isOpen()).isTrue();
    }
}
