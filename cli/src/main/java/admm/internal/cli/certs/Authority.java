package admm.internal.cli.certs;

import admm.internal.core.BadInputException;
import admm.internal.transport.tls.Certificates;
import admm.internal.transport.tls.Pem;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.operator.OperatorCreationException;

/** A certificate authority: a folder with ca.key and ca.crt. */
record Authority(PrivateKey key, X509Certificate certificate) {
    static final String KEY = "ca.key";
    static final int CA_DAYS = 3650;
    static final int NODE_DAYS = 365;

    /** Certificates count from a little earlier, for machines whose clocks are behind. */
    private static final Duration CLOCK_SKEW = Duration.ofHours(1);

    private static final int SERIAL_BITS = 127;
    private static final SecureRandom RANDOM = new SecureRandom();

    static Authority create(Path folder, Instant now, Duration life) {
        PemFiles.requireAbsent(folder.resolve(KEY), folder.resolve(Pem.CA_CERTIFICATE));
        KeyPair pair = KeyPairs.generate();
        X500Name name = KeyPairs.subject("admm CA " + HexFormat.of().toHexDigits(RANDOM.nextInt()));
        SubjectPublicKeyInfo publicKey =
                SubjectPublicKeyInfo.getInstance(pair.getPublic().getEncoded());
        try {
            byte[] encoded = draft(name, name, publicKey, now, now.plus(life))
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign))
                    .build(KeyPairs.signer(pair.getPrivate()))
                    .getEncoded();
            PemFiles.write(
                    folder.resolve(KEY), PemFiles.KEY, List.of(pair.getPrivate().getEncoded()));
            PemFiles.write(folder.resolve(Pem.CA_CERTIFICATE), PemFiles.CERTIFICATE, List.of(encoded));
        } catch (GeneralSecurityException | IOException | OperatorCreationException unexpected) {
            throw new IllegalStateException(unexpected);
        }
        return read(folder);
    }

    static Authority read(Path folder) {
        Path file = folder.resolve(Pem.CA_CERTIFICATE);
        X509Certificate certificate = Pem.certificates(file).get(0);
        Certificates.requireCurrent(certificate, file);
        if (certificate.getBasicConstraints() < 0) {
            throw new BadInputException(file + " is not the certificate of a CA. Make one with `admm certs ca`.");
        }
        return new Authority(Pem.keyOf(certificate, file, folder.resolve(KEY)), certificate);
    }

    /** Writes node.crt, which ends no later than the CA, and ca.crt unless the folder has it. */
    X509Certificate sign(SigningRequest request, Path folder, Instant now, Duration life) {
        Path file = folder.resolve(Pem.NODE_CERTIFICATE);
        Path caFile = folder.resolve(Pem.CA_CERTIFICATE);
        boolean known = Files.exists(caFile) && Pem.certificates(caFile).contains(certificate);
        PemFiles.requireAbsent(known ? new Path[] {file} : new Path[] {file, caFile});
        X500Name issuer =
                X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded());
        Instant end = Collections.min(List.of(now.plus(life), Certificates.expiry(certificate)));
        // Where a certificate has no host, TLS takes its name for one. So it must not be able to take calls.
        KeyPurposeId[] purposes = request.hasHosts()
                ? new KeyPurposeId[] {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth}
                : new KeyPurposeId[] {KeyPurposeId.id_kp_clientAuth};
        try {
            X509v3CertificateBuilder draft = draft(issuer, request.subject(), request.key(), now, end);
            if (request.hasHosts()) {
                draft.addExtension(Extension.subjectAlternativeName, false, request.hosts());
            }
            byte[] encoded = draft.addExtension(
                            Extension.authorityKeyIdentifier,
                            false,
                            new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(certificate.getPublicKey()))
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                    .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                    .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes))
                    .build(KeyPairs.signer(key))
                    .getEncoded();
            if (!known) {
                PemFiles.write(caFile, PemFiles.CERTIFICATE, List.of(certificate.getEncoded()));
            }
            PemFiles.write(file, PemFiles.CERTIFICATE, List.of(encoded));
        } catch (GeneralSecurityException | IOException | OperatorCreationException unexpected) {
            throw new IllegalStateException(unexpected);
        }
        return Pem.certificates(file).get(0);
    }

    private static X509v3CertificateBuilder draft(
            X500Name issuer, X500Name subject, SubjectPublicKeyInfo key, Instant now, Instant end)
            throws GeneralSecurityException, IOException {
        return new X509v3CertificateBuilder(
                        issuer,
                        new BigInteger(SERIAL_BITS, RANDOM).setBit(SERIAL_BITS - 1),
                        Date.from(now.minus(CLOCK_SKEW)),
                        Date.from(end),
                        Locale.ROOT,
                        subject,
                        key)
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(key));
    }
}
