package admm.internal.cli.certs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.cli.Invocation;
import admm.internal.transport.Address;
import admm.internal.transport.dial.Connection;
import admm.internal.transport.dial.ConnectionHandler;
import admm.internal.transport.dial.Connections;
import admm.internal.transport.dial.DialFailure;
import admm.internal.transport.dial.DialTarget;
import admm.internal.transport.dial.Identity;
import admm.internal.transport.tls.Credentials;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dialed connections under TLS, with certificates that the commands have made. */
class DialTlsTest {
    private static final Address ANY_PORT = new Address("127.0.0.1", 0);

    @TempDir
    static Path dir;

    private final List<Connections> started = new ArrayList<>();

    private static final class Heard implements ConnectionHandler {
        private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

        @Override
        public void opened(Connection connection) {
            lines.add("opened " + connection.name());
            CompletableFuture<Boolean> unused = connection.send(new byte[1_000_000]);
        }

        @Override
        public void received(Connection connection, byte[] message) {
            lines.add("received " + message.length);
        }

        @Override
        public void closed(Connection connection, String reason) {
            lines.add("closed: " + reason);
        }

        @Override
        public void turnedAway(String caller, String reason) {
            lines.add("turned away " + caller + ": " + reason);
        }

        @Override
        public void dialFailed(DialFailure failure) {
            lines.add((failure.refused() ? "refused: " : "failed: ") + failure.message());
        }

        String next() throws InterruptedException {
            return lines.poll(2, TimeUnit.MINUTES);
        }
    }

    private final Heard hub = new Heard();
    private final Heard site = new Heard();

    @BeforeAll
    static void makeCertificates() {
        Invocation.of("certs", "ca", "--out", dir.resolve("ca")).exits(0);
        Invocation.of("certs", "ca", "--out", dir.resolve("other-ca")).exits(0);
        certify("hub", "ca", "--name", "hub", "--host", "127.0.0.1", "--host", "hub.invalid");
        certify("north", "ca", "--name", "north");
        certify("south", "ca", "--name", "south");
        certify("false-north", "other-ca", "--name", "north");
    }

    private static void certify(String folder, String ca, String... options) {
        Invocation.of(Stream.concat(Stream.of("certs", "request", "--out", dir.resolve(folder)), Stream.of(options))
                        .toArray())
                .exits(0);
        Invocation.of("certs", "sign", dir.resolve(folder).resolve("node.csr"), "--ca", dir.resolve(ca))
                .exits(0);
    }

    @AfterEach
    void closeAll() {
        started.forEach(Connections::close);
    }

    private Connections start(Identity identity, Heard heard) {
        started.add(0, Connections.start(identity, heard));
        return started.get(0);
    }

    private Address listen() {
        return start(Identity.listening(dir.resolve("hub"), "127.0.0.1"), hub).listen(ANY_PORT, Set.of("north"));
    }

    private void dial(String folder, Address address) {
        start(Identity.dialing(dir.resolve(folder)), site).dial(new DialTarget(address, Optional.empty()));
    }

    @Test
    void aSiteBehindAProxyIsKnownByItsCertificate() throws IOException, InterruptedException {
        try (TestProxy proxy = new TestProxy(listen().port())) {
            proxy.status = "407 Proxy Authentication Required";
            start(Identity.dialing(dir.resolve("north")), site)
                    .dial(new DialTarget(
                            new Address("hub.invalid", 443),
                            Optional.of(proxy.address()),
                            Optional.of("Aladdin:open sesame"),
                            Optional.of("hub")));
            assertThat(site.next())
                    .startsWith("refused")
                    .contains("407", "ADMM_PROXY_LOGIN")
                    .doesNotContain("sesame");
            proxy.status = "502 Bad Gateway";
            assertThat(site.next()).startsWith("failed").contains("the proxy answered 'HTTP/1.1 502 Bad Gateway'");
            proxy.status = "200 OK";
            assertThat(List.of(hub.next(), hub.next(), site.next(), site.next()))
                    .containsExactly("opened north", "received 1000000", "opened hub", "received 1000000");
            // The login is the example of RFC 7617.
            assertThat(proxy.requests.peek())
                    .isEqualTo(
                            "CONNECT hub.invalid:443 HTTP/1.1\r\nHost: hub.invalid:443\r\nProxy-Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n\r\n");
        }
    }

    @Test
    void aCallerCannotGreetUnderAnotherName() throws IOException, InterruptedException {
        Address address = listen();
        try (Socket socket = Credentials.readForCalling(dir.resolve("south"))
                .contextForAnyHolder()
                .getSocketFactory()
                .createSocket(address.host(), address.port())) {
            assertThat(socket.getInputStream().readNBytes(5)).as("a heartbeat").containsExactly(0, 0, 0, 1, 3);
            socket.getOutputStream().write(new byte[] {0, 0, 0, 12, 1, 0, 0, 0, 1, 0, 5, 'n', 'o', 'r', 't', 'h'});
            assertThat(hub.next()).isEqualTo("turned away south: the name 'south' is not among those that hub lets in");
        }
    }

    @Test
    void aCertificateOfAnotherCaIsRefusedAndBothSidesLearnWhy() throws IOException, InterruptedException {
        Path trusted = dir.resolve("false-north/ca.crt");
        Files.writeString(trusted, Files.readString(trusted) + Files.readString(dir.resolve("ca/ca.crt")));
        dial("false-north", listen());
        assertThat(hub.next()).startsWith("turned away 127.0.0.1: it showed no certificate of this node's CA");
        assertThat(site.next()).startsWith("refused").contains("it refused this node's certificate");
    }

    @Test
    void aSiteRefusesAHubWithTheCertificateOfAnotherHost() throws InterruptedException {
        dial("north", new Address("localhost", listen().port()));
        assertThat(site.next()).startsWith("refused").contains("its certificate is for another host");
    }

    @Test
    void aCertificateWithoutAHostCannotTakeCallsEvenIfItIsNamedLikeOne() throws InterruptedException {
        certify("localhost", "ca", "--name", "localhost");
        assertThatThrownBy(() -> Identity.listening(dir.resolve("localhost"), "localhost"))
                .hasMessageContaining("is for no host");
        Address address = start(Identity.dialing(dir.resolve("localhost")), hub).listen(ANY_PORT, Set.of("north"));
        dial("north", new Address("localhost", address.port()));
        assertThat(site.next()).startsWith("refused");
    }

    @Test
    void aCallerWithoutTlsIsRefused() throws InterruptedException {
        start(Identity.unproven("north"), site).dial(new DialTarget(listen(), Optional.empty()));
        assertThat(hub.next()).isEqualTo("turned away 127.0.0.1: it does not speak TLS");
        assertThat(site.next()).startsWith("refused").contains("that both sides have a tls folder");
    }
}
