package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.Words;
import admm.internal.engine.node.Deployment;
import admm.internal.job.Job;
import admm.internal.models.inference.FitSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings of a fit, and what becomes of coefficients that the data do not settle. */
class InferenceTest {
    @TempDir
    Path folder;

    /** The site "tiny" has three rows, and no event or count in them. */
    @BeforeEach
    void writeRows() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("site,x,flag,wild,tame,large,grade,survey,ward\n");
        for (int row = 0; row < 123; row++) {
            double x = random.nextGaussian();
            int some = row < 120 ? 1 : 0;
            long wild = some * Math.round(-8 * Math.log(random.nextDouble()) * Math.exp(x / 3));
            rows.append(Words.format(
                    "%s,%.2f,%d,%d,%d,%d,%d,%.2f,w%d%n",
                    row < 120 ? "s" + row / 40 : "tiny",
                    x,
                    x + random.nextGaussian() > 0 ? some : 0,
                    wild,
                    4 + random.nextInt(3),
                    500 * wild,
                    some * random.nextInt(3),
                    0.5 + random.nextDouble(),
                    row % 2));
        }
        Files.writeString(folder.resolve("rows.csv"), rows);
    }

    private Job job(String model, String... overrides) {
        return Jobs.read(
                folder,
                "data { file = rows.csv, split-by = site }\nmodel { features = [x], " + model + " }",
                overrides);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loss = poisson, target = wild                                          | overdispersion
            loss = poisson, target = wild, std-errors = quasi                      |
            loss = negative-binomial, target = wild                                |
            loss = poisson, target = tame                                          |
            loss = negative-binomial, target = tame                                | theta is infinite
            loss = logistic, target = flag, weight = survey                        | sampling weights
            loss = poisson, target = tame, weight = survey                         | sampling weights
            loss = logistic, target = flag, weight = survey, std-errors = robust   |
            loss = logistic, target = flag, weight = tame                          |
            loss = least-squares, target = wild, weight = survey                   |
            loss = poisson, target = wild, std-errors = clustered, cluster-by = site | only 4 clusters
            loss = poisson, target = wild, std-errors = robust, l2 = 1             | has no effect
            """)
    void aWarningSaysWhenTheErrorsMayMislead(String model, String words) {
        Trace run = Jobs.runCalmly(job(model));
        assertThat(run.outcome().fit()).isNotNull();
        assertThat(run.warnings).hasSize(words == null ? 0 : 1).allMatch(warning -> warning.contains(words));
    }

    @Test
    void aValueAtTwoAgentsIsTwoClustersWithAWarning() {
        Trace run = Jobs.runCalmly(job("loss = poisson, target = wild, std-errors = clustered, cluster-by = ward"));
        assertThat(run.outcome().fit().clusters()).isEqualTo(8);
        assertThat(Jobs.assign(
                                job("loss = poisson, target = wild, std-errors = clustered, cluster-by = ward"),
                                Deployment.oneJvm())
                        .locals()
                        .of("s0")
                        .profile()
                        .toString())
                .contains("2 values, which make 8 clusters")
                .doesNotContain("w0");
    }

    @ParameterizedTest
    @CsvSource({"logistic, flag", "poisson, wild", "negative-binomial, large", "ordinal, grade", "multinomial, grade"})
    void aSiteWithoutEventsIsRefusedOrElseChangesNoOtherCoefficient(String loss, String target) {
        String model = "site-effects = true, loss = " + loss + ", target = " + target;
        assertThat(Jobs.runCalmly(job(model)).finished.ending().message())
                .contains("agent=tiny", "model.unidentified = skip");

        FitSummary skipping = Jobs.runCalmly(job(model, "model.unidentified=skip", "network.type=ring"))
                .outcome()
                .fit();
        FitSummary without =
                Jobs.runCalmly(job(model, "data.exclude=[tiny]")).outcome().fit();
        assertThat(skipping.coefficients().stream().filter(line -> line.name().endsWith("tiny")))
                .isNotEmpty()
                .allMatch(line -> line.value() == null && line.stdError() == null);
        assertThat(skipping.coefficients().stream()
                        .filter(line -> line.value() != null)
                        .toList())
                .zipSatisfy(without.coefficients(), (line, expected) -> {
                    assertThat(line.value()).isCloseTo(expected.value(), within(1e-6));
                    assertThat(line.stdError()).isCloseTo(expected.stdError(), within(1e-6));
                });
    }

    @Test
    void thetaAndHeldCoefficientsSurviveCrashesWithTheSameBits() {
        Job job = job(
                "site-effects = true, loss = negative-binomial, target = wild, unidentified = skip, std-errors = robust",
                "run.checkpoint-every=0s");
        Simulation calm = new Simulation(Jobs.spread(job, 3), 0);
        Trace expected = calm.run();
        int recoveries = 0;
        for (int seed = 0; seed < 4; seed++) {
            Simulation faulty = new Simulation(Jobs.spread(job, 3), seed);
            new Random(seed).ints(6, 1, calm.steps).forEach(faulty.faultSteps::add);
            assertThat(faulty.run().bits()).isEqualTo(expected.bits());
            recoveries += (int)
                    faulty.trace.starts.stream().filter(round -> round > 0).count();
        }
        assertThat(recoveries).isGreaterThan(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loss = ordinal, target = grade, std-errors = quasi      | no dispersion
            loss = poisson, target = wild, std-errors = clustered   | cluster-by
            loss = poisson, target = wild, cluster-by = ward        | only for std-errors = clustered
            loss = multinomial, target = grade, offset = survey     | for each class
            """)
    void keysThatCannotWorkAreRefused(String model, String words) {
        assertThatThrownBy(() -> job(model)).hasMessageContaining(words);
    }
}
