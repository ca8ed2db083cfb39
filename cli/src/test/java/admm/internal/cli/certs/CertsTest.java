package admm.internal.cli.certs;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.transport.tls.Certificates;
import admm.internal.transport.tls.Credentials;
import admm.internal.transport.tls.Pem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertsTest {
    @TempDir
    Path dir;

    private Path job;
    private Path ca;
    private Path north;

    @BeforeEach
    void makeCertificates() throws IOException {
        job = Files.writeString(dir.resolve("job.conf"), """
                costs { agents = 2, type = quadratic, hessian = 1, center = 0 }
                nodes.hub { address = "[::1]:1", coordinator = true, tls = certs/hub }
                nodes.north { address = "localhost:2", agents = [1, 2], tls = certs/north }
                """);
        ca = dir.resolve("certs/ca");
        north = dir.resolve("certs/north");
        Invocation.of("certs", "all", job).exits(0);
    }

    private Invocation startNorth() {
        return Invocation.of("node", job, "--name", "north", "--out", dir.resolve("run"));
    }

    @Test
    void aSiteGetsItsCertificateWithoutGivingAwayItsKey() throws IOException {
        Path site = dir.resolve("site");
        Invocation.of(
                        "certs",
                        "request",
                        "--name",
                        "south",
                        "--host",
                        "South.example.org",
                        "--host",
                        "192.0.2.7",
                        "--out",
                        site)
                .exits(0);
        Path sent = Files.copy(site.resolve("node.csr"), dir.resolve("south.csr"));
        Invocation.of("certs", "sign", sent, "--ca", ca, "--out", site).exits(0);

        var certificate = Credentials.read(site, "south.example.org").certificate();
        assertThat(Certificates.hosts(certificate)).containsExactly("south.example.org", "192.0.2.7");
        assertThat(certificate.getBasicConstraints()).isNegative();
        for (Path key : List.of(site.resolve("node.key"), ca.resolve("ca.key"))) {
            assertThat(Files.getPosixFilePermissions(key)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Test
    void nothingIsOverwritten() throws IOException {
        String before = Files.readString(north.resolve("node.key")) + Files.readString(north.resolve("node.crt"));
        Invocation.of("certs", "ca", "--out", ca).isRefusedWith("ca.key already exists");
        Invocation.of("certs", "request", "--name", "n", "--host", "h", "--out", north)
                .isRefusedWith("node.key already exists");
        Invocation.of("certs", "sign", north.resolve("node.csr"), "--ca", ca).isRefusedWith("node.crt already exists");
        Invocation.of("certs", "all", job, "--ca", dir.resolve("other"))
                .isRefusedWith("belongs to a CA that is not in");
        Invocation.of("certs", "all", job).exits(0);
        assertThat(Files.readString(north.resolve("node.key")) + Files.readString(north.resolve("node.crt")))
                .isEqualTo(before);
    }

    @Test
    void aChangedRequestIsNotSigned() {
        byte[] request = Pem.blocks(north.resolve("node.csr"), PemFiles.REQUEST).get(0);
        request[new String(request, StandardCharsets.ISO_8859_1).indexOf("localhost")] = 'v';
        PemFiles.write(dir.resolve("changed.csr"), PemFiles.REQUEST, List.of(request));
        Invocation.of("certs", "sign", dir.resolve("changed.csr"), "--ca", ca)
                .isRefusedWith("changed after it was made");
    }

    @ParameterizedTest
    @ValueSource(strings = {"north:2551", "*.example.org", "under_score", ""})
    void aHostThatTlsCannotVerifyIsRefused(String host) {
        Invocation.of("certs", "request", "--name", "n", "--host", host, "--out", dir.resolve("n"))
                .isRefusedWith("cannot name the host");
        assertThat(dir.resolve("n")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"node.key", "node.crt", "ca.crt"})
    void aNodeNamesAFileThatIsDamagedOrMissing(String name) throws IOException {
        Path file = north.resolve(name);
        Files.writeString(file, Files.readString(file).substring(0, 100));
        startNorth().isRefusedWith(file + " has no complete");
        Files.delete(file);
        startNorth().isRefusedWith("Cannot read " + file);
        assertThat(dir.resolve("run")).doesNotExist();
    }

    @Test
    void aNodeRefusesAnotherNodesKeyOrCertificate() throws IOException {
        Files.copy(dir.resolve("certs/hub/node.key"), north.resolve("node.key"), StandardCopyOption.REPLACE_EXISTING);
        startNorth().isRefusedWith("node.key is not the key of");
        Files.copy(dir.resolve("certs/hub/node.crt"), north.resolve("node.crt"), StandardCopyOption.REPLACE_EXISTING);
        startNorth().isRefusedWith("the node's address has the host localhost");
    }

    /** The earlier requests are those of version 0.1.0, whose subject is the name alone. */
    @ParameterizedTest
    @CsvSource({
        "north, false, true",
        "hub, false, false",
        "clinic, false, false",
        "north, true, true",
        "hub, true, false",
        "clinic, true, true"
    })
    void aCertificateForTheRightHostServesOnlyItsOwnNode(String name, boolean earlier, boolean serves)
            throws IOException {
        SigningRequest own = SigningRequest.read(north.resolve("node.csr"));
        Files.delete(north.resolve("node.crt"));
        Authority.read(ca)
                .sign(
                        new SigningRequest(
                                earlier ? KeyPairs.subject(name) : KeyPairs.nodeSubject(name), own.key(), own.hosts()),
                        north,
                        Instant.now(),
                        Duration.ofDays(1));
        if (serves) {
            Invocation.of("certs", "all", job).exits(0);
        } else {
            startNorth().isRefusedWith("is for node '" + name + "' at localhost, and not for node north");
        }
    }

    @Test
    void aNodeRefusesACertificateOfAnotherCa() throws IOException {
        Invocation.of("certs", "ca", "--out", dir.resolve("other")).exits(0);
        Files.copy(dir.resolve("other/ca.crt"), north.resolve("ca.crt"), StandardCopyOption.REPLACE_EXISTING);
        startNorth().isRefusedWith("signed by another CA");
    }

    @ParameterizedTest
    @CsvSource({"-2, node.crt expired at", "2, node.crt is valid only from"})
    void aNodeRefusesACertificateOutsideItsDatesUntilItIsRenewed(int signedInDays, String words) throws IOException {
        Files.delete(north.resolve("node.crt"));
        Instant signed = Instant.now().plus(Duration.ofDays(signedInDays));
        Authority.read(ca).sign(SigningRequest.read(north.resolve("node.csr")), north, signed, Duration.ofDays(1));
        startNorth().isRefusedWith(words);

        Files.delete(north.resolve("node.crt"));
        Invocation.of("certs", "all", job).exits(0);
    }
}
