package admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.api.Costs.Cosh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ProblemTest {
    private static final List<Cosh> COSTS = Cosh.at(1, 2, 3, 6, 4, 2);
    private static final Problem ENDLESS =
            Problem.ofCosts(COSTS).set("solver.rho", 1e9).set("solver.max-rounds", 1e7);

    @ParameterizedTest
    @ValueSource(strings = {"paper", "tuned"})
    void aRunReachesTheMinimizerAtTheRateThatWasPredicted(String method) {
        Problem problem = Problem.ofCosts(COSTS)
                .on(Network.ring())
                .set("solver.method", method)
                .set("solver.rho", 20)
                .tolerance(1e-10);
        List<Progress> heard = new ArrayList<>();

        Rate rate = problem.rate();
        Result result = problem.start(heard::add).await();

        assertThat(result.solution()[0]).isCloseTo(Cosh.minimizer(COSTS), within(4e-10));
        assertThat(result.predictedRate().orElseThrow()).isCloseTo(rate.alpha(), within(0.01));
        assertThat(Math.log(result.observedRate().orElseThrow()))
                .isCloseTo(Math.log(rate.alpha()), withinPercentage(10));
        assertThat(heard).extracting(Progress::round).isSorted().endsWith(result.rounds());
    }

    @Test
    void aSeedMayBeAnyKindOfWholeNumber() {
        Problem random = Problem.ofCosts(COSTS)
                .set("solver.start", "random")
                .set("solver.rho", 20)
                .tolerance(1e-3);
        double[] written = random.set("solver.seed", "7").solve().solution();
        long beyondDoubles = (1L << 53) + 1;

        assertThat(random.set("solver.seed", 7).solve().solution()).isEqualTo(written);
        assertThat(random.set("solver.seed", 7.0).solve().solution()).isEqualTo(written);
        assertThat(random.set("solver.seed", beyondDoubles).solve().solution())
                .isEqualTo(random.set("solver.seed", "9007199254740993").solve().solution())
                .isNotEqualTo(written);
        assertThatThrownBy(() -> random.set("solver.seed", 7.5).solve()).hasMessageContaining("whole number");
    }

    @Test
    void aRefusalKeepsItsPathAndNamesNoFlag(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.txt"), "");

        assertThatThrownBy(() -> Problem.ofJob(Path.of("..", "absent.conf")).solve())
                .hasMessageContaining(Path.of("..", "absent.conf").toString());
        assertThatThrownBy(() -> Problem.ofCosts(COSTS).recordingTo(folder).solve())
                .hasMessageEndingWith("Name a new folder.");
    }

    @Test
    void aNetworkReplacesAGridWithItsColumns() {
        Problem problem = Problem.ofCosts(COSTS);

        assertThat(problem.on(Network.grid(2)).on(Network.ring()).rate().alpha())
                .isEqualTo(problem.on(Network.ring()).rate().alpha());
    }

    @Test
    void theRateOfEqualCentralizedCostsIsThePapersClosedForm() {
        Problem problem = Problem.ofCosts(Cosh.at(2, 2, 2));

        assertThat(problem.set("solver.rho", 3).rate().alpha()).isCloseTo(0.75, within(1e-12));
        assertThat(problem.on(Network.clusters(new int[] {1, 2, 3})).rate().alpha())
                .isCloseTo(0.5, within(1e-3));
    }

    @Test
    void rowsInMemoryGiveTheFitOfTheSameFile(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("a,b,y\n");
        List<Rows> sites = new ArrayList<>();
        for (int site = 0; site < 3; site++) {
            double[][] x =
                    Stream.generate(() -> random.doubles(2).toArray()).limit(30).toArray(double[][]::new);
            double[] y = Arrays.stream(x)
                    .mapToDouble(row -> row[0] > random.nextDouble() ? 1 : 0)
                    .toArray();
            IntStream.range(0, 30).forEach(i -> table.append(x[i][0] + "," + x[i][1] + "," + y[i] + "\n"));
            sites.add(Rows.of(x, y));
        }
        Files.writeString(folder.resolve("rows.csv"), table);
        Path job = Files.writeString(
                folder.resolve("job.conf"),
                "data { file = rows.csv, agents = 3 }, model { loss = logistic, target = y, l2 = 0.5 }");

        Result fit = Problem.ofRows("logistic", List.of("a", "b"), sites)
                .set("model.l2", 0.5)
                .solve();

        assertThat(fit.names()).containsExactly("(intercept)", "a", "b");
        assertThat(fit.solution())
                .containsExactly(Problem.ofJob(job)
                        .recordingTo(folder.resolve("run"))
                        .solve()
                        .solution());
        assertThat(folder.resolve("run/result.json")).content().contains("converged");
    }

    @Test
    void badInputIsRefusedBeforeAnyRun() {
        Rows rows = Rows.of(new double[][] {{1}, {2}}, new double[] {0, 2});
        Problem fit = Problem.ofRows("poisson", List.of("a"), List.of(rows, rows));
        Map<String, Problem> problems = Map.of(
                "solver.rho is", Problem.ofCosts(COSTS).set("solver.rho", -1),
                "there is no key 'solver.roh'", Problem.ofCosts(COSTS).set("solver.roh", 1),
                "A problem needs at least 2 agents", Problem.ofCosts(Cosh.at(1)),
                "'model.weight=a' applies only", fit.set("model.weight", "a"),
                "Agent 1: target[1] is 2.0", Problem.ofRows("logistic", List.of("a"), List.of(rows, rows)),
                "Agent 1 has 1 features, but 2", Problem.ofRows("huber", List.of("a", "b"), List.of(rows, rows)));

        problems.forEach((words, problem) -> assertThatThrownBy(() -> problem.start(progress -> {}))
                .isInstanceOf(AdmmException.class)
                .hasMessageStartingWith(words));
        assertThatThrownBy(() -> Rows.of(new double[][] {{Double.NaN}}, new double[1]))
                .hasMessageContaining("features[0]");
    }

    @Test
    void aCancelledRunKeepsItsEstimatesAndLeavesNoThread() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        CountDownLatch underway = new CountDownLatch(1);

        Run run = ENDLESS.start(progress -> underway.countDown());
        underway.await();
        run.cancel();
        Result result = run.await();

        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(result.estimates()).hasSize(COSTS.size());
        assertThatThrownBy(result::solution).hasMessageContaining("Interrupted").hasMessageNotContaining("--resume");
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread)) {
                thread.join(30_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
    }

    @Test
    void anInterruptCancelsTheRunAndIsKept() {
        Run run = ENDLESS.start(progress -> {});
        Thread.currentThread().interrupt();

        assertThat(run.await().status()).isEqualTo(Status.CANCELLED);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aListenerThatThrowsFailsTheRun() {
        RuntimeException own = new IllegalStateException("on purpose");

        assertThatThrownBy(() -> ENDLESS.start(progress -> {
                            throw own;
                        })
                        .await())
                .isInstanceOf(AdmmException.class)
                .hasCause(own);
    }

    @Test
    void noPublicSignatureShowsAnotherPackageThanTheJdks() throws IOException, ClassNotFoundException {
        List<String> signatures = new ArrayList<>();
        try (Stream<Path> sources = Files.list(Path.of("src/main/java/admm/api"))) {
            for (String name : sources.map(file -> file.getFileName().toString().replace(".java", ""))
                    .filter(name -> !name.contains("-"))
                    .toList()) {
                Class<?> type = Class.forName("admm.api." + name);
                if (java.lang.reflect.Modifier.isPublic(type.getModifiers())) {
                    Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors()))
                            .forEach(member -> signatures.add(member.toGenericString()));
                }
            }
        }
        assertThat(signatures)
                .isNotEmpty()
                .noneMatch(signature -> signature.matches(".*(admm\\.internal|akka|typesafe|scala)\\..*"));
    }
}
