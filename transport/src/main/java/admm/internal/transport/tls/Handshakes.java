package admm.internal.transport.tls;

import admm.internal.core.Words;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;

/** Puts the JDK's reasons for a failed handshake into an operator's words. */
public final class Handshakes {
    private Handshakes() {}

    /** A clause in which "it" is the other side. */
    public static String reason(Throwable failure) {
        Throwable root = failure;
        boolean untrusted = false;
        while (true) {
            untrusted |= root instanceof CertPathBuilderException || root instanceof CertPathValidatorException;
            Throwable cause = root.getCause();
            if (cause == null) {
                break;
            }
            root = cause;
        }
        String message = String.valueOf(root.getMessage());
        if (root instanceof CertificateExpiredException || root instanceof CertificateNotYetValidException) {
            return "the certificate has expired, or a clock is wrong";
        } else if (untrusted) {
            return "the certificate was signed by another CA";
        } else if (message.contains("Extended key usage")) {
            return "the certificate must allow both serverAuth and clientAuth";
        } else if (message.matches("No (subject alternative|name matching).*")) {
            return "its certificate is for another host";
        } else if (message.matches(".*Empty (client )?certificate chain.*")) {
            return "it showed no certificate of this node's CA";
        } else if (message.matches(".*(Unrecognized|Unsupported or unrecognized) (SSL|record).*")) {
            return "it does not speak TLS";
        } else if (message.matches(".*Received fatal alert: .*(certificate|unknown_ca).*")) {
            return "it refused this node's certificate";
        }
        return Words.printable(message).replaceFirst("\\.$", "");
    }
}
