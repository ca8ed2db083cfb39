package admm.internal.transport.artery;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.transport.Address;
import admm.internal.transport.Presence;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Packet.Addressed;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

/** The two ends of a channel, with the test as the network and the clock. */
class ChannelTest {
    private static final long TICK_MILLIS = 100;

    private static final class End implements Channel.Line {
        final Queue<Addressed> sent = new ArrayDeque<>();
        final List<Datagram> believed = new ArrayList<>();
        final Channel channel;
        boolean silenced;
        int reconnections;

        End(long system) {
            channel = new Channel("node", new Address("host", 1), system, this);
        }

        @Override
        public void send(Addressed packet) {
            if (!silenced) {
                sent.add(packet);
            }
        }

        @Override
        public void reconnect() {
            reconnections++;
        }

        void receive(Addressed packet) {
            if (channel.receive(packet) && packet.datagram() != null) {
                believed.add(packet.datagram());
            }
        }
    }

    private final End hub = new End(1);
    private End site = new End(2);

    @Test
    void holdsDatagramsUntilBothHaveTheirTokens() {
        site.channel.transmit(new Datagram.Bye());
        assertThat(site.sent).allMatch(packet -> packet.datagram() == null);
        pass(TICK_MILLIS, Presence.ABSENT);
        assertThat(hub.believed).containsExactly(new Datagram.Bye());
        assertThat(hub.channel.peerSystem()).isEqualTo(2);
    }

    @Test
    void believesNobodyWhoCannotReadWhatIsSentToTheSite() {
        connect();
        byte[] guess = new byte[16];
        hub.receive(new Addressed("node", "host:1", 3, guess, guess, 1, 1, new Datagram.Bye()));
        site.channel.transmit(new Datagram.RollCall());
        pass(TICK_MILLIS, Presence.PRESENT);
        assertThat(hub.believed).containsExactly(new Datagram.RollCall());
        assertThat(hub.channel.peerSystem()).isEqualTo(2);
    }

    @Test
    void takesARestartedSite() {
        connect();
        pass(600_000, Presence.PRESENT);
        site = new End(3);
        site.channel.transmit(new Datagram.Bye());
        pass(TICK_MILLIS, Presence.PRESENT);
        assertThat(hub.believed).containsExactly(new Datagram.Bye());
        assertThat(hub.channel.peerSystem()).isEqualTo(3);
        pass(Channel.CUT_OFF_MILLIS, Presence.PRESENT);
        assertThat(hub.reconnections + site.reconnections).isZero();
    }

    @Test
    void replacesOnlyAConnectionThatIsSilent() {
        connect();
        pass(60_000, Presence.PRESENT);
        assertThat(hub.reconnections + site.reconnections).isZero();
        site.silenced = true;
        pass(Channel.SILENCE_MILLIS, Presence.PRESENT);
        assertThat(site.reconnections).isOne();
    }

    @Test
    void givesAThinLineEverLongerWhileHeartbeatsPassButNotOtherwise() {
        connect();
        site.silenced = true;
        pass(8 * Channel.SILENCE_MILLIS, Presence.PRESENT);
        assertThat(site.reconnections).isEqualTo(3);
        pass(8 * Channel.SILENCE_MILLIS, Presence.UNREACHABLE);
        assertThat(site.reconnections).isBetween(3 + 8, 3 + 9);
    }

    @Test
    void replacesConnectionsThatCarryPacketsButNoHeartbeats() {
        connect();
        pass(Channel.LATE_HEARTBEAT_MILLIS - TICK_MILLIS, Presence.UNREACHABLE);
        assertThat(site.reconnections).isZero();
        pass(TICK_MILLIS, Presence.UNREACHABLE);
        assertThat(site.reconnections).isOne();
    }

    @Test
    void queuesNoDatagramsThroughALongPartition() {
        connect();
        hub.silenced = true;
        pass(Channel.CUT_OFF_MILLIS, Presence.UNREACHABLE);
        site.channel.transmit(new Datagram.Bye());
        hub.silenced = false;
        pass(Channel.KEEP_ALIVE_MILLIS, Presence.PRESENT);
        site.channel.transmit(new Datagram.RollCall());
        pass(TICK_MILLIS, Presence.PRESENT);
        assertThat(hub.believed).containsExactly(new Datagram.RollCall());
    }

    private void connect() {
        site.channel.use();
        pass(Channel.KEEP_ALIVE_MILLIS, Presence.ABSENT);
    }

    private void pass(long millis, Presence presence) {
        for (long passed = 0; passed < millis; passed += TICK_MILLIS) {
            hub.channel.tick(TICK_MILLIS, presence);
            site.channel.tick(TICK_MILLIS, presence);
            while (!hub.sent.isEmpty() || !site.sent.isEmpty()) {
                if (site.sent.isEmpty()) {
                    site.receive(hub.sent.remove());
                } else {
                    hub.receive(site.sent.remove());
                }
            }
        }
    }
}
