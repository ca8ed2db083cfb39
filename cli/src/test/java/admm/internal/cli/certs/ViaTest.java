package admm.internal.cli.certs;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.job.config.JobReader;
import com.typesafe.config.ConfigRenderOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Nodes that dial out, on loopback and each with actor systems of its own. */
@Timeout(120)
class ViaTest {
    private static final String COSTS = """
            costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
            network.clusters = [[1, 2, 3], [3, 4]]
            """;

    @TempDir
    Path dir;

    private final ExecutorService nodes = Executors.newCachedThreadPool();
    private final List<Integer> ports = Jvms.freePorts(2);

    @AfterEach
    void stopNodes() {
        nodes.shutdownNow();
    }

    /** FIRST and SECOND stand for addresses. */
    private Path job(String text) throws IOException {
        return Files.writeString(
                dir.resolve("job.conf"),
                text.replace("FIRST", "\"127.0.0.1:" + ports.get(0) + "\"")
                        .replace("SECOND", "\"127.0.0.1:" + ports.get(1) + "\""));
    }

    /** With its files' paths made absolute. */
    private static String example(String name) {
        return JobReader.read(Invocation.EXAMPLES.resolve(name), List.of())
                        .config()
                        .root()
                        .render(ConfigRenderOptions.concise().setJson(false))
                + "\n";
    }

    private Future<Invocation> start(Path job, String name, String... more) {
        return nodes.submit(() -> Invocation.of(
                Stream.concat(Stream.of("node", job, "--name", name, "--out", dir.resolve(name)), Stream.of(more))
                        .toArray()));
    }

    private void requireTheBitsOfOneJvm(Path job, String coordinator, Future<Invocation> running, String... others)
            throws Exception {
        for (Future<Invocation> node :
                Stream.of(others).map(name -> start(job, name)).toList()) {
            node.get().exits(0);
        }
        running.get().exits(0);
        Invocation.of("run", job, "--out", dir.resolve("one-jvm")).exits(0);
        assertThat(Invocation.bitsIn(dir.resolve(coordinator))).isEqualTo(Invocation.bitsIn(dir.resolve("one-jvm")));
    }

    /** The head sits at a site, so the hub relays every round. */
    @Test
    void aFitOverTlsAndAProxy() throws Exception {
        try (TestProxy proxy = new TestProxy(ports.get(0))) {
            Path job = job(example("clinics.conf") + """
                    nodes.hub { address = FIRST, coordinator = true, tls = certs/hub }
                    nodes.a { via = hub, agents = [east, north], heads = [1], tls = certs/a }
                    nodes.b { via = hub, agents = [south, west], proxy = "%s", tls = certs/b }
                    """.formatted(proxy.address()));
            assertThat(Invocation.of("certs", "all", job).exits(0).out()).contains("is for a, which only dials out");
            Invocation.of("node", job, "--name=a", "--set=nodes.a.tls=" + dir.resolve("certs/b"))
                    .isRefusedWith("and not for node a");
            assertThat(Invocation.of("check", job, "--name=a").exits(0).out())
                    .contains("Node a via hub", "connection refused", "are not needed");

            Future<Invocation> hub = start(job, "hub");
            Jvms.await("the hub", () -> Jvms.read(dir.resolve("hub/run.log")).contains("Waiting for"));
            assertThat(Invocation.of("check", job, "--name=a").exits(0).out()).contains("lets this node in");
            Path other = Files.writeString(
                    dir.resolve("other.conf"),
                    Files.readString(job).replace("hub {", "centre {").replace("via = hub", "via = centre"));
            assertThat(Invocation.of("check", other, "--name=a").exits(2).out())
                    .contains("the call was for centre, and 'hub' has answered");

            requireTheBitsOfOneJvm(job, "hub", hub, "a", "b");
            assertThat(proxy.requests).isNotEmpty();
        }
    }

    @Test
    void programsWithACoordinatorThatDialsARelay() throws Exception {
        Path job = job(example("programs/svm.conf") + """
                nodes.relay { address = FIRST }
                nodes.laptop { via = relay, coordinator = true, agents = [north] }
                nodes.site { via = relay, agents = [south, west] }
                """);
        requireTheBitsOfOneJvm(job, "laptop", start(job, "laptop"), "relay", "site");
    }

    @Test
    void costsAlongAChainThatRefusesAnotherJob() throws Exception {
        Path job = job(COSTS + """
                nodes.hub { address = FIRST, coordinator = true, agents = [1] }
                nodes.middle { address = SECOND, agents = [2] }
                nodes.site { via = middle, agents = [3, 4] }
                """);
        Future<Invocation> hub = start(job, "hub");
        Future<Invocation> middle = start(job, "middle");
        Jvms.await("the relay", () -> Jvms.read(dir.resolve("hub/run.log")).contains("Node middle has joined"));
        Invocation.of("node", job, "--name=site", "--out", job).exits(2);
        Jvms.await("the fault", () -> Jvms.read(dir.resolve("hub/run.log")).contains("Node site could not start"));
        start(job, "site", "--set=costs.seed=2").get().isRefusedWith("its job differs");
        requireTheBitsOfOneJvm(job, "hub", hub, "site");
        middle.get().exits(0);
    }

    @Test
    void plainTcpStaysOnLoopback() throws IOException {
        Path job = job(COSTS + """
                nodes.hub { address = "hub.invalid:443", coordinator = true, agents = [1, 2] }
                nodes.site { via = hub, agents = [3, 4] }
                """);
        Invocation.of("node", job, "--name=site").isRefusedWith("hub.invalid:443 is not on loopback");
    }
}
