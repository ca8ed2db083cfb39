package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.api.Guarded;
import admm.api.ProxCost;
import admm.internal.core.linalg.Vectors;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.problem.LocalCost;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs whose costs have no Hessians converge to the right answer, or say why not. */
class HessianFreeStoppingTest {
    private static final List<String> NETWORKS = List.of("centralized", "ring", "path");
    private static final int SEEDS = Integer.getInteger("seeds", 3);

    private record OnLine(DoubleUnaryOperator function, DoubleBinaryOperator step) implements ProxCost {
        static OnLine distanceTo(double center) {
            return new OnLine(
                    x -> Math.abs(x - center), (a, rho) -> Math.max(a - 1 / rho, Math.min(a + 1 / rho, center)));
        }

        static OnLine slopeOn(double slope, double lower, double upper) {
            return new OnLine(x -> slope * x, (a, rho) -> Math.max(lower, Math.min(upper, a - slope / rho)));
        }

        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return function.applyAsDouble(x[0]);
        }

        @Override
        public double[] prox(double[] anchor, double penalty) {
            return new double[] {step.applyAsDouble(anchor[0], penalty)};
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1e-6, 1", "1e6, 1", "1e-13, 1", "1e-20, 1", "1e20, 1", "1, 1e-2"})
    void aFreeRhoFindsTheScaleOfTheCosts(double scale, double spread) {
        sweep(scale, spread, true);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 1e-11, 1e6})
    void aSlowDirectionIsNotHiddenByAFastOne(double spread) {
        sweep(1, spread, false, "solver.max-rounds=600");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-30", "1e-12", "1e-4", "1e4", "1e12", "1e13", "1e14", "1e15", "1e17", "1e30"})
    void aBadRhoIsNotTakenForConvergence(String rho) {
        sweep(1, 1, false, "solver.max-rounds=300", "solver.rho=" + rho);
    }

    private static void sweep(double scale, double spread, boolean mustConverge, String... settings) {
        for (int seed = 0; seed < SEEDS; seed++) {
            for (String kind : List.of("prox", "binding", "gradient")) {
                Random random = new Random(seed);
                List<BoxedQuadratic> costs =
                        BoxedQuadratic.draw(random, 2 + 2 * (seed % 7), scale, spread, kind.equals("binding"));
                double tolerance = seed % 2 == 0 ? 1e-8 : 1e-5;
                Trace trace = run(
                        kind.equals("gradient")
                                ? costs.stream().map(BoxedQuadratic::byGradient).toList()
                                : costs,
                        Stream.concat(
                                        Stream.of(settings),
                                        Stream.of(
                                                "network.type=" + NETWORKS.get(seed % 3),
                                                "solver.tolerance=" + tolerance,
                                                "solver.start=" + (seed % 4 == 1 ? "random" : "zero")))
                                .toArray(String[]::new));
                double[] minimizer = BoxedQuadratic.minimizer(costs);
                String label = kind + ", seed " + seed;
                if (mustConverge || trace.outcome().status() == RunStatus.CONVERGED) {
                    assertSolves(trace, minimizer, tolerance, label);
                } else {
                    assertAdmitsItsError(trace.outcome(), minimizer, label);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"centralized", "ring", "path"})
    void costsWithKinksReachTheMedian(String network) {
        for (int seed = 0; seed < SEEDS; seed++) {
            double[] centers =
                    new Random(seed).doubles(5 + 2 * (seed % 4), -100, 1000).toArray();
            Trace trace =
                    run(Arrays.stream(centers).mapToObj(OnLine::distanceTo).toList(), "network.type=" + network);
            Arrays.sort(centers);
            assertSolves(trace, new double[] {centers[centers.length / 2]}, 1e-8, "seed " + seed);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 3", "1e-9, 3", "-1, 5", "1, 0", "1, 4.999999"})
    void aLinearProgramEndsOnItsBound(double slope, double bound) {
        List<OnLine> costs = List.of(
                OnLine.slopeOn(3 * slope, -10, 5),
                OnLine.slopeOn(-slope, slope > 0 ? bound : 0, 20),
                OnLine.slopeOn(0, -7, 7));
        assertSolves(run(costs, "network.type=path"), new double[] {bound}, 1e-8, "");
    }

    @ParameterizedTest
    @CsvSource({"centralized, 1", "ring, 1", "path, 1e-5", "centralized, 1e6"})
    void constraintsWithNoCommonPointAreNamed(String network, double gap) {
        List<OnLine> costs = List.of(
                OnLine.slopeOn(1, 0, 1),
                OnLine.distanceTo(3),
                OnLine.distanceTo(-2),
                OnLine.slopeOn(1, 1 + gap, 2 + gap));

        Finished free = run(costs, "network.type=" + network).finished;
        Finished fixed = run(costs, "network.type=" + network, "solver.rho=1", "solver.max-rounds=1000").finished;

        assertThat(free.status()).isEqualTo(RunStatus.DIVERGED);
        assertThat(free.outcome().rounds()).isLessThan(5000);
        assertThat(free.ending().message()).contains("no common point");
        assertThat(fixed.status()).isEqualTo(RunStatus.MAX_ROUNDS);
        assertThat(fixed.ending().message()).contains("no common point", "solver.rho = auto");
    }

    @Test
    void aSumWithNoMinimumIsNamed() {
        double endless = Double.NEGATIVE_INFINITY;
        Finished finished = run(List.of(OnLine.slopeOn(2, endless, 1), OnLine.slopeOn(-1, endless, 3))).finished;

        assertThat(finished.status()).isEqualTo(RunStatus.DIVERGED);
        assertThat(finished.ending().message()).contains("has no minimum");
    }

    @ParameterizedTest
    @CsvSource({"1e-12, CONVERGED", "1e-8, STALLED"})
    void anInexactProxGetsAsFarAsItsNoiseAllows(double noise, RunStatus status) {
        List<OnLine> costs = DoubleStream.of(1, 2, 6)
                .mapToObj(center -> new OnLine(
                        x -> (x - center) * (x - center) / 2,
                        (a, rho) -> (center + rho * a) / (1 + rho) + noise * StrictMath.sin(1e15 * a + center)))
                .toList();

        RunOutcome outcome = run(costs).outcome();

        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.solution()[0]).isCloseTo(3, within(100 * noise));
    }

    @Test
    void crashesAndLostMessagesChangeNoBit() {
        List<BoxedQuadratic> costs = BoxedQuadratic.draw(new Random(1), 5, 1e4, 1, true);
        Job job = job(costs, "network.type=ring", "run.checkpoint-every=0s");
        Simulation rough = new Simulation(spread(job, costs, 3), 7);
        rough.loss = 0.05;
        rough.faultSteps.addAll(List.of(1500, 4000, 7000, 10_000));

        assertThat(rough.run().bits()).isEqualTo(run(costs, "network.type=ring").bits());
        assertThat(rough.trace.starts).anyMatch(round -> round > 0);
    }

    /** A run that stops short has used all its rounds, and states no smaller error than it has. */
    private static void assertAdmitsItsError(RunOutcome outcome, double[] minimizer, String label) {
        assertThat(outcome.status()).as(label).isEqualTo(RunStatus.MAX_ROUNDS);
        double error = Vectors.distance(outcome.solution(), minimizer) / Vectors.norm(minimizer);
        assertThat(outcome.error()).as(label).isGreaterThanOrEqualTo(error);
    }

    private static void assertSolves(Trace trace, double[] minimizer, double tolerance, String label) {
        assertThat(trace.finished.status())
                .as(label + ": " + trace.finished.ending().message())
                .isEqualTo(RunStatus.CONVERGED);
        double size = Vectors.norm(minimizer);
        for (double[] estimate : trace.outcome().estimates()) {
            assertThat(Vectors.distance(estimate, minimizer))
                    .as(label)
                    .isLessThanOrEqualTo(tolerance * (size == 0 ? 1 : size));
        }
    }

    static Trace run(List<? extends admm.api.Cost> costs, String... settings) {
        return new Simulation(spread(job(costs, settings), costs, 1), 0).run();
    }

    private static Job job(List<?> costs, String... settings) {
        return JobReader.parse(
                "costs { type = own, agents = " + costs.size() + " }", Path.of("job"), List.of(settings));
    }

    private static List<Assignment> spread(Job job, List<? extends admm.api.Cost> costs, int nodes) {
        List<Integer> ports = IntStream.range(0, nodes).boxed().toList();
        return ports.stream()
                .map(node -> Deployment.onLoopback(ports, node))
                .map(node -> Assignment.of(
                        job,
                        node,
                        LocalProblems.read(
                                job,
                                node,
                                spec -> new LocalCost(Guarded.of(costs.get(spec.agent() - 1), spec.agent()), "")),
                        job.solver(),
                        null))
                .toList();
    }
}
