package admm.internal.transport.tls;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.transport.NodeAddress;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;

/**
 * Which of a job's nodes a certificate is for. Its common name decides, since several nodes may share a host.
 *
 * <p>Version 0.1.0 and other CAs took any common name. So one that is no node's leaves it to the host, unless the subject
 * has the {@link #UNIT} by which {@code admm certs} says that the name is meant as a node's.
 */
public record NodeNames(List<NodeAddress> nodes) {
    public static final String UNIT = "admm node";

    /** The node's own files. Refuses whatever its peers would refuse. */
    public Optional<Credentials> credentialsOf(NodeAddress own) {
        return own.tls().map(folder -> {
            Credentials credentials = Credentials.read(folder, own.address().host());
            if (!isFor(credentials.certificate(), own)) {
                throw misnamed(folder, describe(credentials.certificate()), own.name());
            }
            return credentials;
        });
    }

    public static BadInputException misnamed(Path folder, String holder, String node) {
        return new BadInputException(
                "%s is for %s, and not for node %s.\nSet nodes.%3$s.tls to that node's own folder, or move this one away and request a certificate with --name %3$s."
                        .formatted(folder.resolve(Pem.NODE_CERTIFICATE), holder, node));
    }

    boolean isFor(X509Certificate certificate, NodeAddress node) {
        return Certificates.isFor(certificate, node.address().host())
                && nameIn(certificate).map(node.name()::equals).orElse(true);
    }

    String describe(X509Certificate certificate) {
        return nameIn(certificate)
                        .map(name -> "node " + Names.quote(name) + " at ")
                        .orElse("")
                + Certificates.describe(certificate);
    }

    private Optional<String> nameIn(X509Certificate certificate) {
        boolean meant = Certificates.subject(certificate, "OU").contains(UNIT);
        return Certificates.nodeOf(certificate)
                .filter(name ->
                        meant || nodes.stream().anyMatch(node -> node.name().equals(name)));
    }
}
