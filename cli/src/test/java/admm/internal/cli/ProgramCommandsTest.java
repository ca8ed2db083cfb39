package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.engine.records.StoredJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on programs, with the grid of the examples. */
class ProgramCommandsTest {
    @TempDir
    Path folder;

    private Path job;

    @BeforeEach
    void copyGrid() throws IOException {
        Path examples = Invocation.EXAMPLES.resolve("programs");
        Files.createDirectory(folder.resolve("grid"));
        for (String file : List.of("grid.conf", "grid/west.lp", "grid/middle.lp", "grid/east.lp")) {
            Files.copy(examples.resolve(file), folder.resolve(file));
        }
        job = folder.resolve("grid.conf");
    }

    private void edit(String file, String old, String replacement) throws IOException {
        String text = Files.readString(folder.resolve(file));
        assertThat(text).contains(old);
        Files.writeString(folder.resolve(file), text.replace(old, replacement));
    }

    private Invocation run(String out, Object... flags) {
        return Invocation.of(Stream.concat(Stream.of("run", job, "--out", folder.resolve(out)), Stream.of(flags))
                .toArray());
    }

    private StoredJson stored(String file) {
        return StoredJson.read(folder.resolve(file), "a result", 1);
    }

    @Test
    void eachAreaGetsItsDispatchAndItsPrices() {
        assertThat(run("run").exits(0).out()).contains("angle_6", "Minimum 8270.0", "solutions/AGENT.json", "α = 0.4");
        assertThat(stored("run/result.json").object("variables").number("angle_6"))
                .isCloseTo(-0.08, within(1e-8));
        // A price is the marginal cost of its bus's generator.
        assertThat(stored("run/solutions/east.json").object("variables").number("diesel"))
                .isCloseTo(100, within(1e-4));
        assertThat(stored("run/solutions/east.json").object("prices").number("bus_5"))
                .isCloseTo(30 + 0.2 * 100, within(1e-4));
        assertThat(stored("run/solutions/west.json").object("prices").number("bus_1"))
                .isCloseTo(10 + 0.04 * 150, within(1e-4));
    }

    @Test
    void noRecordOfTheCoordinatorNamesAnAgentsOwnVariable() throws IOException {
        run("run").exits(0);
        try (Stream<Path> files = Files.list(folder.resolve("run"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file)).as(file.toString()).doesNotContain("diesel", "bus_5");
            }
        }
    }

    @Test
    void aResumedRunHasTheBitsOfAnUnbrokenOne() throws IOException {
        run("whole").exits(0);
        run("broken", "--set", "solver.max-rounds=11").exits(3);
        assertThat(stored("broken/solutions/east.json").text("status")).isEqualTo("max-rounds");
        run("broken", "--resume").exits(0);
        assertThat(Invocation.bitsIn(folder.resolve("broken"))).isEqualTo(Invocation.bitsIn(folder.resolve("whole")));
        assertThat(folder.resolve("broken/solutions/east.json"))
                .hasSameBinaryContentAs(folder.resolve("whole/solutions/east.json"));
    }

    @Test
    void aWarmStartTakesAChangedLoadInFewerRounds() throws IOException {
        run("before").exits(0);
        edit("grid/middle.lp", "= 70", "= 72");
        run("cold").exits(0);
        run("warm", "--warm-start", folder.resolve("before")).exits(0);
        assertThat(stored("warm/result.json").number("objective"))
                .isCloseTo(stored("cold/result.json").number("objective"), within(2e-4));
        assertThat(stored("warm/result.json").number("rounds"))
                .isLessThan(0.8 * stored("cold/result.json").number("rounds"));
    }

    @Test
    void aRunIsHeldAgainstAnOfflineRateOfTheSamePrograms() throws IOException {
        Path rate = Files.writeString(
                folder.resolve("rate.json"),
                Invocation.of("rate", job, "--json", "--set", "solver.method=paper")
                        .exits(0)
                        .out());
        assertThat(run("run", "--set", "solver.method=paper", "--rate", rate)
                        .exits(0)
                        .out())
                .contains("matches the offline α", "extension");
        edit("grid/middle.lp", "= 70", "= 72");
        run("other", "--set", "solver.method=paper", "--rate", rate).isRefusedWith("other data");
        Invocation.of("rate", job, "--sweep").isRefusedWith("do not apply to programs");
    }

    @Test
    void theTunedMethodsOfflineRoundsAreThoseOfItsRun() throws IOException {
        Path rate = Files.writeString(
                folder.resolve("rate.json"),
                Invocation.of("rate", job, "--json").exits(0).out());
        run("run", "--rate", rate).exits(0);
        assertThat(stored("run/result.json").number("rounds"))
                .isEqualTo(stored("rate.json").number("rounds"));
    }

    @Test
    void anAgentThatIsInfeasibleAloneIsRefusedWithItsLine() throws IOException {
        edit("grid/east.lp", "Bounds", " too_much: diesel >= 130\nBounds");
        Invocation.of("check", job).isRefusedWith("east.lp, line 7", "infeasible alone", "too_much");
        run("run").isRefusedWith("east.lp, line 7", "infeasible alone");
    }

    @Test
    void aLoadThatCannotBeServedIsNamedInfeasible() throws IOException {
        edit("grid/east.lp", "= 90", "= 900");
        assertThat(run("run").out()).contains("infeasible", "angle_6", "no solution to show");
        Invocation.of("rate", job).isRefusedWith("infeasible");
    }

    @Test
    void namesThatAWriterMadeUpAreSharedOnlyWithAWarning() throws IOException {
        edit("grid/west.lp", "hydro", "x1");
        edit("grid/east.lp", "diesel", "x1");
        assertThat(Invocation.of("check", job).exits(0).out()).doesNotContain("made up");
        edit("grid.conf", "shared = [\"angle_*\"]", "");
        assertThat(Invocation.of("check", job).exits(0).out()).contains("made up: x1");
    }
}
