package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Vectors;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** solver.method = newton gives the pooled fit in few round trips, also from where full steps would fail. */
class NewtonTest {
    private static final String NEWTON = "solver.method=newton";
    private static final int SEEDS = Integer.getInteger("admm.seeds", 2);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"logistic, flag, 6", "poisson, count, 6", "least-squares, real, 1"})
    void itEndsAtThePooledFitWithThreeExchanges(String loss, String target, int mostRounds) throws IOException {
        PooledOracle oracle = PooledOracle.of(loss, target, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int seed = 0; seed < SEEDS; seed++) {
            Job job = Jobs.read(folder, Jobs.fit(folder, seed, "loss = " + loss + ", target = " + target), NEWTON);
            double[] pooled = oracle.fit(folder.resolve("rows.csv"));

            RunOutcome outcome = Jobs.runCalmly(job).outcome();

            assertThat(outcome.status()).isEqualTo(RunStatus.CONVERGED);
            assertThat(outcome.estimates()).allMatch(x -> Vectors.distance(x, pooled) <= 1e-8 * Vectors.norm(pooled));
            assertThat(outcome.rounds()).isLessThanOrEqualTo(mostRounds);
            assertThat(outcome.exchanges()).isEqualTo(3);
        }
    }

    private String table(int seed, String model, Function<Random, String> row) throws IOException {
        Random random = new Random(seed);
        Files.write(
                folder.resolve("rows.csv"),
                Stream.concat(
                                Stream.of("a,b,y"),
                                Stream.generate(() -> row.apply(random)).limit(600))
                        .toList());
        return "data { file = rows.csv, agents = 4 }\nmodel { target = y, " + model + " }";
    }

    /** A rare group has a thousand times the others' mean, so the first full step overshoots by far. */
    private static String overshooting(Random row) {
        boolean rare = row.nextInt(100) == 0;
        double b = row.nextGaussian();
        return (rare ? 1 : 0) + "," + b + "," + (1 + Math.round((rare ? 3e3 : 3) * Math.exp(b) * row.nextDouble()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"poisson", "gamma", "negative-binomial"})
    void whereFullStepsOvershootItStillAgreesWithTheTunedMethod(String loss) throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            String text = table(seed, "loss = " + loss, NewtonTest::overshooting);
            double[] tuned = Jobs.runCalmly(Jobs.read(folder, text)).outcome().solution();

            RunOutcome outcome = Jobs.runCalmly(Jobs.read(folder, text, NEWTON)).outcome();

            assertThat(outcome.rounds() + outcome.exchanges())
                    .as("θ's search included")
                    .isLessThan(80);
            assertThat(outcome.status()).isEqualTo(RunStatus.CONVERGED);
            assertThat(Vectors.distance(outcome.solution(), tuned)).isLessThan(2e-8 * Vectors.norm(tuned));
        }
    }

    @Test
    void separableClassesAreRefusedOrSkippedAsEver() throws IOException {
        String text = table(1, "loss = logistic", row -> {
            int flag = row.nextInt(20) / 19;
            return flag + "," + row.nextGaussian() + "," + (flag == 1 ? 0 : row.nextInt(2));
        });
        assertThat(Jobs.runCalmly(Jobs.read(folder, text, NEWTON))
                        .finished
                        .ending()
                        .message())
                .contains("'a'", "separa");

        String skip = "model.unidentified=skip";
        double[] tuned = Jobs.runCalmly(Jobs.read(folder, text, skip)).outcome().solution();
        RunOutcome skipped =
                Jobs.runCalmly(Jobs.read(folder, text, skip, NEWTON)).outcome();
        assertThat(skipped.status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(Math.abs(skipped.solution()[2] - tuned[2])).isLessThan(1e-7);
    }

    @Test
    void aToleranceBelowRoundingEndsSoon() {
        String text = Jobs.fit(folder, 1, "loss = logistic, target = flag");

        RunOutcome outcome = Jobs.runCalmly(Jobs.read(folder, text, NEWTON, "solver.tolerance=1e-18"))
                .outcome();

        assertThat(outcome.status()).isEqualTo(RunStatus.STALLED);
        assertThat(outcome.rounds()).isLessThan(50);
    }

    @Test
    void faultsChangeNoBitOfFullOrDampedSteps() throws IOException {
        String text = table(0, "loss = poisson", NewtonTest::overshooting);
        Job job = Jobs.read(folder, text, NEWTON, "run.checkpoint-every=0s");
        Trace actors = Jobs.runActors(Jobs.assign(job, Deployment.oneJvm()));
        assertThat(actors.outcome().exchanges())
                .as("with one to begin the damped steps")
                .isGreaterThan(3);
        Simulation calm = new Simulation(Jobs.spread(job, 3), 0);
        assertThat(calm.run().bits()).isEqualTo(actors.bits());

        long recoveries = 0;
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            Simulation simulation = new Simulation(Jobs.spread(job, 3), seed);
            simulation.loss = 0.1;
            new Random(seed).ints(4, 1, 2 * calm.steps).forEach(simulation.faultSteps::add);

            assertThat(simulation.run().bits()).as("seed " + seed).isEqualTo(actors.bits());
            recoveries +=
                    simulation.trace.starts.stream().filter(round -> round > 0).count();
        }
        assertThat(recoveries).as("recoveries from a checkpoint").isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "network.type=ring, on a centralized network",
        "network.averaging=gossip, the coordinator averages",
        "solver.rho=2, nothing to tune",
        "solver.stop=residuals, always knows its error",
        "model.l1=1, needs a smooth objective",
        "model.loss=huber, needs a smooth objective",
        "model.l2=1, have no α"
    })
    void whatItCannotDoIsRefused(String override, String reason) {
        String text = Jobs.fit(folder, 1, "loss = least-squares, target = real");
        assertThatThrownBy(() -> {
                    Job job = Jobs.read(folder, text, NEWTON, override);
                    PooledProblem.of(job, plugin -> null).analyse(job.solver());
                })
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
