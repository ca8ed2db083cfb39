package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.node.Deployment;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.models.study.Description;
import admm.internal.models.study.OwnFit;
import admm.internal.models.study.SiteFits;
import admm.internal.protocol.event.RunState;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTablesTest {
    @TempDir
    Path folder;

    @Test
    void nodesThatCrashMakeTheTablesOfOne() {
        Job job = Jobs.read(
                folder, Jobs.fit(folder, 1, "loss = poisson, target = count, features = [a, b]"), "run.by-site=true");
        Simulation calm = new Simulation(Jobs.spread(job, 1), 0);
        RunState expected = calm.run().state;
        Simulation rough = new Simulation(Jobs.spread(job, 3), 1);
        new Random(1).ints(2, 1, calm.steps).forEach(rough.faultSteps::add);
        RunState found = rough.run().state;
        assertThat(found.table(SiteFits.class).orElseThrow())
                .isEqualTo(expected.table(SiteFits.class).orElseThrow());

        Trace described =
                new Simulation(Jobs.spread(JobReader.read(job.file(), List.of("run.describe-only=true")), 3), 2).run();
        assertThat(described.finished.status()).isEqualTo(RunStatus.DESCRIBED);
        assertThat(described.state.table(Description.class).orElseThrow())
                .isEqualTo(expected.table(Description.class).orElseThrow());
    }

    @Test
    void aSiteOfOneClassGivesNoEstimates() throws IOException {
        Files.writeString(
                folder.resolve("rows.csv"),
                "site,x,y a,1,1 a,2,2 a,3,1 a,4,3 a,5,2 a,3,3 b,1,2 b,2,2 b,4,2 b,6,2 b,3,2".replace(' ', '\n'));
        Job job = Jobs.read(
                folder,
                "data { file = rows.csv, split-by = site }\nmodel { loss = ordinal, target = y }\nrun.by-site = true");
        assertThat(Jobs.runCalmly(job).state.table(SiteFits.class).orElseThrow().fits())
                .extracting(OwnFit::withheld)
                .containsExactly(null, "all its rows have the same outcome");
    }

    /** Each site has 20 rows for 3 coefficients. */
    @ParameterizedTest
    @CsvSource({"17, false", "18, true"})
    void aSiteWithholdsItsEstimatesBelowItsNodesLeastRows(int minRows, boolean withheld) {
        String text = Jobs.fit(folder, 1, "loss = least-squares, target = real, features = [a, b]");
        List<String> agents = Jobs.assign(Jobs.read(folder, text), Deployment.oneJvm())
                .locals()
                .names();
        Job job = Jobs.read(folder, text + """

                run.by-site = true
                nodes.hub { address = "127.0.0.1:1", coordinator = true, agents = %s }
                nodes.own { address = "127.0.0.1:2", agents = [%s], min-rows = %d }
                """.formatted(agents.subList(1, agents.size()), agents.get(0), minRows));
        Trace trace = new Simulation(
                        Stream.of("hub", "own")
                                .map(name -> Jobs.assign(job, Deployment.of(job, name)))
                                .toList(),
                        0)
                .run();

        assertThat(trace.finished.status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(trace.state.table(SiteFits.class).orElseThrow().fits())
                .extracting(fit -> fit.estimates().isEmpty())
                .containsExactly(withheld, false, false, false, false);
        assertThat(trace.warnings.stream().anyMatch(warning -> warning.contains("min-rows")))
                .isEqualTo(withheld);
    }
}
