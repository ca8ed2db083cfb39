package admm.internal.transport.artery;

import admm.internal.core.BadInputException;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.PlainTcp;
import admm.internal.transport.actor.ActorSystems;
import akka.actor.setup.Setup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The nodes of a run, which of them this one is, and the settings of Akka that follow from that.
 *
 * @param givenName what this process tells the others that it is called
 */
public record ArterySettings(List<NodeAddress> nodes, int self, int leader, Config config, String givenName) {
    /** Brings the settings to the classes that Akka makes itself. */
    static final class Carrier extends Setup {
        final ArterySettings settings;

        Carrier(ArterySettings settings) {
            this.settings = settings;
        }
    }

    /** Refuses bad certificates, and plain TCP beyond loopback unless {@code insecure}. */
    public static ArterySettings of(List<NodeAddress> nodes, int self, int leader, boolean insecure) {
        NodeAddress own = nodes.get(self);
        if (own.tls().isEmpty() && !insecure) {
            PlainTcp.requireLoopback(
                    own.name(),
                    Stream.concat(Stream.of(own.bind()), nodes.stream().map(NodeAddress::address)));
        }
        Config config = ConfigFactory.parseMap(Map.of(
                        "akka.remote.artery.canonical.hostname", own.address().host(),
                        "akka.remote.artery.canonical.port", own.address().port(),
                        "akka.remote.artery.bind.hostname", own.bind().host(),
                        "akka.remote.artery.bind.port", own.bind().port(),
                        "akka.cluster.multi-data-center.self-data-center", own.name()))
                .withFallback(TlsEngines.settings(own, nodes))
                .withFallback(ConfigFactory.parseResources(Artery.class.getClassLoader(), "admm/akka-cluster.conf"));
        return new ArterySettings(nodes, self, leader, config, own.name());
    }

    ArterySettings callingItself(String name) {
        return new ArterySettings(nodes, self, leader, config, name);
    }

    NodeAddress own() {
        return nodes.get(self);
    }

    boolean leads() {
        return self == leader;
    }

    static akka.actor.Address systemOf(NodeAddress node) {
        return new akka.actor.Address(
                "akka", ActorSystems.NAME, node.address().host(), node.address().port());
    }

    /** Whether the node could listen here on some port. */
    public boolean isOwnHost() {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(own().bind().host(), 0));
            return true;
        } catch (IOException foreign) {
            return false;
        }
    }

    /** Akka would find out too, but only after a timeout and in words of its own. */
    public void requireBindable() {
        NodeAddress node = own();
        try (ServerSocket probe = new ServerSocket()) {
            probe.setReuseAddress(true);
            probe.bind(new InetSocketAddress(node.bind().host(), node.bind().port()));
        } catch (IOException failure) {
            throw new BadInputException(
                    "Node %1$s cannot listen on %2$s: %3$s.\nStop whatever uses the port, or change nodes.%1$s.address or nodes.%1$s.bind."
                            .formatted(node.name(), node.bind(), failure.getMessage()),
                    failure);
        }
    }
}
