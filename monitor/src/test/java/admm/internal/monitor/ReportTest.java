package admm.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Checkpointed;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunEvent.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final RunFolder.Owner OWNER = new RunFolder.Owner("digest", "");
    private static final Finished INTERRUPTED = Finished.early(Ending.INTERRUPTED);

    @TempDir
    Path folder;

    /** Records the events as a run would, and returns its report. */
    private String record(RunFolder run, List<String> agents, RunEvent... events) throws IOException {
        try (run) {
            Planned plan = Events.plan(agents, folder);
            Recorder recorder = new Recorder(JobReader.read(folder.resolve("plan.conf"), List.of()), run);
            Monitor monitor = new Monitor(Events.SUBJECT);
            monitor.begin(run);
            Stream.of(Stream.of(plan), Arrays.stream(events), Stream.of(INTERRUPTED))
                    .<RunEvent>flatMap(each -> each)
                    .forEach(recorder.andThen(monitor));
            monitor.end(INTERRUPTED, recorder.result());
            return Files.readString(run.path().resolve(Report.FILE));
        }
    }

    private Path run() {
        return folder.resolve("run");
    }

    private String recordShortRun() throws IOException {
        return record(
                RunFolder.create(run(), OWNER),
                List.of("a", "b"),
                new Started(0),
                Events.leg(1, 30),
                new Warning("Take care."));
    }

    @Test
    void aHundredThousandRoundsOfTenThousandAgentsTakeUnderTwoMegabytes() throws IOException {
        List<Effort> efforts =
                Collections.nCopies(10_000, new Effort(123_456_789_012L, 9_876_543_210_987L, 200_000, 123_456_789));
        String page = record(
                RunFolder.create(run(), OWNER),
                LocalProblems.numbered(10_000),
                new Started(0),
                Events.leg(1, 100_000, Math.PI / 3.1417, Math.E / 2.7184, efforts));
        assertThat(Files.size(run().resolve(Report.FILE))).isLessThan(2_000_000);
        assertThat(Files.readAllLines(run().resolve(Recorder.CONVERGENCE))).hasSize(100_001);
        assertThat(Report.of(List.of(run()))).isEqualTo(page).contains(",100000]");
    }

    @Test
    void aNameCannotLeaveTheDataAndNothingIsFetched() throws IOException {
        String page = record(
                RunFolder.create(run(), OWNER),
                List.of("</script><img src=x>", "<!--"),
                new Started(0),
                Events.leg(1, 3));
        assertThat(page)
                .contains("\\u003c/script>\\u003cimg", "default-src 'none'")
                .doesNotContain("<img", "<!--", "innerHTML", "src=\"");
    }

    @Test
    void aResumedRunKeepsItsEarlierRoundsAndMarks() throws IOException {
        recordShortRun();
        String page = record(RunFolder.resume(run(), OWNER), List.of("a", "b"), new Started(20), Events.leg(21, 40));
        String rounds =
                IntStream.rangeClosed(1, 40).mapToObj(String::valueOf).collect(Collectors.joining(",", "[", "]"));
        assertThat(page)
                .contains(rounds, "Take care.", "checkpoint of round 20")
                .isEqualTo(Report.of(List.of(run())));
    }

    @Test
    void aResumedRunThatNeverGotGoingLeavesTheReport() throws IOException {
        String before = recordShortRun();
        assertThat(record(RunFolder.resume(run(), OWNER), List.of("a", "b"))).isEqualTo(before);
    }

    @Test
    void aRunThatWentOnAndWasKilledIsNotShownWithItsEarlierEnd() throws IOException {
        recordShortRun();
        Files.writeString(run().resolve(Recorder.CONVERGENCE), "31,1,1,1,1,,,,1\n32,1,1", StandardOpenOption.APPEND);
        RunData data = StoredRun.read(run(), "run");
        assertThat(data.curve()).hasSize(31);
        assertThat(data.result()).isEmpty();
        assertThat(data.account().get("message")).isNull();
    }

    @Test
    void theErrorOfAnEarlierRoundIsNotShownBesideTheLast() throws Exception {
        checkpointAndDie(1);
        Path rounds = Files.writeString(run().resolve(Recorder.CONVERGENCE), "header\n1,1,1,1,1,,,,1\n");
        assertThat(StoredRun.read(run(), "run").account().get("error")).isEqualTo(1e-3);
        Files.writeString(rounds, "2,1,1,1,1,,,,1\n", StandardOpenOption.APPEND);
        Map<?, ?> account = StoredRun.read(run(), "run").account();
        assertThat(account.get("error")).isNull();
        assertThat(account.get("behind")).isEqualTo(true);
    }

    @Test
    void aComparisonShowsEveryRunsValueOfACoefficientThatOneShows() throws IOException {
        for (int sign : List.of(1, -1)) {
            List<Json> all = IntStream.range(0, 500)
                    .mapToObj(index -> new Json().put("name", "c" + index).put("value", 1000.5 + sign * index))
                    .toList();
            Files.writeString(
                    Files.createDirectory(folder.resolve("run" + sign)).resolve(RunFolder.RESULT),
                    new Json().put("format", 1).put("coefficients", all).toString());
        }
        assertThat(Report.of(List.of(folder.resolve("run1"), folder.resolve("run-1"))))
                .contains("\"c499\",\"value\":1499.5", "\"c499\",\"value\":501.5")
                .doesNotContain("c250");
    }

    @Test
    void aCheckpointLeavesAReportForARunThatIsKilled() throws Exception {
        checkpointAndDie(3);
        assertThat(Files.readString(run().resolve(Report.FILE))).contains("\"round\":[1,2,3]", "\"status\":null");
    }

    private void checkpointAndDie(int round) throws Exception {
        try (RunFolder run = RunFolder.create(run(), OWNER)) {
            Monitor monitor = new Monitor(Events.SUBJECT);
            monitor.begin(run);
            Stream.of(new Started(0), Events.leg(1, round), new Checkpointed(round))
                    .forEach(monitor);
            Rig.await(() -> Files.exists(run().resolve(Report.FILE)));
        }
    }

    @Test
    void damagedAndNewerFilesAreRefusedByName() throws IOException {
        assertThatThrownBy(() -> Report.of(List.of(folder)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("holds no run");
        recordShortRun();
        Files.writeString(run().resolve(Account.FILE), "{\"format\": 2}");
        assertThatThrownBy(() -> Report.of(List.of(run())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("monitor.json has format 2");
        Files.writeString(run().resolve(Recorder.CONVERGENCE), "oops\n32,1,1,1,1,,,,1\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Report.of(List.of(run())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("convergence.csv, line 32");
    }

    @Test
    void ofManyCoefficientsTheLargestAreShownInTheirOrder() {
        List<Map<String, Integer>> all = IntStream.range(0, 1000)
                .mapToObj(index -> Map.of("name", index, "value", index % 5 == 0 ? -1 - index : 0))
                .toList();
        Object shown = new RunData("run", Map.of(), Map.of("coefficients", all), List.of())
                .toJson()
                .fields()
                .get("result");
        assertThat(shown)
                .isEqualTo(Map.of(
                        "coefficients",
                        all.stream().filter(each -> each.get("value") != 0).toList()));
    }

    @Test
    void carriesTheLicenceOfItsCharts() throws IOException {
        String page = recordShortRun();

        assertThat(page)
                .containsSubsequence(
                        "a copy of uPlot", "Leon Sorokin", "Permission is hereby granted", "WITHOUT WARRANTY");
    }
}
