package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.event.RunOutcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sites that each lack some levels, on a long ring, are what a quick search tunes badly or finds no rate for. */
class LongRunTuningCheck {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"least-squares", "poisson"})
    void aLongRunIsTunedAsWellAsOfflineAndEndsWithItsRate(String loss) throws IOException {
        Job job = ring(50, loss);
        double best = PooledProblem.of(job, plugin -> null)
                .analyse(job.solver())
                .penalties()
                .rate()
                .alpha();
        RunOutcome outcome = Jobs.runCalmly(job).outcome();
        assertThat(Math.log(outcome.prediction().alpha())).isCloseTo(Math.log(best), Percentage.withPercentage(5));
        assertThat(Math.log(outcome.observedRate().orElseThrow())).isLessThan(0.9 * Math.log(best));
    }

    @Test
    void aRunThatIsCutBeforeAndAfterItsHarderSearchGivesTheSameBits() throws IOException {
        Job job = ring(20, "poisson");
        Trace whole = Jobs.runCalmly(job);
        MemoryStore disk = new MemoryStore();
        Trace part = new Trace();
        List<Integer> retunes = new ArrayList<>();
        for (int limit : List.of(25, 100, 100_000)) {
            Simulation simulation = new Simulation(
                    Jobs.spread(JobReader.read(job.file(), List.of("solver.max-rounds=" + limit)), 1), 0);
            simulation.machines.get(0).store = disk;
            simulation.trace.rounds.addAll(part.rounds);
            part = simulation.run();
            retunes.add(part.outcome().retunes());
        }
        assertThat(retunes.get(1)).isGreaterThan(retunes.get(0));
        assertThat(part.bits()).isEqualTo(whole.bits());
    }

    private Job ring(int sites, String loss) throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("site,a,sex,kind,y\n");
        for (int site = 0; site < sites; site++) {
            int kind = random.nextInt(3);
            for (int row = 5 + random.nextInt(60); row > 0; row--) {
                int sex = kind == 2 ? random.nextInt(2) : kind;
                table.append(
                        "s%s,%s,x%s,k%s,%s\n".formatted(site, random.nextGaussian(), sex, kind, random.nextInt(9)));
            }
        }
        Files.writeString(folder.resolve("rows.csv"), table);
        return Jobs.read(
                folder,
                "data { file = rows.csv, split-by = site }\nnetwork.type = ring\nmodel { target = y, loss = " + loss
                        + " }");
    }
}
