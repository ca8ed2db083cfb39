package admm.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.monitor.Report;
import admm.internal.monitor.RunProgress;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

class MonitoringTest {
    private static final Path CLUSTERS = Invocation.EXAMPLES.resolve("overlapping-clusters.conf");

    @TempDir
    Path folder;

    @Test
    void reportRebuildsWhatTheRunWroteAndOverlaysRuns() throws IOException {
        Path fit = folder.resolve("fit");
        Path cut = folder.resolve("cut");
        Invocation.of("run", Invocation.EXAMPLES.resolve("clinics.conf"), "--out", fit)
                .exits(0);
        Invocation.of("run", CLUSTERS, "--out", cut, "--set", "solver.max-rounds=30")
                .exits(3);
        for (Path run : List.of(fit, cut)) {
            String written = Files.readString(run.resolve(Report.FILE));
            Files.delete(run.resolve(Report.FILE));
            assertThat(Invocation.of("report", run).exits(0).out()).contains(Report.FILE);
            assertThat(Files.readString(run.resolve(Report.FILE))).isEqualTo(written);
        }
        Path both = folder.resolve("both.html");
        Invocation.of("report", fit, cut, "--out", both).exits(0);
        assertThat(Files.readString(both))
                .contains("\"name\":\"fit\"", "ward=surgical", "\"name\":\"cut\"", "max-rounds was reached");
        assertThat(Invocation.of("report", fit, "--out", fit.resolve("result.json"))
                        .exits(2)
                        .err())
                .contains(".html");
    }

    @Test
    void aBusyPortOrARefusedJobLeavesNoFolder() throws IOException {
        Path out = folder.resolve("run");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(Invocation.of("run", CLUSTERS, "--out", out, "--dashboard=" + taken.getLocalPort())
                            .exits(2)
                            .err())
                    .contains("cannot listen", "" + taken.getLocalPort());
        }
        assertThat(out).doesNotExist();
        Path job = Files.writeString(
                folder.resolve("job.conf"),
                "data { file = rows.csv, agents = 2 }\nmodel { loss = least-squares, target = y }");
        Files.writeString(folder.resolve("rows.csv"), "y,a,b\n1,1,2\n3,2,4\n2,3,6\n5,4,8\n4,5,10\n7,6,12\n");
        Invocation.of("run", job, "--out", out, "--dashboard=0").exits(2);
        assertThat(out).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "--dashboard job.conf, 8470",
        "job.conf --dashboard, 8470",
        "--dashboard 81 job.conf, 81",
        "job.conf --dashboard=[::1]:81, [::1]:81"
    })
    void theDashboardOptionLeavesTheJobAlone(String arguments, String address) {
        class Options {
            @Mixin
            MonitorFlags flags = new MonitorFlags();

            @Parameters
            String job;
        }
        Options options = CommandLine.populateCommand(new Options(), arguments.split(" ", -1));
        assertThat(options.flags.dashboard).isEqualTo(address);
        assertThat(options.job).isEqualTo("job.conf");
    }

    @Test
    void jsonLogsCarryNodeAgentAndRound() throws Exception {
        try (Jvms jvms = new Jvms(folder)) {
            Process run = jvms.start(
                    "json",
                    "run",
                    CLUSTERS.toAbsolutePath(),
                    "--out",
                    "run",
                    "--log-format",
                    "json",
                    "--set",
                    "solver.max-rounds=30");
            assertThat(Jvms.exitCode(run)).isEqualTo(3);
            List<Map<String, Object>> lines = new ArrayList<>();
            for (String line : Files.readAllLines(folder.resolve("run/run.log"))) {
                lines.add(JSON.std.mapFrom(line));
            }
            assertThat(lines)
                    .allSatisfy(line -> assertThat(line)
                            .containsKeys("time", "level", "agent", "round", "message")
                            .containsEntry("node", "jvm-1"))
                    .anySatisfy(
                            line -> assertThat(line).containsEntry("round", 7).containsKey("primal_residual"));
            assertThat(jvms.output("json")).startsWith("{\"time\"").doesNotContain("\033", "akka");
        }
    }

    @Test
    void theBarSaysWhenTheTimeLeadsOnlyToTheLimit() {
        assertThat(ProgressBar.line(new RunProgress(
                        "running", false, 10, OptionalLong.of(90), OptionalDouble.of(9), true, List.of())))
                .endsWith("9 s to max-rounds");
    }

    @Test
    void theBarShowsTheTimeLeftAndWhoIsWaitedForAndErasesItself() throws InterruptedException {
        RunProgress progress = new RunProgress(
                "running",
                false,
                1500,
                OptionalLong.of(4500),
                OptionalDouble.of(94.2),
                false,
                List.of("agent \033[2J (computing)"));
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        try (ProgressBar unusedBar = ProgressBar.start(() -> progress, terminal)) {
            Jvms.await("the bar", () -> terminal.size() > 0);
        }
        assertThat(terminal.toString(StandardCharsets.UTF_8))
                .contains(
                        "█████░░░░░░░░░░░░░░░  25%  round 1,500  1 min 35 s left  waiting for agent \uFFFD[2J (computing)")
                .endsWith(ProgressBar.ERASE);
    }
}
