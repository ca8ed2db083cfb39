package admm.internal.transport.tls;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads keys and certificates in the text form of RFC 7468. */
public final class Pem {
    public static final String NODE_KEY = "node.key";
    public static final String NODE_CERTIFICATE = "node.crt";
    public static final String CA_CERTIFICATE = "ca.crt";

    private static final int MAX_BYTES = 1 << 20;

    private Pem() {}

    /** At least one, in the file's order. */
    public static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (byte[] block : blocks(file, "CERTIFICATE")) {
                certificates.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException damaged) {
            throw new BadInputException(file + " holds a damaged certificate. Copy it again.", damaged);
        }
        return List.copyOf(certificates);
    }

    /** Refuses a key that is not the one of the certificate, which was read from {@code certificateFile}. */
    public static PrivateKey keyOf(X509Certificate certificate, Path certificateFile, Path keyFile) {
        PublicKey expected = certificate.getPublicKey();
        PKCS8EncodedKeySpec encoded =
                new PKCS8EncodedKeySpec(blocks(keyFile, "PRIVATE KEY").get(0));
        String mismatch = keyFile + " is not the key of " + certificateFile
                + ".\nPut back the key for which that certificate was requested, or move the folder away and fill a new one with `admm certs`.";
        try {
            PrivateKey key = KeyFactory.getInstance(expected.getAlgorithm()).generatePrivate(encoded);
            Signature signature = Signature.getInstance(signatureAlgorithm(key));
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(expected);
            if (!signature.verify(signed)) {
                throw new BadInputException(mismatch);
            }
            return key;
        } catch (GeneralSecurityException otherKind) {
            throw new BadInputException(mismatch, otherKind);
        }
    }

    public static String signatureAlgorithm(PrivateKey key) {
        return switch (key.getAlgorithm()) {
            case "EC" -> "SHA256withECDSA";
            case "RSA" -> "SHA256withRSA";
            default -> key.getAlgorithm();
        };
    }

    /** The contents of the blocks with that label; at least one. */
    public static List<byte[]> blocks(Path file, String label) {
        String text = read(file);
        Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END " + label + "-----")
                .matcher(text);
        List<byte[]> blocks = new ArrayList<>();
        try {
            while (block.find()) {
                blocks.add(Base64.getDecoder().decode(block.group(1).replaceAll("\\s", "")));
            }
        } catch (IllegalArgumentException notBase64) {
            throw new BadInputException(file + " is damaged. Copy it again.", notBase64);
        }
        if (blocks.isEmpty()) {
            throw new BadInputException(file + " has no complete \"BEGIN " + label + "\" block.\n"
                    + (label.endsWith("KEY") && text.contains(" PRIVATE KEY-----")
                            ? "A key must be PKCS #8 with no password. Convert it with `openssl pkcs8 -topk8 -nocrypt`."
                            : "It must be a PEM file, such as `admm certs` writes."));
        }
        return blocks;
    }

    private static String read(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            return new String(stream.readNBytes(MAX_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot read " + FileErrors.explain(file, failure)
                            + "\nSee `admm certs --help` for how to make it.",
                    failure);
        }
    }
}
