package admm.internal.engine;

import static admm.internal.engine.PenaltyPathTest.pathOf;
import static admm.internal.engine.PenaltyPathTest.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.models.study.CrossValidation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paths that take too long for `mvn verify`. `.ci/run` runs them. */
class PenaltyPathCheck {
    @TempDir
    Path folder;

    /** Each fit has its own θ, under which its deviance is about the number of rows, whatever l1 is. */
    @Test
    void aNegativeBinomialPathIsJudgedByItsLikelihood() throws IOException {
        Random random = new Random(3);
        StringBuilder rows = new StringBuilder("site,x,y\n");
        for (int row = 0; row < 80; row++) {
            double x = random.nextGaussian();
            rows.append(row % 2 + "," + x + "," + Math.round(StrictMath.exp(2 + x) * random.nextExponential()) + "\n");
        }
        Files.writeString(folder.resolve("rows.csv"), rows);
        Job job = Jobs.read(
                folder,
                "data { file = rows.csv, split-by = site }\nmodel { loss = negative-binomial, target = y, l1 = cv }");
        List<CrossValidation.Step> steps = pathOf(Jobs.runCalmly(job)).steps();
        Job plain = JobReader.read(job.file(), List.of("model.l1=0"));

        assertThat(steps.get(steps.size() - 1).deviance())
                .isCloseTo(-2 * Jobs.runCalmly(plain).outcome().fit().logLikelihood(), within(0.01))
                .isLessThan(steps.get(0).deviance() - 30);
    }

    @Test
    void theRunsOnARingFindThePathOfNewtonsSteps() {
        CrossValidation steps = pathOf(Jobs.runCalmly(study("poisson")));
        CrossValidation runs = pathOf(Jobs.runCalmly(study("poisson", "network.type=ring")));

        assertThat(runs.rounds()).isGreaterThan(10 * steps.rounds());
        assertThat(runs.best()).isEqualTo(steps.best());
        assertThat(runs.steps().stream().mapToDouble(runs::mean).toArray())
                .containsExactly(steps.steps().stream().mapToDouble(steps::mean).toArray(), within(1e-6));
    }

    @Test
    void crashesAndGossipChangeNoBitOfThePath() {
        String sparsest = "model.l1=cv-1se";
        Simulation calm = new Simulation(Jobs.spread(study("binomial", sparsest), 1), 0);
        CrossValidation expected = pathOf(calm.run());
        assertThat(expected.chosen()).isEqualTo(expected.steps().get(expected.sparsest()));
        for (String averaging : List.of("head", "gossip")) {
            Job job = study("binomial", sparsest, "run.checkpoint-every=0s", "network.averaging=" + averaging);
            Simulation rough = new Simulation(Jobs.spread(job, 2), averaging.length());
            new Random(1).ints(4, 1, calm.steps).forEach(rough.faultSteps::add);
            Trace trace = rough.run();

            assertThat(trace.path).anyMatch(line -> line.startsWith("going on after"));
            assertThat(pathOf(trace)).usingRecursiveComparison().isEqualTo(expected);
            assertThat(trace.bits()).isEqualTo(calm.trace.bits());
            assertThat(trace.outcome().exchanges())
                    .isEqualTo(Jobs.runCalmly(job).outcome().exchanges());
        }
    }
}
