package admm.internal.engine.node;

import admm.internal.core.BadInputException;
import admm.internal.engine.tls.TlsTransport;
import admm.internal.job.NodeSpec;
import admm.internal.transport.actor.Gateway;
import admm.internal.transport.wire.Inbound;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts Akka from the settings under config/. A host program's own application.conf is not read. */
final class ActorSystems {
    private static final String NAME = "admm";

    private ActorSystems() {}

    static String addressOf(NodeSpec node) {
        return "akka://" + NAME + "@" + node.address();
    }

    static Config clusterSettings(Deployment deployment, boolean insecure) {
        NodeSpec own = deployment.own();
        if (own.tls().isEmpty() && !insecure) {
            requireLoopback(deployment);
        }
        // The first seed alone may found the cluster; any node answers those that join.
        List<String> seeds = deployment.nodes().stream()
                .sorted(Comparator.comparing(node -> !node.coordinator()))
                .map(ActorSystems::addressOf)
                .toList();
        return ConfigFactory.parseMap(Map.of(
                        "akka.remote.artery.canonical.hostname", own.address().host(),
                        "akka.remote.artery.canonical.port", own.address().port(),
                        "akka.remote.artery.bind.hostname", own.bind().host(),
                        "akka.remote.artery.bind.port", own.bind().port(),
                        "akka.cluster.seed-nodes", seeds))
                .withFallback(TlsTransport.settings(own, deployment.nodes()))
                .withFallback(resource("akka-cluster.conf"));
    }

    static ActorSystem<Inbound> start(Deployment deployment, Config clusterSettings) {
        if (deployment.isCluster()) {
            requireBindable(deployment.own());
        }
        ClassLoader loader = new LeanLoader(ActorSystems.class.getClassLoader(), deployment.isCluster());
        Config settings = ConfigFactory.defaultOverrides(loader)
                .withFallback(clusterSettings)
                .withFallback(resource("akka.conf"))
                .withFallback(ConfigFactory.parseResources(loader, "reference.conf"))
                .resolve();
        return ActorSystem.apply(
                Gateway.create(),
                NAME,
                ActorSystemSetup.create(
                        BootstrapSetup.create(Optional.of(loader), Optional.of(settings), Optional.empty())),
                DispatcherSelector.fromConfig("admm.wire-dispatcher"));
    }

    private static Config resource(String name) {
        return ConfigFactory.parseResources(ActorSystems.class.getClassLoader(), "admm/" + name);
    }

    private static void requireLoopback(Deployment deployment) {
        Stream.concat(
                        Stream.of(deployment.own().bind()),
                        deployment.nodes().stream().map(NodeSpec::address))
                .filter(endpoint -> !endpoint.host().matches("localhost|127(\\.\\d{1,3}){3}|\\[?::1]?"))
                .findFirst()
                .ifPresent(endpoint -> {
                    throw new BadInputException(
                            "Node %1$s has no tls folder, and %2$s is not on loopback.\nMake certificates with `admm certs` and set nodes.%1$s.tls, or accept plain TCP with run.insecure = true."
                                    .formatted(deployment.own().name(), endpoint));
                });
    }

    /** Akka would find out too, but only after a timeout and in words of its own. */
    private static void requireBindable(NodeSpec node) {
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
