package admm.internal.cli;

import static admm.internal.cli.Invocation.EXAMPLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.engine.pipe.PipeMessage;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.RunFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A client of the pipe, as docs/pipe.md describes one. */
@Timeout(120)
class PipeServerTest {
    @TempDir
    Path folder;

    private PrintWriter toServer;
    private BufferedReader fromServer;
    private FutureTask<Integer> server;
    private Path job;

    @BeforeEach
    void connect() throws IOException {
        Pipe up = Pipe.open();
        Pipe down = Pipe.open();
        toServer = writer(up);
        fromServer = reader(down);
        server = new FutureTask<>(() -> new PipeServer(writer(down)).serve(reader(up)));
        new Thread(server).start();
        assertThat(next().fields().get("protocol")).isEqualTo(1);
        job = Files.writeString(
                folder.resolve("job.conf"),
                "costs = [{ type = process, center = 1 }, { type = quadratic, hessian = 3, center = 5 }]");
    }

    @AfterEach
    void endsWithItsInput() throws Exception {
        toServer.close();
        assertThat(server.get()).isZero();
    }

    private static PrintWriter writer(Pipe pipe) {
        return new PrintWriter(Channels.newWriter(pipe.sink(), StandardCharsets.UTF_8), true);
    }

    private static BufferedReader reader(Pipe pipe) {
        return new BufferedReader(Channels.newReader(pipe.source(), StandardCharsets.UTF_8));
    }

    private PipeMessage next() throws IOException {
        return PipeMessage.parse(fromServer.readLine()).orElseThrow();
    }

    /** Returns the fields of the message {@code done}. */
    private Map<?, ?> run(Path file, String name, Consumer<PipeMessage> listener, String... flags) throws IOException {
        List<String> words = Stream.concat(
                        Stream.of("run", file.toString(), "--out=" + folder.resolve(name)), Stream.of(flags))
                .toList();
        toServer.println(PipeMessage.of("command").put("arguments", words).toLine());
        PipeMessage message = next();
        for (; !message.type().equals("done"); message = next()) {
            listener.accept(message);
        }
        return message.fields();
    }

    private void answer(PipeMessage call, String key, Object value) {
        toServer.println(PipeMessage.of("answer")
                .put("id", call.fields().get("id"))
                .put(key, value)
                .toLine());
    }

    /** The cost ½ (x − 1)². */
    private void answerAsQuadratic(PipeMessage call) {
        if (call.type().equals("call")) {
            double gap = call.fields().get("x") instanceof List<?> x ? ((Number) x.get(0)).doubleValue() - 1 : 0;
            answer(
                    call,
                    "value",
                    switch ((String) call.fields().get("method")) {
                        case "create" -> new Json().put("dimension", 1).put("methods", List.of("gradient", "hessian"));
                        case "value" -> gap * gap / 2;
                        case "gradient" -> List.of(gap);
                        default -> List.of(List.of(1));
                    });
        }
    }

    @Test
    void givesTheBitsOfTheCommandLineEachTime() throws IOException {
        Path grid = EXAMPLES.resolve("programs/grid.conf");
        Invocation.of("run", grid, "--out", folder.resolve("shell")).exits(0);
        for (String name : List.of("first", "second")) {
            assertThat(run(grid, name, message -> {}).get("exit_code")).isEqualTo(0);
            assertThat(Invocation.bitsIn(folder.resolve(name))).isEqualTo(Invocation.bitsIn(folder.resolve("shell")));
        }
    }

    @Test
    void callsTheClientsCostsAlsoAfterOneFailed() throws IOException {
        Map<?, ?> failed = run(
                job,
                "failed",
                message -> {
                    if ("hessian".equals(message.fields().get("method"))) {
                        answer(message, "error", "Traceback\n  line 3");
                    } else {
                        answerAsQuadratic(message);
                    }
                },
                "--cost-process=-");
        assertThat(failed.get("exit_code")).isEqualTo(2);
        assertThat((String) failed.get("err")).contains("agent 1", "hessian failed:\nTraceback\n  line 3");

        assertThat(run(job, "run", this::answerAsQuadratic, "--cost-process=-").get("exit_code"))
                .isEqualTo(0);
        assertThat(RunFolder.result(folder.resolve("run"))
                        .list("solution", Number.class)
                        .get(0)
                        .doubleValue())
                .isCloseTo(4, within(1e-7));
    }

    @Test
    void tellsProgressAndCancelsARunInOrder() throws IOException {
        Map<?, ?> done = run(
                EXAMPLES.resolve("overlapping-clusters.conf"),
                "run",
                message -> {
                    if (message.type().equals("progress")
                            && !message.fields().get("round").equals(0)) {
                        toServer.println(PipeMessage.of("cancel").toLine());
                    }
                },
                "--set=solver.rho=1e-5",
                "--set=solver.max-rounds=10000000");
        assertThat(done.get("exit_code")).isEqualTo(130);
        assertThat(folder.resolve("run/checkpoints")).isNotEmptyDirectory();
    }

    @Test
    void refusesWhatIsNoMessageAndGoesOn() throws IOException {
        for (String line : List.of(
                "",
                "[1]",
                "{\"type\":\"command\",\"arguments\":[1]}",
                "{\"type\":\"command\",\"arguments\":[\"pipe\"]}")) {
            toServer.println(line);
            assertThat(next().type()).isEqualTo("refused");
        }
    }

    @Test
    void onlyTheFlagStartsAChildAndItsFaultsAreNamed() {
        Invocation.of("check", job).isRefusedWith("--cost-process");
        Invocation.of("check", job, "--cost-process=-").isRefusedWith("admm pipe");
        Invocation.of("check", job, "--cost-process=exit 7").isRefusedWith("exit code 7");
        Invocation.of("check", job, "--cost-process=echo hi; cat >/dev/null").isRefusedWith("answers no call");
        String answer = "{\"type\":\"answer\",\"id\":1,\"value\":{\"dimension\":1,\"methods\":[]}}";
        Invocation.of("check", job, "--cost-process=read hello; read call; echo '" + answer + "'")
                .isRefusedWith("prox or gradient");
    }
}
