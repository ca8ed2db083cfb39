package admm.internal.cli.certs;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Real nodes on loopback, each with an actor system of its own. */
@Timeout(120)
class TlsClusterTest {
    @TempDir
    Path dir;

    private final ExecutorService nodes = Executors.newCachedThreadPool();
    private final BlockingQueue<String> terminal = new LinkedBlockingQueue<>();

    @Test
    void onlyThePeerWithTheRightCertificateJoinsAndTheResultIsThePlainOne() throws Exception {
        Path job = job();
        Invocation.of("certs", "all", job).exits(0);
        Logger log = (Logger) LoggerFactory.getLogger("admm.run");
        AppenderBase<ILoggingEvent> listener = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                terminal.add(event.getFormattedMessage());
            }
        };
        listener.start();
        log.addAppender(listener);
        try {
            assertThat(checkSite(job).exits(0).out())
                    .contains("Agent 3", "Certificate for localhost", "does not answer");
            Future<Invocation> hub = start(job, "hub");
            await("Waiting for site to join");
            assertThat(checkSite(job).exits(0).out()).contains("answers over TLS", "get through from node hub");

            refuseStrangers(job);
            assertThat(dir.resolve("hub/result.json")).doesNotExist();

            start(job, "site").get().exits(0);
            hub.get().exits(0);
        } finally {
            log.detachAppender(listener);
            nodes.shutdownNow();
        }
        Invocation.of("run", job, "--out", dir.resolve("plain")).exits(0);
        assertThat(dir.resolve("hub/estimates.csv")).hasSameBinaryContentAs(dir.resolve("plain/estimates.csv"));
    }

    private void refuseStrangers(Path job) throws Exception {
        String spec = "--set=run.wait-for-node=1s";
        Future<Invocation> plain = nodes.submit(() -> Invocation.of(
                "node", job, "--name=site", "--out", dir.resolve("no-tls"), "--set=nodes.site.tls=null", spec));
        await("No TLS connection with a caller: it does not speak TLS");
        assertThat(plain.get().exitCode()).isEqualTo(4);

        // It trusts the hub, so that it is the hub that refuses.
        Path foreign = certify("localhost", dir.resolve("other-ca"));
        Files.write(
                foreign.resolve("ca.crt"),
                Files.readAllBytes(dir.resolve("certs/ca/ca.crt")),
                StandardOpenOption.APPEND);
        Invocation refused = checkSite(job, "--set=nodes.site.tls=" + foreign);
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.out()).contains("it refused this node's certificate");
        await("No TLS connection with a caller: it showed no certificate of this node's CA");

        Path elsewhere = certify("127.0.0.2", dir.resolve("certs/ca"));
        assertThat(checkSite(job, "--set=nodes.site.tls=" + elsewhere, "--set=nodes.site.address=\"127.0.0.2:1\"")
                        .exitCode())
                .isEqualTo(2);
        await("its certificate is for node 'site' at 127.0.0.2, and the job has no such node");

        // The hub's certificate is for the right host, but this job has another node at its address.
        Path renamed = Files.writeString(
                dir.resolve("renamed.conf"), Files.readString(job).replace("nodes.hub", "nodes.head"));
        Future<Invocation> wary =
                nodes.submit(() -> Invocation.of("node", renamed, "--name=site", "--out", dir.resolve("wary"), spec));
        await("its certificate is for node 'hub' at 127.0.0.1, and not for node head");
        assertThat(wary.get().exitCode()).isEqualTo(4);

        Path misnamed = Files.writeString(
                dir.resolve("misnamed.conf"), Files.readString(job).replace("127.0.0.1", "localhost"));
        assertThat(checkSite(misnamed).out()).contains("its certificate is for another host");
    }

    private Path certify(String host, Path ca) {
        if (!Files.exists(ca)) {
            Invocation.of("certs", "ca", "--out", ca).exits(0);
        }
        Path folder = dir.resolve(host);
        Invocation.of("certs", "request", "--name=site", "--host", host, "--out", folder)
                .exits(0);
        Invocation.of("certs", "sign", folder.resolve("node.csr"), "--ca", ca).exits(0);
        return folder;
    }

    private static Invocation checkSite(Path job, String... more) {
        return Invocation.of(Stream.concat(Stream.of("check", job, "--name=site"), Stream.of(more))
                .toArray());
    }

    private Future<Invocation> start(Path job, String name) {
        return nodes.submit(() -> Invocation.of("node", job, "--name", name, "--out", dir.resolve(name)));
    }

    private void await(String words) throws InterruptedException {
        String line;
        do {
            line = terminal.poll(1, TimeUnit.MINUTES);
            assertThat(line).as("a line with: %s", words).isNotNull();
        } while (!line.contains(words));
    }

    private Path job() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket hub = new ServerSocket(0, 1, loopback);
                ServerSocket site = new ServerSocket(0, 1, loopback)) {
            return Files.writeString(dir.resolve("job.conf"), """
                    costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
                    network.clusters = [[1, 2, 3], [3, 4]]
                    nodes.hub { address = "127.0.0.1:%s", coordinator = true, agents = [1, 2], tls = certs/hub }
                    nodes.site { address = "localhost:%s", agents = [3, 4], tls = certs/site }
                    """.formatted(hub.getLocalPort(), site.getLocalPort()));
        }
    }
}
