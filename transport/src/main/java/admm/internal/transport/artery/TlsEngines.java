package admm.internal.transport.artery;

import admm.internal.transport.Address;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.tls.Credentials;
import admm.internal.transport.tls.Handshakes;
import admm.internal.transport.tls.NodeNames;
import admm.internal.transport.tls.WatchedEngine;
import akka.actor.ActorSystem;
import akka.remote.artery.tcp.SSLEngineProvider;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/** Gives Artery its TLS engines, and warns once of each way in which handshakes fail. */
public final class TlsEngines implements SSLEngineProvider {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");
    /** Strangers choose some of the words, and must not fill the log or the memory. */
    private static final int MAX_WARNINGS = 100;

    private final Credentials credentials;
    private final NodeNames names;
    private final SSLContext forAnyNode;
    private final Map<NodeAddress, SSLContext> forNode = new ConcurrentHashMap<>();
    private final Set<String> warnings = new HashSet<>();

    /** Akka calls this, by the name in {@link #settings}. */
    public TlsEngines(ActorSystem system) {
        ArterySettings settings =
                system.settings().setup().get(ArterySettings.Carrier.class).orElseThrow().settings;
        this.names = new NodeNames(settings.nodes());
        this.credentials = names.credentialsOf(settings.own()).orElseThrow();
        this.forAnyNode = credentials.context(names, null);
    }

    /** Akka's settings for the node: none if it has no tls folder. Bad files are refused here, before Akka starts. */
    static Config settings(NodeAddress own, List<NodeAddress> nodes) {
        return new NodeNames(nodes).credentialsOf(own).isEmpty()
                ? ConfigFactory.empty()
                : ConfigFactory.parseMap(Map.of(
                        "akka.remote.artery.transport",
                        "tls-tcp",
                        "akka.remote.artery.ssl.ssl-engine-provider",
                        TlsEngines.class.getName()));
    }

    /** Akka passes this node's own address, and does not tell the caller's. */
    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
        return configured(forAnyNode.createSSLEngine(), false, "a caller");
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
        SSLContext context = names.nodes().stream()
                .filter(node -> node.address().equals(new Address(host, port)))
                .findFirst()
                .map(node -> forNode.computeIfAbsent(node, called -> credentials.context(names, called)))
                .orElse(forAnyNode);
        return configured(context.createSSLEngine(host, port), true, host + ":" + port);
    }

    private SSLEngine configured(SSLEngine engine, boolean calling, String peer) {
        engine.setUseClientMode(calling);
        engine.setSSLParameters(Credentials.parameters(calling));
        return new WatchedEngine(engine, failure -> warn(peer, failure));
    }

    private synchronized void warn(String peer, SSLException failure) {
        String warning = "No TLS connection with " + peer + ": " + Handshakes.reason(failure) + ".";
        if (warnings.size() < MAX_WARNINGS && warnings.add(warning)) {
            LOG.warn("{} Try `admm check JOB --name NAME` on both sides.", warning, failure);
        }
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
        return Option.empty(); // The handshake has checked everything.
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
        return Option.empty();
    }
}
