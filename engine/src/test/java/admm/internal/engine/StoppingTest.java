package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.ConvexCost;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.event.Verdict;
import admm.internal.protocol.problem.LocalCost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run says converged only when it is, and always comes to an end. */
class StoppingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "logistic, flag, 0, false",
        "poisson, count, 0, false",
        "least-squares, real, 0, false",
        "huber, real, 0, false",
        "logistic, flag, 4, false",
        "least-squares, real, 0, true"
    })
    void everyAgentEndsWithinTheToleranceOfThePooledFit(String loss, String target, double l1, boolean bounded)
            throws IOException {
        String model = "loss = " + loss + ", target = " + target + ", l1 = " + l1
                + (bounded ? ", lower = 0, upper = 0.3" : "");
        PooledOracle oracle = PooledOracle.of(
                loss, target, l1, bounded ? 0 : Double.NEGATIVE_INFINITY, bounded ? 0.3 : Double.POSITIVE_INFINITY);
        for (int seed = 0; seed < 6; seed++) {
            double tolerance = seed % 2 == 0 ? 1e-4 : 1e-9;
            Job job = Jobs.read(
                    folder,
                    Jobs.fit(folder, seed, model),
                    "solver.tolerance=" + tolerance,
                    "network.type=" + List.of("centralized", "ring", "path").get(seed % 3));
            double[] pooled = oracle.fit(folder.resolve("rows.csv"));
            Trace trace = Jobs.runCalmly(job);
            assertThat(trace.warnings).noneMatch(text -> text.contains("unreliable"));
            RunOutcome outcome = trace.outcome();
            assertThat(outcome.status()).isEqualTo(RunStatus.CONVERGED);
            assertThat(outcome.estimates())
                    .allSatisfy(x -> assertThat(Vectors.distance(x, pooled))
                            .isLessThanOrEqualTo(tolerance * Vectors.norm(pooled)));
        }
    }

    @ParameterizedTest
    @CsvSource({"centralized, 1", "ring, 1", "path, -1"})
    void aLassoWhoseMinimizersTieReturnsOneWithAWarning(String network, int sign) throws IOException {
        Function<Random, double[]> draw = row -> {
            double a = row.nextGaussian();
            return new double[] {a, 3 + a + row.nextGaussian()};
        };
        Job tied = tableJob("l1 = 2", draw.andThen(row -> row[0] + "," + sign * row[0] + "," + row[1]));
        Trace trace = Jobs.runCalmly(JobReader.read(tied.file(), List.of("network.type=" + network)));

        // Both columns together are the lasso of one, which is a soft threshold.
        Random random = new Random(1);
        List<double[]> rows =
                Stream.generate(() -> draw.apply(random)).limit(60).toList();
        double mean = rows.stream().mapToDouble(row -> row[0]).average().orElseThrow();
        double slope =
                (rows.stream().mapToDouble(row -> (row[0] - mean) * row[1]).sum() - 2)
                        / rows.stream()
                                .mapToDouble(row -> (row[0] - mean) * (row[0] - mean))
                                .sum();
        double[] x = trace.outcome().solution();
        assertThat(trace.outcome().status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(x[1] + sign * x[2]).isCloseTo(slope, within(1e-7));
        assertThat(Math.abs(x[1]) + Math.abs(x[2])).isCloseTo(slope, within(1e-7));
        assertThat(trace.warnings)
                .anyMatch(text -> text.contains("tie") && text.contains("'b' depends linearly on 'a'"));
        assertThat(trace.outcome().prediction()).isNull();
        assertThatThrownBy(() -> PooledProblem.of(tied, plugin -> null).analyse(tied.solver()))
                .hasMessageContaining("no unique minimizer");
    }

    @Test
    void columnsThatAlmostTieAreFollowedToTheirOneMinimizer() throws IOException {
        Trace trace = Jobs.runCalmly(tableJob("l1 = 2", row -> {
            double a = row.nextGaussian();
            return a + "," + 1.001 * a + "," + (a + row.nextGaussian());
        }));
        assertThat(trace.outcome().status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(trace.outcome().solution()[1]).isZero();
        assertThat(trace.warnings).noneMatch(text -> text.contains("tie"));
    }

    @Test
    void aLassoThatRestsUnderAHugeRhoIsNotTakenForTied() throws IOException {
        // Only a is active at the minimizer, which is unique. At the start, both columns are eager to enter.
        Job job = tableJob("l1 = 2", row -> {
            double a = row.nextGaussian();
            return a + "," + a / 2 + "," + (5 + a + row.nextGaussian());
        });
        assertThat(Jobs.runCalmly(job).outcome().status()).isEqualTo(RunStatus.CONVERGED);
        Job stuck = JobReader.read(job.file(), List.of("solver.rho=1e14", "solver.max-rounds=50"));
        assertThat(Jobs.runCalmly(stuck).outcome().status()).isEqualTo(RunStatus.MAX_ROUNDS);
    }

    @Test
    void theTestsOfAnExactFitAreCalledUnreliable() throws IOException {
        Trace trace = Jobs.runCalmly(tableJob("l1 = 0", row -> {
            int a = row.nextInt(100);
            return a + "," + row.nextGaussian() + "," + (3 * a + 1);
        }));
        assertThat(trace.outcome().status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(trace.warnings).anyMatch(text -> text.contains("p-values and intervals are unreliable"));
    }

    private Job tableJob(String penalty, Function<Random, String> row) throws IOException {
        Random random = new Random(1);
        Files.write(
                folder.resolve("rows.csv"),
                Stream.concat(
                                Stream.of("a,b,y"),
                                Stream.generate(() -> row.apply(random)).limit(60))
                        .toList());
        return Jobs.read(
                folder,
                "data { file = rows.csv, agents = 3 }\nmodel { loss = least-squares, target = y, " + penalty + " }");
    }

    @Test
    void tinyStepsUnderAHugeRhoAreNotTakenForConvergence() {
        Trace trace = Jobs.runCalmly(Jobs.read(folder, Jobs.OVERLAPPING, "solver.rho=1e12", "solver.max-rounds=500"));
        assertThat(trace.outcome().status()).isEqualTo(RunStatus.MAX_ROUNDS);
        assertThat(trace.warnings).anyMatch(text -> text.contains("solver.rho = auto would take"));
    }

    @ParameterizedTest
    @CsvSource({"-1, 1, 0", "1e-12, 3e-12, 2e-12", "1e100, 3e100, 2e100"})
    void theErrorIsRelativeUnlessTheSolutionIsZero(double left, double right, double solution) {
        String text =
                "costs = [{ type = quadratic, hessian = 1, center = %s }, { type = quadratic, hessian = 1, center = %s }]"
                        .formatted(left, right);
        RunOutcome outcome =
                Jobs.runCalmly(Jobs.read(folder, text, "solver.rho=3")).outcome();
        assertThat(outcome.status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(outcome.solution()[0]).isCloseTo(solution, within(1e-8 * (solution == 0 ? 1 : solution)));
    }

    @Test
    void aToleranceBelowRoundingStalls() {
        String text =
                "costs = [{ type = quadratic, hessian = 1, center = 1e6 }, { type = quadratic, hessian = 3, center = -333333.3 }, { type = quadratic, hessian = 7, center = 0.01 }]";
        RunOutcome outcome = Jobs.runCalmly(Jobs.read(folder, text, "solver.tolerance=1e-14"))
                .outcome();
        assertThat(outcome.status()).isEqualTo(RunStatus.STALLED);
        assertThat(outcome.rounds()).isLessThan(1000);
    }

    @Test
    void theObservedRateMatchesTheOfflineOne() {
        RunOutcome outcome = Jobs.runCalmly(Jobs.read(folder, Jobs.OVERLAPPING, "solver.tolerance=1e-11"))
                .outcome();
        assertThat(outcome.prediction().offline()).isTrue();
        assertThat(outcome.verdict()).isEqualTo(Verdict.MATCHES);
    }

    @Test
    void anAgentThatThrowsEndsTheRunAndIsNamed() {
        Job job = Jobs.read(folder, Jobs.OVERLAPPING);
        Assignment assignment = Jobs.assign(job, Deployment.oneJvm());
        ConvexCost broken = (ConvexCost) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ConvexCost.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "dimension" -> 1;
                    case "knowledge" -> ConvexCost.Knowledge.HESSIAN;
                    default -> throw new IllegalStateException("broken on purpose");
                });
        assignment.locals().own().put("4", new LocalCost(broken, ""));
        Finished finished = Jobs.runActors(assignment).finished;
        assertThat(finished.status()).isEqualTo(RunStatus.FAILED);
        assertThat(finished.ending().message()).contains("Agent 4", "broken on purpose");
    }
}
