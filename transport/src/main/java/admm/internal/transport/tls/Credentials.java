package admm.internal.transport.tls;

import admm.internal.core.BadInputException;
import admm.internal.transport.NodeAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** A node's key, its certificate and the CAs that it trusts, checked against each other. */
public final class Credentials {
    private static final String PROTOCOL = "TLSv1.3";
    private static final char[] NO_PASSWORD = {};

    private final PrivateKey key;
    private final X509Certificate[] chain;
    private final X509ExtendedTrustManager authorities;

    private Credentials(PrivateKey key, X509Certificate[] chain, X509ExtendedTrustManager authorities) {
        this.key = key;
        this.chain = chain;
        this.authorities = authorities;
    }

    /** Refuses whatever the peers of a node at {@code host} would refuse. */
    public static Credentials read(Path folder, String host) {
        return read(folder, Optional.of(host));
    }

    /** For a node that only dials out, whose certificate needs no host. */
    public static Credentials readForCalling(Path folder) {
        return read(folder, Optional.empty());
    }

    private static Credentials read(Path folder, Optional<String> host) {
        Path file = folder.resolve(Pem.NODE_CERTIFICATE);
        Path caFile = folder.resolve(Pem.CA_CERTIFICATE);
        X509Certificate[] chain = Pem.certificates(file).toArray(X509Certificate[]::new);
        PrivateKey key = Pem.keyOf(chain[0], file, folder.resolve(Pem.NODE_KEY));
        List<X509Certificate> roots = Pem.certificates(caFile);
        // While a CA is being replaced, the file holds the old and the new.
        Certificates.requireCurrent(Collections.max(roots, Comparator.comparing(Certificates::expiry)), caFile);
        Arrays.stream(chain).forEach(certificate -> Certificates.requireCurrent(certificate, file));
        if (host.isPresent() && !Certificates.isFor(chain[0], host.orElseThrow())) {
            throw new BadInputException(
                    "%s is for %s, but the node's address has the host %s.\nChange the address in the job, or move the node's folder away and request a certificate with --host %3$s."
                            .formatted(file, Certificates.describe(chain[0]), host.orElseThrow()));
        }
        X509ExtendedTrustManager authorities = trusting(roots);
        try {
            // TLS 1.3 has no key exchange of the older kinds, and the JDK then passes this name.
            if (host.isPresent()) {
                authorities.checkServerTrusted(chain, "UNKNOWN");
            }
            authorities.checkClientTrusted(chain, "UNKNOWN");
        } catch (CertificateException refused) {
            throw new BadInputException(
                    "%s cannot be used with %s: %s.\nMove both away, and have the job's CA sign the node's request with `admm certs sign`."
                            .formatted(file, caFile, Handshakes.reason(refused)),
                    refused);
        }
        return new Credentials(key, chain, authorities);
    }

    public X509Certificate certificate() {
        return chain[0];
    }

    /** Speaks only with the {@code expected} node, or without one with any of the job's. */
    public SSLContext context(NodeNames names, @Nullable NodeAddress expected) {
        return context(new PeerTrust(authorities, names, expected));
    }

    /** Takes calls from every holder of a certificate of the CAs. Its user must then check the caller's name. */
    public SSLContext contextForAnyHolder() {
        return context(authorities);
    }

    private SSLContext context(TrustManager trust) {
        try {
            KeyStore store = emptyStore();
            store.setKeyEntry("node", key, NO_PASSWORD, chain);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, NO_PASSWORD);
            SSLContext context = SSLContext.getInstance(PROTOCOL);
            context.init(keys.getKeyManagers(), new TrustManager[] {trust}, null);
            return context;
        } catch (GeneralSecurityException | IOException unsupported) {
            throw new IllegalStateException("This Java has no " + PROTOCOL, unsupported);
        }
    }

    /** A caller checks that the certificate is for the host that it called; the one called demands a certificate. */
    public static SSLParameters parameters(boolean calling) {
        SSLParameters parameters = new SSLParameters(new String[] {"TLS_AES_256_GCM_SHA384"}, new String[] {PROTOCOL});
        if (calling) {
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
        } else {
            parameters.setNeedClientAuth(true);
        }
        return parameters;
    }

    private static X509ExtendedTrustManager trusting(List<X509Certificate> roots) {
        try {
            KeyStore store = emptyStore();
            for (X509Certificate root : roots) {
                store.setCertificateEntry("ca-" + store.size(), root);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
            factory.init(store);
            return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException unsupported) {
            throw new IllegalStateException("This Java cannot check certificates", unsupported);
        }
    }

    /** It lives in memory alone, so the slow key derivation of PKCS #12 would protect nothing. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
