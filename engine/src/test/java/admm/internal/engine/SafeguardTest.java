package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.iteration.Start;
import admm.internal.core.linalg.Vectors;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Well-posed fits whose curvature changes by many powers of ten on the way. */
class SafeguardTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"centralized", "ring", "path"})
    void huberWithGrossOutliersReachesThePooledFit(String network) throws IOException {
        for (int seed = 0; seed < 5; seed++) {
            Job job = Jobs.read(folder, outliers(seed), "network.type=" + network, "solver.max-rounds=300");
            assertPooled(job, Jobs.runCalmly(job).outcome());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "random"})
    void sortedCountsOverNineDecadesAreNotTakenForSeparation(String start) throws IOException {
        String text =
                fit("loss = poisson", row -> row / 10.0 + ",0." + row % 7 + "," + Math.round(Math.exp(row / 10.0)));
        Job job = Jobs.read(folder, text, "network.type=path", "solver.start=" + start, "solver.max-rounds=3000");
        assertPooled(job, Jobs.runCalmly(job).outcome());
    }

    @Test
    void aWarmStartFromFarAwayIsDroppedAndNotTakenForCollinearity() {
        Job job = Jobs.read(folder, Jobs.fit(folder, 1, "loss = logistic, target = flag"));
        Assignment warm = Assignment.of(
                job,
                Deployment.oneJvm(),
                Jobs.assign(job, Deployment.oneJvm()).locals(),
                job.solver().with(new Start.Warm(List.of("b"), new double[] {1000})),
                null);
        Trace trace = new Simulation(List.of(warm), 0).run();
        assertThat(trace.warnings).anyMatch(text -> text.contains("warm start is worse"));
        assertPooled(job, trace.outcome());
    }

    @Test
    void aRestartSurvivesACheckpointAtAnyRound() throws IOException {
        String text = outliers(0) + "network.type = ring";
        RunOutcome whole = Jobs.runCalmly(Jobs.read(folder, text)).outcome();
        MemoryStore disk = new MemoryStore();
        RunOutcome resumed = null;
        for (int limit = 1; limit <= 16; limit++) {
            Job job = Jobs.read(folder, text, "solver.max-rounds=" + (limit < 16 ? limit : 300));
            Simulation simulation = new Simulation(Jobs.spread(job, 1), 0);
            simulation.machines.get(0).store = disk;
            resumed = simulation.run().outcome();
        }
        assertThat(resumed.rounds()).isEqualTo(whole.rounds());
        assertThat(resumed.solution()).isEqualTo(whole.solution());
    }

    private String outliers(long seed) throws IOException {
        Random random = new Random(seed);
        return fit("loss = huber, huber-threshold = 1.345", row -> {
            double a = random.nextGaussian();
            double b = random.nextGaussian();
            return a + "," + b + "," + (random.nextInt(20) == 0 ? 999_999 : 2 * a - b + random.nextGaussian());
        });
    }

    private String fit(String model, IntFunction<String> row) throws IOException {
        Files.writeString(
                folder.resolve("rows.csv"),
                IntStream.range(0, 200).mapToObj(row).collect(Collectors.joining("\n", "a,b,y\n", "\n")));
        return "data { file = rows.csv, agents = 4 }\nmodel { target = y, " + model + " }\n";
    }

    private static void assertPooled(Job job, RunOutcome outcome) {
        PooledProblem whole = PooledProblem.of(job, plugin -> null);
        double[] pooled =
                whole.formulation().scaling().toUser(whole.analyse(job.solver()).minimizer());
        assertThat(outcome.status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(Vectors.distance(outcome.solution(), pooled)).isLessThanOrEqualTo(1e-8 * Vectors.norm(pooled));
    }
}
