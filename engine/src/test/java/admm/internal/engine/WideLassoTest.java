package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.RateFile;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A screened lasso is optimal in all its columns, by conditions that are worked out here from the rows. */
class WideLassoTest {
    static final DoubleBinaryOperator SQUARES = (predictor, y) -> predictor - y;
    private static final String LASSO = "model { loss = least-squares, l1 = 14 }\n";

    @TempDir
    Path folder;

    static WideRows linear(int rows, int columns) {
        return WideRows.draw(rows, columns, (predictor, random) -> predictor + 0.5 * random.nextGaussian());
    }

    static int unknownsOfRounds(Trace run) {
        assertThat(run.outcome().status()).isEqualTo(RunStatus.CONVERGED);
        return run.state.planned().orElseThrow().problem().formulation().dimension();
    }

    private double[] solveScreened(String text) {
        Trace run = Jobs.runCalmly(Jobs.read(folder, text));
        assertThat(unknownsOfRounds(run)).isLessThan(50);
        assertThat(run.outcome().prediction()).isNotNull();
        return run.outcome().solution();
    }

    @Test
    void aFeatureThatTheFirstGradientHidesIsFound() throws IOException {
        WideRows rows = linear(60, 1100);
        // The last column is made orthogonal to the target, but takes the noise out of the first.
        Random random = new Random(2);
        double[] noise = random.doubles(60, -3, 3).toArray();
        double mean = Arrays.stream(rows.y()).average().orElseThrow();
        double along = 0;
        double squares = 0;
        for (int i = 0; i < 60; i++) {
            along += noise[i] * (rows.y()[i] - mean);
            squares += (rows.y()[i] - mean) * (rows.y()[i] - mean);
        }
        for (int i = 0; i < 60; i++) {
            rows.x()[i][1099] = noise[i] - along / squares * (rows.y()[i] - mean);
            rows.x()[i][0] = 2 * rows.y()[i] + rows.x()[i][1099];
        }
        double[] start = new double[1101];
        start[0] = mean;
        assertThat(rows.gradient(start, SQUARES)[1100]).isCloseTo(0, within(1e-9));

        double[] solution = solveScreened(rows.writeCsv(folder) + LASSO);

        assertThat(solution[1100]).isLessThan(-0.1);
        rows.assertOptimal(solution, SQUARES, 14);
    }

    @Test
    void anElasticNetKeepsItsSparedTermsAndBoundsOnARing() throws IOException {
        WideRows rows = WideRows.draw(
                80, 150, (predictor, random) -> random.nextDouble() < 1 / (1 + Math.exp(-2 * predictor)) ? 1 : 0);

        double[] solution = solveScreened(rows.writeCsv(folder) + """
                model { loss = logistic, l1 = 7, l2 = 2, unpenalised = [x100], lower { x4 = 0, x120 = 0.25 } }
                network.type = ring
                """);

        rows.assertOptimal(
                solution,
                (predictor, y) -> 1 / (1 + Math.exp(-predictor)) - y,
                k -> k == 100 ? 0 : 1,
                7,
                2,
                k -> k == 4 ? 0 : k == 120 ? 0.25 : Double.NEGATIVE_INFINITY);
        assertThat(solution[100]).isNotZero();
        assertThat(solution[120]).isEqualTo(0.25);
    }

    @Test
    void sparseCountsAreScreenedToo() throws IOException {
        WideRows rows = WideRows.draw(
                80, 150, (predictor, random) -> Math.floor(Math.exp(1 + predictor) + random.nextDouble()));
        for (double[] row : rows.x()) {
            Arrays.setAll(row, j -> Math.abs(row[j]) < 1 ? 0 : row[j]);
        }

        double[] solution = solveScreened(rows.writeLibsvm(folder) + "model { loss = poisson, l1 = 60 }");

        rows.assertOptimal(solution, (predictor, y) -> Math.exp(predictor) - y, 60);
    }

    @Test
    void aPenaltyThatLeavesNoFeatureGivesTheMean() throws IOException {
        WideRows rows = linear(20, 120);

        double[] solution = solveScreened(rows.writeCsv(folder) + "model { loss = least-squares, l1 = 1000 }");

        rows.assertOptimal(solution, SQUARES, 1000);
    }

