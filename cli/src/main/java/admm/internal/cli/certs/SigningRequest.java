package admm.internal.cli.certs;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.transport.tls.Pem;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.RuntimeOperatorException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.bouncycastle.pkcs.PKCS10CertificationRequestBuilder;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequest;
import org.bouncycastle.util.IPAddress;

/** All that a CA takes from a node's request (PKCS #10). Whatever else it asks for, such as being a CA, is ignored. */
record SigningRequest(X500Name subject, SubjectPublicKeyInfo key, GeneralNames hosts) {
    static final String FILE = "node.csr";

    private static final String LABEL = "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?";

    /** Writes a new key and the request for it. */
    static SigningRequest create(Path folder, String name, List<String> hosts) {
        if (name.isBlank()) {
            throw new BadInputException("--name is empty. Give the node's name in the job.");
        }
        GeneralNames names =
                new GeneralNames(hosts.stream().map(SigningRequest::nameOf).toArray(GeneralName[]::new));
        PemFiles.requireAbsent(folder.resolve(Pem.NODE_KEY), folder.resolve(FILE));
        KeyPair pair = KeyPairs.generate();
        SigningRequest request = new SigningRequest(
                KeyPairs.nodeSubject(name),
                SubjectPublicKeyInfo.getInstance(pair.getPublic().getEncoded()),
                names);
        try {
            var draft = new PKCS10CertificationRequestBuilder(request.subject, request.key);
            if (request.hasHosts()) {
                Extension wanted = new Extension(Extension.subjectAlternativeName, false, new DEROctetString(names));
                draft.addAttribute(PKCSObjectIdentifiers.pkcs_9_at_extensionRequest, new Extensions(wanted));
            }
            byte[] encoded = draft.build(KeyPairs.signer(pair.getPrivate())).getEncoded();
            PemFiles.write(
                    folder.resolve(Pem.NODE_KEY),
                    PemFiles.KEY,
                    List.of(pair.getPrivate().getEncoded()));
            PemFiles.write(folder.resolve(FILE), PemFiles.REQUEST, List.of(encoded));
            return request;
        } catch (IOException | OperatorCreationException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }

    static SigningRequest read(Path file) {
        byte[] encoded = Pem.blocks(file, PemFiles.REQUEST).get(0);
        String damaged = file + " is damaged, or was changed after it was made. Ask for it again.";
        try {
            JcaPKCS10CertificationRequest request = new JcaPKCS10CertificationRequest(encoded);
            if (!request.isSignatureValid(new JcaContentVerifierProviderBuilder().build(request.getPublicKey()))) {
                throw new BadInputException(damaged);
            }
            GeneralNames asked =
                    GeneralNames.fromExtensions(request.getRequestedExtensions(), Extension.subjectAlternativeName);
            GeneralName[] hosts = Stream.ofNullable(asked)
                    .flatMap(names -> Arrays.stream(names.getNames()))
                    .filter(name -> name.getTagNo() == GeneralName.dNSName || name.getTagNo() == GeneralName.iPAddress)
                    .toArray(GeneralName[]::new);
            if (hosts.length == 0 && request.getSubject().getRDNs(BCStyle.CN).length != 1) {
                throw new BadInputException(
                        file
                                + " has neither a host nor one common name (CN).\nMake it with `admm certs request --name NAME`.");
            }
            // A wildcard would let one node pass for the others.
            Arrays.stream(hosts)
                    .filter(name -> name.getTagNo() == GeneralName.dNSName)
                    .forEach(name -> nameOf(name.getName().toString()));
            return new SigningRequest(request.getSubject(), request.getSubjectPublicKeyInfo(), new GeneralNames(hosts));
        } catch (IOException
                | OperatorCreationException
                | GeneralSecurityException
                | PKCSException
                | RuntimeOperatorException failure) {
            throw new BadInputException(damaged, failure);
        }
    }

    boolean hasHosts() {
        return hosts.getNames().length > 0;
    }

    static GeneralName nameOf(String host) {
        String bare = host.replaceFirst("^\\[(.*)]$", "$1").toLowerCase(Locale.ROOT);
        if (IPAddress.isValid(bare)) {
            return new GeneralName(GeneralName.iPAddress, bare);
        }
        if (!bare.matches(LABEL + "(\\." + LABEL + ")*")) {
            throw new BadInputException("A certificate cannot name the host '" + Words.printable(host)
                    + "'.\nGive an IP address, or a name of letters, digits, '-' and '.', with no port.");
        }
        return new GeneralName(GeneralName.dNSName, bare);
    }
}
