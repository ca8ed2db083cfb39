package admm.internal.cli.certs;

import admm.internal.transport.tls.NodeNames;
import admm.internal.transport.tls.Pem;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.spec.ECGenParameterSpec;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** The JDK does the cryptography, and Bouncy Castle only the encoding. */
final class KeyPairs {
    private KeyPairs() {}

    /** On P-256, which every implementation of TLS 1.3 must support. */
    static KeyPair generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            return generator.generateKeyPair();
        } catch (GeneralSecurityException unsupported) {
            throw new IllegalStateException("This Java has no P-256", unsupported);
        }
    }

    static ContentSigner signer(PrivateKey key) throws OperatorCreationException {
        return new JcaContentSignerBuilder(Pem.signatureAlgorithm(key)).build(key);
    }

    static X500Name nodeSubject(String name) {
        return new X500NameBuilder()
                .addRDN(BCStyle.OU, NodeNames.UNIT)
                .addRDN(BCStyle.CN, name)
                .build();
    }

    static X500Name subject(String commonName) {
        return new X500NameBuilder().addRDN(BCStyle.CN, commonName).build();
    }
}
