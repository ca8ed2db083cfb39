package admm.internal.transport.artery;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.transport.Address;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.Presence;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.TransportEvent.Received;
import admm.internal.transport.TransportEvent.Seen;
import admm.internal.transport.wire.Datagram;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Real members of a cluster, on loopback. */
class ArteryTest {
    private static final int HUB = 0;
    private static final int SITE = 1;

    private record Member(Artery artery, BlockingQueue<TransportEvent> events) implements AutoCloseable {
        static Member start(List<NodeAddress> nodes, int self) {
            Member member =
                    new Member(Artery.start(ArterySettings.of(nodes, self, HUB, false)), new LinkedBlockingQueue<>());
            member.artery.open(member.events::add);
            return member;
        }

        void await(TransportEvent expected) throws InterruptedException {
            List<TransportEvent> seen = new ArrayList<>();
            while (!seen.contains(expected)) {
                TransportEvent next = events.poll(1, TimeUnit.MINUTES);
                assertThat(next).as("%s after %s", expected, seen).isNotNull();
                seen.add(next);
            }
        }

        @Override
        public void close() {
            artery.close();
        }
    }

    @Test
    void aSiteJoinsLeavesAndJoinsAgain() throws Exception {
        List<NodeAddress> nodes = nodes();
        try (Member hub = Member.start(nodes, HUB)) {
            for (int life = 0; life < 2; life++) {
                try (Member site = Member.start(nodes, SITE)) {
                    site.await(new Seen(HUB, Presence.PRESENT));
                    hub.await(new Seen(SITE, Presence.PRESENT));
                    site.artery.transmit(HUB, new Datagram.Bye());
                    hub.await(new Received(SITE, new Datagram.Bye()));
                    hub.artery.transmit(SITE, new Datagram.RollCall());
                    site.await(new Received(HUB, new Datagram.RollCall()));
                }
                hub.await(new Seen(SITE, Presence.LEFT));
            }
        }
    }

    private static List<NodeAddress> nodes() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket hub = new ServerSocket(0, 1, loopback);
                ServerSocket site = new ServerSocket(0, 1, loopback)) {
            return List.of(node("hub", hub), node("site", site));
        }
    }

    private static NodeAddress node(String name, ServerSocket free) {
        Address address = new Address("127.0.0.1", free.getLocalPort());
        return new NodeAddress(name, address, address, Optional.empty());
    }
}
