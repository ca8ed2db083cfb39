package admm.internal.transport.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.iteration.Detail;
import admm.internal.core.linalg.Symmetric;
import admm.internal.models.family.Family;
import admm.internal.models.family.Huber;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Retune;
import admm.internal.protocol.ToCoordinator.Checkpoints;
import admm.internal.transport.wire.Datagram.Directive;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodecTest {
    @Test
    void messagesKeepEveryBit() {
        double[] awkward = {-0.0, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, 0.1};
        List<Envelope> batch = List.of(
                new Envelope(
                        3,
                        new Grant(
                                9,
                                Detail.HESSIAN,
                                new Retune(
                                        new Symmetric.Dense(2, awkward),
                                        1.5,
                                        new ToAgent.Reset(awkward, new double[][] {awkward})))),
                new Envelope(0, new Contribution(1, 2, awkward, null, null)),
                new Envelope(0, new Checkpoints(1, new int[] {4}, List.of("α"))));
        assertThat(Codec.decodeBatch(Codec.encodeBatch(batch)))
                .usingRecursiveComparison()
                .isEqualTo(batch);
    }

    @Test
    void everyFamilyTravelsWithItsParameter() {
        assertThat(Family.all())
                .map(family -> family.withParameter(0.25))
                .contains(new Huber(0.25))
                .allSatisfy(
                        family -> assertThat(Codec.decode(Codec.encode(family))).isEqualTo(family));
    }

    @Test
    void aLengthBeyondTheMessageIsRefusedBeforeItIsAllocated() {
        byte[] empty = Codec.encode(new double[0]);
        byte[] huge = {empty[0], (byte) 0xFF, (byte) 0xFF, (byte) 0xFF, (byte) 0xFF, 0x07};
        assertThatThrownBy(() -> Codec.decode(huge)).hasMessageContaining("runs past the message's end");
    }

    @Test
    void aClassThatIsNoMessageDoesNotTravel() {
        assertThatThrownBy(() -> Codec.encode(new Random())).hasMessageContaining("not registered");
    }

    @Test
    void akkaCarriesADatagram() {
        ActorTestKit kit = ActorTestKit.create(ConfigFactory.parseMap(Map.of(
                "akka.actor.serializers.admm",
                PacketSerializer.class.getName(),
                "akka.actor.serialization-bindings.\"" + Packet.class.getName() + "\"",
                "admm")));
        try {
            Packet packet = new Packet.Addressed(
                    "north",
                    "host:1",
                    2,
                    new byte[] {3},
                    new byte[0],
                    4,
                    5,
                    new Directive(7, new Attempt(-1, 2), "digest"));
            assertThat(kit.serializationTestKit().verifySerialization(packet, false))
                    .usingRecursiveComparison()
                    .isEqualTo(packet);
        } finally {
            kit.shutdownTestKit();
        }
    }
}
