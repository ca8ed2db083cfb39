package admm.internal.transport.artery;

import admm.internal.core.BadInputException;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.Transport;
import admm.internal.transport.actor.Gateway;
import admm.internal.transport.wire.Datagram;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every node listens, and calls the gateways of the others at their fixed path. */
public final class Artery implements Transport {
    private final List<ActorRef<Datagram>> gateways;

    /** The system must have been started with {@link #settings}. */
    public Artery(ActorSystem<?> system, List<NodeAddress> nodes) {
        gateways = nodes.stream()
                .map(node -> ActorRefResolver.get(system).<Datagram>resolveActorRef(systemOf(node) + "/user"))
                .toList();
    }

    @Override
    public void transmit(int node, Datagram datagram) {
        gateways.get(node).tell(datagram);
    }

    /** Akka's settings for one of the nodes. Refuses bad certificates, and plain TCP beyond loopback unless {@code insecure}. */
    public static Config settings(List<NodeAddress> nodes, int self, int leader, boolean insecure) {
        NodeAddress own = nodes.get(self);
        if (own.tls().isEmpty() && !insecure) {
            requireLoopback(own, nodes);
        }
        // The first seed alone may found the cluster; any node answers those that join.
        List<String> seeds = nodes.stream()
                .sorted(Comparator.comparing(node -> !node.equals(nodes.get(leader))))
                .map(Artery::systemOf)
                .toList();
        return ConfigFactory.parseMap(Map.of(
                        "akka.remote.artery.canonical.hostname", own.address().host(),
                        "akka.remote.artery.canonical.port", own.address().port(),
                        "akka.remote.artery.bind.hostname", own.bind().host(),
                        "akka.remote.artery.bind.port", own.bind().port(),
                        "akka.cluster.seed-nodes", seeds))
                .withFallback(TlsEngines.settings(own, nodes))
                .withFallback(ConfigFactory.parseResources(Artery.class.getClassLoader(), "admm/akka-cluster.conf"));
    }

    private static String systemOf(NodeAddress node) {
        return "akka://" + Gateway.SYSTEM_NAME + "@" + node.address();
    }

    private static void requireLoopback(NodeAddress own, List<NodeAddress> nodes) {
        Stream.concat(Stream.of(own.bind()), nodes.stream().map(NodeAddress::address))
                .filter(endpoint -> !endpoint.host().matches("localhost|127(\\.\\d{1,3}){3}|\\[?::1]?"))
                .findFirst()
                .ifPresent(endpoint -> {
                    throw new BadInputException(
                            "Node %1$s has no tls folder, and %2$s is not on loopback.\nMake certificates with `admm certs` and set nodes.%1$s.tls, or accept plain TCP with run.insecure = true."
                                    .formatted(own.name(), endpoint));
                });
    }

    /** Akka would find out too, but only after a timeout and in words of its own. */
    public static void requireBindable(NodeAddress node) {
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