    @Test
    void theOfflineRateIsThatOfTheScreenedRounds() throws IOException {
        Job job = Jobs.read(folder, linear(60, 150).writeCsv(folder) + LASSO);
        PooledProblem pooled = PooledProblem.of(job, plugin -> {
            throw new AssertionError(plugin);
        });

        assertThat(pooled.analyse(job.solver()).penalties().rate().alpha())
                .isCloseTo(Jobs.runCalmly(job).outcome().prediction().alpha(), within(0.02));
    }

    @Test
    void aWeakPenaltyOnColumnsThatAllPullIsScreenedToo() throws IOException {
        WideRows rows = WideRows.draw(60, 160, (predictor, random) -> 0.0);
        Random random = new Random(3);
        for (int i = 0; i < 60; i++) {
            double common = random.nextGaussian();
            double[] row = rows.x()[i];
            Arrays.setAll(row, j -> common + 0.2 * random.nextGaussian());
            rows.y()[i] = random.nextDouble() < 1 / (1 + Math.exp(-2 * common)) ? 1 : 0;
        }

        double[] solution = solveScreened(rows.writeCsv(folder) + "model { loss = logistic, l1 = 0.05 }");

        rows.assertOptimal(solution, (predictor, y) -> 1 / (1 + Math.exp(-predictor)) - y, 0.05);
    }

    @Test
    void aFeatureThatIsLeftOutHasNoMultiplier() throws IOException {
        Trace run = Jobs.runCalmly(Jobs.read(folder, linear(60, 150).writeCsv(folder) + LASSO));
        int unknowns = unknownsOfRounds(run);

        double[] multiplier = run.state.planned().orElseThrow().problem().multiplierForUser(1, new double[unknowns]);

        assertThat(Arrays.stream(multiplier).filter(Double::isNaN)).hasSize(151 - unknowns);
    }

    /** A file of the first release has no word of a screen. */
    @Test
    void aRateFileIsHeldAgainstTheRoundsThatItWasMadeFor() throws IOException {
        Job job = Jobs.read(folder, linear(200, 110).writeCsv(folder) + "model { loss = least-squares, l1 = 40 }");
        PooledProblem pooled = PooledProblem.of(job, plugin -> null);
        String screened =
                RateFile.document(job, pooled, pooled.analyse(job.solver())).toString();

        assertThat(unknownsUnder(screened, job)).isLessThan(50);
        assertThat(unknownsUnder(screened.replaceFirst("\"screened\" *: *true,", ""), job))
                .isEqualTo(111);
    }

    private int unknownsUnder(String rateFile, Job job) throws IOException {
        RateFile rate = RateFile.read(Files.writeString(folder.resolve("rate.json"), rateFile), job);
        LocalProblems locals = LocalProblems.read(job, Deployment.oneJvm(), plugin -> null);
        return unknownsOfRounds(
                Jobs.runActors(Assignment.of(job, Deployment.oneJvm(), locals, rate.options(), rate.rate())));
    }

    @Test
    void neitherNodesNorCrashesNorAResumeChangeABit() throws IOException {
        String text = linear(60, 150).writeCsv(folder) + LASSO + "run.checkpoint-every = 0s\n";
        Job job = Jobs.read(folder, text);
        Trace calm = Jobs.runCalmly(job);

        Simulation faulty = new Simulation(Jobs.spread(job, 3), 1);
        faulty.loss = 0.1;
        faulty.faultSteps.add(150);
        faulty.faultSteps.add(900);
        assertThat(faulty.run().bits()).isEqualTo(calm.bits());

        MemoryStore disk = new MemoryStore();
        Job cut = Jobs.read(folder, text, "solver.max-rounds=7");
        assertThat(Jobs.runActors(Jobs.assign(cut, Deployment.oneJvm()), disk)
                        .outcome()
                        .solution())
                .hasSize(151);
        Trace resumed = Jobs.runActors(Jobs.assign(job, Deployment.oneJvm()), disk);
        assertThat(resumed.starts).containsExactly(7);
        assertThat(resumed.outcome().rounds()).isEqualTo(calm.outcome().rounds());
        assertThat(resumed.outcome().solution()).isEqualTo(calm.outcome().solution());
    }
}
