package admm.internal.transport.dial;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.transport.Address;
import admm.internal.transport.tls.Certificates;
import admm.internal.transport.tls.Credentials;
import admm.internal.transport.tls.Pem;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** A process's name, and the certificate that proves it. */
public final class Identity {
    private final String name;
    private final @Nullable SSLContext tls;

    private Identity(String name, @Nullable SSLContext tls) {
        this.name = name;
        this.tls = tls;
    }

    /** For a process that others call at the host. Refuses a certificate that they would refuse. */
    public static Identity listening(Path folder, String host) {
        return of(Credentials.read(folder, host), folder);
    }

    /** For a process that only calls. Its certificate needs no host. */
    public static Identity dialing(Path folder) {
        return of(Credentials.readForCalling(folder), folder);
    }

    /** For plain TCP, where every name is taken on trust. */
    public static Identity unproven(String name) {
        return new Identity(name, null);
    }

    private static Identity of(Credentials credentials, Path folder) {
        String name = Certificates.nodeOf(credentials.certificate())
                .orElseThrow(
                        () -> new BadInputException(
                                folder.resolve(Pem.NODE_CERTIFICATE)
                                        + " must have exactly one common name (CN).\nMove the folder away, and fill a new one with `admm certs request --name NAME`."));
        return of(name, credentials);
    }

    /** The name must be the certificate's. */
    public static Identity of(String name, Credentials credentials) {
        return new Identity(name, credentials.contextForAnyHolder());
    }

    public String name() {
        return name;
    }

    boolean hasCertificate() {
        return tls != null;
    }

    /** {@code called} is absent on the side that listens. */
    SSLEngine engine(Optional<Address> called) {
        SSLContext context = requireNonNull(tls);
        SSLEngine engine = called.map(address -> context.createSSLEngine(address.host(), address.port()))
                .orElseGet(context::createSSLEngine);
        engine.setUseClientMode(called.isPresent());
        engine.setSSLParameters(Credentials.parameters(called.isPresent()));
        return engine;
    }
}
