package admm.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.engine.records.RunFolder;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Ending;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Started;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DashboardTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private final Monitor monitor = new Monitor(Events.SUBJECT);
    private final Dashboard dashboard = Dashboard.open("0", monitor);
    private final int port = URI.create(dashboard.url()).getPort();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        dashboard.close();
    }

    private HttpResponse<String> ask(String method, String path) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create(dashboard.url() + path))
                        .method(method, HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private Socket send(String request) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
        return socket;
    }

    @Test
    void healthFailsOnlyWithTheRun() throws Exception {
        assertThat(ask("GET", "health").body()).contains("\"status\":\"starting\"", "\"node\":\"hub\"");
        monitor.accept(Events.far(NodeStatus.State.AWAY));
        assertThat(ask("GET", "health").body()).contains("node far (away)");
        assertThat(ask("HEAD", "health").statusCode()).isEqualTo(200);
        monitor.accept(Finished.early(new Ending(Ending.Cause.NODE_LOST, "Lost.")));
        assertThat(ask("GET", "health").statusCode()).isEqualTo(503);
    }

    @Test
    void metricsTellTheRunAndKeepNamesInTheirLabels() throws Exception {
        List<Effort> efforts = List.of(new Effort(1_500_000_000, 0, 3, 64), Effort.NONE);
        Stream.of(
                        Events.plan(List.of("a\"} 1\nforged", "b"), folder),
                        new Started(0),
                        Events.leg(1, 100, 0.9, Double.NaN, efforts),
                        Events.far(NodeStatus.State.AWAY))
                .forEach(monitor);
        assertThat(ask("GET", "metrics").body().lines())
                .contains(
                        "admm_round 100.0",
                        "admm_remaining_rounds 300.0",
                        "admm_node_up{node=\"far\"} 0.0",
                        "admm_agent_compute_seconds{agent=\"a\\\"} 1\\nforged\",node=\"hub\"} 1.5")
                .noneMatch(line -> line.startsWith("forged") || line.startsWith("admm_observed_rate"));
    }

    @Test
    void itServesThePageAndOnlyReads() throws Exception {
        monitor.accept(Events.plan(List.of("a", "b"), folder));
        assertThat(dashboard.url()).startsWith("http://127.0.0.1:");
        assertThat(ask("GET", "").body()).contains("\"live\":true", "uPlot");
        assertThat(ask("GET", "state.json?viewer=a").body()).contains("\"clusters\":[[0,1]]");
        assertThat(ask("GET", "state.json?brief").body()).contains("progress").doesNotContain("clusters");
        assertThat(ask("POST", "").statusCode()).isEqualTo(405);
        assertThat(ask("GET", "run.log").statusCode()).isEqualTo(404);
        try (Socket foreign = send("GET / HTTP/1.1\r\nHost: elsewhere.example\r\n\r\n")) {
            assertThat(new String(foreign.getInputStream().readNBytes(12), StandardCharsets.US_ASCII))
                    .endsWith("403");
        }
    }

    @Test
    @Timeout(120)
    void browsersThatStallHoldUpNeitherEventsNorOtherRequests() throws Exception {
        Stream.of(new Started(0), Events.leg(1, 4000)).forEach(monitor);
        // One never ends its request. The other asks for more than any buffer holds, and reads nothing.
        try (Socket unusedMute = send("GET / HTTP/1.1\r\n");
                Socket deaf = send("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(100))) {
            Rig.await(() -> available(deaf) > 0);
            monitor.accept(Events.leg(4001, 5000));
            assertThat(ask("GET", "health").body()).contains("\"round\":5000");
        }
    }

    @Test
    @Timeout(120)
    void eachViewerLearnsTheEndBeforeTheDashboardCloses() throws Exception {
        for (String viewer : List.of("quick", "slow")) {
            assertThat(ask("GET", "state.json?viewer=" + viewer).body()).contains("\"ended\":false");
        }
        try (RunFolder run = RunFolder.create(folder.resolve("run"), new RunFolder.Owner("digest", ""))) {
            monitor.begin(run);
            monitor.end(Finished.early(Ending.INTERRUPTED), Optional.empty());
        }
        Thread closer = new Thread(dashboard::close);
        closer.start();
        assertThat(ask("GET", "state.json?viewer=quick&wait=9000").body()).contains("\"ended\":true");
        Rig.await(() -> closer.getState() == Thread.State.TIMED_WAITING || !closer.isAlive());
        assertThat(ask("GET", "state.json?viewer=slow").body()).contains("\"ended\":true");
        closer.join();
    }

    private static int available(Socket socket) {
        try {
            return socket.getInputStream().available();
        } catch (IOException closed) {
            throw new UncheckedIOException(closed);
        }
    }

    @Test
    void aBusyPortAndABadAddressAreBadInput() {
        assertThatThrownBy(() -> Dashboard.open("" + port, monitor))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cannot listen on 127.0.0.1:" + port, "--dashboard=");
        for (String address : List.of("70000", "localhost", ":80", "")) {
            assertThatThrownBy(() -> Dashboard.open(address, monitor))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("'" + address + "'");
        }
    }
}
