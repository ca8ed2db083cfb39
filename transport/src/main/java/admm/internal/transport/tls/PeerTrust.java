package admm.internal.transport.tls;

import admm.internal.transport.NodeAddress;
import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's checks, and one more. TLS verifies only the host that was called, so without it any certificate of the CA would
 * let its holder in, and one node could answer for another on its host.
 */
final class PeerTrust extends X509ExtendedTrustManager {
    private final X509ExtendedTrustManager authorities;
    private final NodeNames names;
    private final @Nullable NodeAddress expected;

    /** With no node {@code expected}, the peer may be any of the job's. */
    PeerTrust(X509ExtendedTrustManager authorities, NodeNames names, @Nullable NodeAddress expected) {
        this.authorities = authorities;
        this.names = names;
        this.expected = expected;
    }

    private void requirePeer(X509Certificate certificate) throws CertificateException {
        List<NodeAddress> allowed = expected == null ? names.nodes() : List.of(expected);
        if (allowed.stream().noneMatch(node -> names.isFor(certificate, node))) {
            throw new CertificateException("its certificate is for " + names.describe(certificate)
                    + (expected == null ? ", and the job has no such node" : ", and not for node " + expected.name()));
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, SSLEngine engine) throws CertificateException {
        authorities.checkClientTrusted(chain, kind, engine);
        requirePeer(chain[0]);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, Socket socket) throws CertificateException {
        authorities.checkClientTrusted(chain, kind, socket);
        requirePeer(chain[0]);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind) throws CertificateException {
        authorities.checkClientTrusted(chain, kind);
        requirePeer(chain[0]);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, SSLEngine engine) throws CertificateException {
        authorities.checkServerTrusted(chain, kind, engine);
        requirePeer(chain[0]);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, Socket socket) throws CertificateException {
        authorities.checkServerTrusted(chain, kind, socket);
        requirePeer(chain[0]);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind) throws CertificateException {
        authorities.checkServerTrusted(chain, kind);
        requirePeer(chain[0]);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return authorities.getAcceptedIssuers();
    }
}
