package admm.internal.transport.tls;

import admm.internal.core.BadInputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;

/** What a certificate says about its hosts and its dates. */
public final class Certificates {
    private static final int DNS_NAME = 2;
    private static final int IP_ADDRESS = 7;

    private Certificates() {}

    /** The host names and addresses among its alternative names. */
    public static List<String> hosts(X509Certificate certificate) {
        try {
            return Stream.ofNullable(certificate.getSubjectAlternativeNames())
                    .flatMap(Collection::stream)
                    .filter(name -> name.get(0).equals(DNS_NAME) || name.get(0).equals(IP_ADDRESS))
                    .map(name -> name.get(1).toString())
                    .toList();
        } catch (CertificateParsingException damaged) {
            return List.of();
        }
    }

    /** The name of its holder: the subject's common name, if it has exactly one. */
    public static Optional<String> nodeOf(X509Certificate certificate) {
        List<String> names = subject(certificate, "CN");
        return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
    }

    static List<String> subject(X509Certificate certificate, String type) {
        try {
            return new LdapName(certificate.getSubjectX500Principal().getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equals(type))
                            .map(part -> part.getValue().toString())
                            .toList();
        } catch (InvalidNameException damaged) {
            return List.of();
        }
    }

    public static boolean isFor(X509Certificate certificate, String host) {
        String wildcard = host.replaceFirst("^[^.]+\\.", "*.");
        return hosts(certificate).stream()
                .anyMatch(name ->
                        name.equalsIgnoreCase(host) || name.equalsIgnoreCase(wildcard) || isSameIpv6(name, host));
    }

    /** An IPv6 address has many spellings. In brackets it is parsed, and never looked up. */
    private static boolean isSameIpv6(String name, String host) {
        try {
            return name.contains(":")
                    && host.startsWith("[")
                    && Arrays.equals(InetAddress.getAllByName("[" + name + "]"), InetAddress.getAllByName(host));
        } catch (UnknownHostException malformed) {
            return false;
        }
    }

    /** Its name and hosts, in words. */
    public static String holder(X509Certificate certificate) {
        List<String> hosts = hosts(certificate);
        return nodeOf(certificate).orElse("a holder with no name")
                + (hosts.isEmpty() ? ", which only dials out" : " at " + String.join(", ", hosts));
    }

    static String describe(X509Certificate certificate) {
        List<String> hosts = hosts(certificate);
        return hosts.isEmpty() ? "no host" : String.join(", ", hosts);
    }

    public static Instant expiry(X509Certificate certificate) {
        return certificate.getNotAfter().toInstant();
    }

    public static void requireCurrent(X509Certificate certificate, Path file) {
        Instant now = Instant.now();
        Instant start = certificate.getNotBefore().toInstant();
        if (now.isAfter(expiry(certificate))) {
            throw new BadInputException(
                    file + " expired at " + expiry(certificate)
                            + (certificate.getBasicConstraints() < 0
                                    ? ".\nMove it away, and have the node's request signed again with `admm certs sign`."
                                    : ".\nMove the CA's folder and every node's node.crt and ca.crt away, and make new ones with `admm certs`."));
        }
        if (now.isBefore(start)) {
            throw new BadInputException(
                    file + " is valid only from " + start + ".\nCheck the clocks of this machine and of the CA's.");
        }
    }
}
