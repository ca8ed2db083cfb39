package admm.internal.transport.dial;

import static admm.internal.transport.dial.Party.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.transport.Address;
import admm.internal.transport.Presence;
import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.TransportEvent.Received;
import admm.internal.transport.TransportEvent.Seen;
import admm.internal.transport.dial.Frame.Heartbeat;
import admm.internal.transport.wire.Datagram;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** Real sockets. The rules are in {@link ConnectionRulesTest} and {@link RoutingTest}, and TLS is tested with the certificates. */
class ConnectionsTest {
    private static final Set<String> NORTH = Set.of("north");

    @Test
    void messagesOfEverySizeArriveInOrderAndBeforeTheGoodbye() throws InterruptedException {
        try (Party hub = new Party("hub");
                Party north = new Party("north")) {
            north.dial(hub.connections.listen(Party.ANY_PORT, NORTH));
            Connection connection = next(north.opened);
            Random random = new Random(1);
            List<byte[]> sent = new ArrayList<>();
            for (int size :
                    List.of(0, 1, 65_536, Connection.MAX_MESSAGE_BYTES, 65_537, Connection.MAX_MESSAGE_BYTES, 7)) {
                byte[] message = new byte[size];
                random.nextBytes(message);
                sent.add(message);
            }
            List<CompletableFuture<Boolean>> left =
                    sent.stream().map(connection::send).toList();
            connection.close("that is all");

            assertThat(next(hub.closed)).isEqualTo("north: that is all");
            assertThat(hub.messages.stream().map(ByteBuffer::wrap))
                    .isEqualTo(sent.stream().map(ByteBuffer::wrap).toList());
            assertThat(left).allMatch(CompletableFuture::join);
            assertThat(connection.send(new byte[1]).join()).isFalse();
        }
    }

    @Test
    void aSiteFindsARestartedHubAndRejoinsItsJob() throws InterruptedException {
        List<String> nodes = List.of("hub", "north");
        BlockingQueue<TransportEvent> events = new LinkedBlockingQueue<>();
        try (Party north = new Party("north")) {
            north.connections.transport("job", Routes.star(nodes, 0, 1)).open(events::add);
            Address address;
            try (Party hub = new Party("hub")) {
                address = hub.connections.listen(Party.ANY_PORT, NORTH);
                hub.connections.transport("job", Routes.star(nodes, 0, 0)).open(event -> {});
                north.dial(address);
                assertThat(next(events)).isEqualTo(new Seen(0, Presence.PRESENT));
                assertThatThrownBy(() -> hub.connections.listen(address, NORTH))
                        .hasMessageContaining("hub cannot listen on " + address);
            }
            assertThat(next(north.closed)).isEqualTo("hub: hub has stopped");
            assertThat(next(events)).isEqualTo(new Seen(0, Presence.UNREACHABLE));
            assertThat(next(north.failures).refused()).isFalse();

            try (Party hub = new Party("hub")) {
                hub.connections.listen(address, NORTH);
                Transport transport = hub.connections.transport("job", Routes.star(nodes, 0, 0));
                transport.open(event -> transport.transmit(1, new Datagram.RollCall()));
                assertThat(next(events)).isEqualTo(new Seen(0, Presence.PRESENT));
                assertThat(next(events)).isEqualTo(new Received(0, new Datagram.RollCall()));
            }
        }
    }

    @Test
    void aRemovedNameIsShutOutUntilItIsPutBack() throws InterruptedException {
        try (Party hub = new Party("hub");
                Party north = new Party("north")) {
            north.dial(hub.connections.listen(Party.ANY_PORT, NORTH));
            next(north.opened);
            hub.connections.admit(Set.of("south"));
            assertThat(next(north.closed)).isEqualTo("hub: the name 'north' is not among those that hub lets in");
            assertThat(next(north.failures).refused()).isTrue();
            hub.connections.admit(NORTH);
            assertThat(next(north.opened).name()).isEqualTo("hub");
        }
    }

    @Test
    void aFrameThatClaimsTooManyBytesEndsItsSocket() throws IOException {
        try (Party hub = new Party("hub")) {
            Address address = hub.connections.listen(Party.ANY_PORT, NORTH);
            for (int length : List.of(Frames.MAX_BYTES, Integer.MAX_VALUE, -1)) {
                try (Socket socket = new Socket(address.host(), address.port())) {
                    // Less than the time for a greeting, which would end it too.
                    socket.setSoTimeout(15_000);
                    new DataOutputStream(socket.getOutputStream()).writeInt(length);
                    assertThat(isEnded(socket)).isTrue();
                }
            }
        }
    }

    private static boolean isEnded(Socket socket) throws IOException {
        try {
            return socket.getInputStream().readAllBytes().length <= Frames.encode(new Heartbeat()).length;
        } catch (SocketException reset) {
            return true;
        }
    }
}
