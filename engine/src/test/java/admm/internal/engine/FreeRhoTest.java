package admm.internal.engine;

import static admm.internal.engine.HessianFreeStoppingTest.run;
import static org.assertj.core.api.Assertions.assertThat;

import admm.api.ProxCost;
import admm.internal.core.linalg.Vectors;
import admm.internal.engine.Polytope.HalfSpace;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** solver.rho = auto without Hessians, against a grid of fixed values. */
class FreeRhoTest {
    private static final int ALLOWED_RATIO = 3;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noFixedRhoIsThreeTimesAsFastOnARandomPolytope(int seed) {
        List<ProxCost> costs =
                Polytope.draw(new Random(new SplittableRandom(seed).nextLong()), seed % 3 == 0 ? 0.05 : 1);
        String network = "network.type=" + (seed % 4 == 3 ? "ring" : "centralized");
        RunOutcome free = run(costs, network).outcome();
        assertThat(free.status()).isEqualTo(RunStatus.CONVERGED);
        assertNoFixedRhoIsFarFaster(costs, network, free);
        for (ProxCost cost : costs.subList(1, costs.size())) {
            assertThat(Vectors.distance(cost.prox(free.solution().clone(), 1), free.solution()))
                    .isLessThan(1e-8);
        }
    }

    @Test
    void aNarrowWedgeIsSolvedAndNoEstimateStraysFar() {
        List<ProxCost> wedge = Polytope.wedge(0.01);
        RunOutcome free = run(wedge).outcome();
        assertThat(free.status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(Vectors.distance(free.solution(), new double[] {100, 0})).isLessThan(1e-6);
        assertNoFixedRhoIsFarFaster(wedge, "network.type=centralized", free);
        for (int rounds = 10; rounds < free.rounds(); rounds *= 2) {
            assertThat(Vectors.norm(
                            run(wedge, "solver.max-rounds=" + rounds).outcome().solution()))
                    .isLessThan(300);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-9})
    void aWedgeThatIsTooNarrowToFinishIsNotCalledInfeasible(double slope) {
        Finished finished = run(Polytope.wedge(slope), "solver.max-rounds=5000").finished;
        assertThat(finished.status()).isEqualTo(RunStatus.MAX_ROUNDS);
        assertThat(finished.ending().message()).doesNotContain("no common point");
        assertThat(Vectors.norm(finished.outcome().solution())).isLessThan(3 / slope);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPolytopeWithNoPointIsNamed(int seed) {
        List<ProxCost> costs = Polytope.draw(new Random(new SplittableRandom(seed).nextLong()), 1);
        HalfSpace first = (HalfSpace) costs.get(1);
        costs.add(new HalfSpace(
                -first.bound() - 0.5,
                Arrays.stream(first.normal()).map(entry -> -entry).toArray()));
        Finished finished = run(costs).finished;
        assertThat(finished.status()).isEqualTo(RunStatus.DIVERGED);
        assertThat(finished.ending().message()).contains("no common point");
    }

    /** The grid has three values in each decade from 0.001 to 10,000. */
    private static void assertNoFixedRhoIsFarFaster(List<ProxCost> costs, String network, RunOutcome free) {
        for (int step = -9; step <= 12; step++) {
            String rho = "solver.rho=" + StrictMath.pow(10, step / 3.0);
            RunOutcome fixed = run(costs, network, rho, "solver.max-rounds=" + free.rounds() / ALLOWED_RATIO)
                    .outcome();
            assertThat(fixed.status()).as(rho).isNotEqualTo(RunStatus.CONVERGED);
        }
    }
}
