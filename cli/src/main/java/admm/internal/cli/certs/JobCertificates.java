package admm.internal.cli.certs;

import admm.internal.core.BadInputException;
import admm.internal.engine.node.Deployment;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.transport.tls.Pem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fills the tls folders of all of a job's nodes at once, for when one person runs them all. */
public final class JobCertificates {
    private JobCertificates() {}

    public static void make(Job job, Path ca) {
        make(job, ca, Duration.ofDays(Authority.NODE_DAYS));
    }

    /** Makes what is missing and checks what is there, so it can be run again. Returns the nodes' certificates by folder. */
    static Map<Path, X509Certificate> make(Job job, Path ca, Duration life) {
        if (job.nodes().isEmpty()) {
            throw new BadInputException(job.file() + " has no nodes section. Add one, or use `admm deploy`.");
        }
        Map<Path, NodeSpec> nodes = new LinkedHashMap<>();
        for (NodeSpec node : job.nodes()) {
            Path folder = node.tls()
                    .orElseThrow(() -> new BadInputException(
                            "%s has no nodes.%2$s.tls. Name the node's folder there, as in tls = \"certs/%2$s\"."
                                    .formatted(job.file(), node.name())));
            hostsOf(node).forEach(SigningRequest::nameOf);
            NodeSpec other = nodes.put(folder, node);
            if (other != null) {
                throw new BadInputException("Nodes %s and %s have the same tls folder, %s. Give each its own."
                        .formatted(other.name(), node.name(), folder));
            }
        }
        Instant now = Instant.now();
        Authority authority = authority(ca, nodes.keySet(), now);
        Map<Path, X509Certificate> certificates = new LinkedHashMap<>();
        nodes.forEach((folder, node) -> {
            if (!Files.exists(folder.resolve(Pem.NODE_CERTIFICATE))) {
                SigningRequest request = Files.exists(folder.resolve(SigningRequest.FILE))
                        ? SigningRequest.read(folder.resolve(SigningRequest.FILE))
                        : SigningRequest.create(folder, node.name(), hostsOf(node));
                authority.sign(request, folder, now, life);
            }
            if (!Pem.certificates(folder.resolve(Pem.CA_CERTIFICATE)).contains(authority.certificate())) {
                throw otherAuthority(folder, ca);
            }
            certificates.put(
                    folder,
                    Deployment.of(job, node.name()).credentials().orElseThrow().certificate());
        });
        return certificates;
    }

    private static List<String> hostsOf(NodeSpec node) {
        return node.address().map(NodeSpec.Endpoint::host).stream().toList();
    }

    private static Authority authority(Path ca, Set<Path> folders, Instant now) {
        if (Files.exists(ca.resolve(Pem.CA_CERTIFICATE))) {
            return Authority.read(ca);
        }
        for (Path folder : folders) {
            if (Files.exists(folder.resolve(Pem.CA_CERTIFICATE))) {
                throw otherAuthority(folder, ca);
            }
        }
        return Authority.create(ca, now, Duration.ofDays(Authority.CA_DAYS));
    }

    private static BadInputException otherAuthority(Path folder, Path ca) {
        return new BadInputException(folder + " belongs to a CA that is not in " + ca
                + ".\nName that CA's folder with --ca, or move the node's folder away.");
    }
}
