package admm.internal.engine.node;

import admm.internal.job.NodeSpec;
import admm.internal.transport.Address;
import admm.internal.transport.dial.DialSettings;
import admm.internal.transport.dial.DialTarget;
import admm.internal.transport.dial.Identity;
import admm.internal.transport.dial.Routes;
import admm.internal.transport.tls.Certificates;
import admm.internal.transport.tls.Credentials;
import admm.internal.transport.tls.NodeNames;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Who dials whom in a job where some node has {@code via}. Such a node dials the one that it names. One node dials nobody: the
 * coordinator's, or the one that this dials. Every other node with an address dials that one.
 */
public record DialPlan(Deployment deployment) {
    /** The node that this one dials. */
    public Optional<NodeSpec> dialed() {
        int node = dialedBy(deployment.self());
        return node == Routes.NOBODY
                ? Optional.empty()
                : Optional.of(deployment.nodes().get(node));
    }

    /** Where this node listens, which it does only if another dials it. */
    public Optional<Address> bind() {
        return routes().callers().isEmpty()
                ? Optional.empty()
                : Optional.of(Deployment.addressOf(deployment.own()).bind());
    }

    /** Refuses bad certificates, and plain TCP beyond loopback unless {@code insecure}. */
    public DialSettings settings(boolean insecure) {
        NodeSpec own = deployment.own();
        Optional<Address> proxy = own.contact() instanceof NodeSpec.Dialing dialing
                ? dialing.proxy().map(Deployment::addressOf)
                : Optional.empty();
        DialSettings settings = new DialSettings(
                routes(),
                credentials()
                        .map(proof -> Identity.of(own.name(), proof))
                        .orElseGet(() -> Identity.unproven(own.name())),
                bind(),
                dialed().map(node ->
                        new DialTarget(Deployment.addressOf(node).address(), proxy).expecting(node.name())));
        if (own.tls().isEmpty() && !insecure) {
            settings.requireLoopback();
        }
        return settings;
    }

    String describe() {
        return Stream.of(
                        bind().map(address -> "listens on " + address),
                        dialed().map(node -> "dials node " + node.name() + " at "
                                + node.address().orElseThrow()))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", and "));
    }

    /** The certificate must have the node's name, as nothing else tells who has called. */
    Optional<Credentials> credentials() {
        NodeSpec own = deployment.own();
        return own.tls().map(folder -> {
            Credentials credentials = own.address()
                    .map(address -> Credentials.read(folder, address.host()))
                    .orElseGet(() -> Credentials.readForCalling(folder));
            if (!Certificates.nodeOf(credentials.certificate()).equals(Optional.of(own.name()))) {
                throw NodeNames.misnamed(folder, Certificates.holder(credentials.certificate()), own.name());
            }
            return credentials;
        });
    }

    private Routes routes() {
        return new Routes(
                deployment.names(),
                IntStream.range(0, deployment.nodes().size())
                        .mapToObj(this::dialedBy)
                        .toList(),
                deployment.leader(),
                deployment.self());
    }

    private int dialedBy(int node) {
        int root = via(deployment.leader()).orElse(deployment.leader());
        return via(node).orElse(node == root ? Routes.NOBODY : root);
    }

    private Optional<Integer> via(int node) {
        return deployment.nodes().get(node).via().map(deployment.names()::indexOf);
    }
}
