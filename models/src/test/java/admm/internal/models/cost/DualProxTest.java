package admm.internal.models.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.NewtonProx;
import admm.internal.core.prox.ProxOptions;
import admm.internal.core.prox.ProxSolver;
import admm.internal.models.family.Family;
import admm.internal.models.family.Poisson;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract test would also pass if every step fell back on Newton's method, so these tell the two apart. */
class DualProxTest {

    private static final int ROWS = 25;
    private static final int WIDTH = 60;
    private static final ProxOptions OPTIONS = new ProxOptions(null, 0.2, true);

    @ParameterizedTest
    @MethodSource("admm.internal.models.family.FamilyTest#ofRows")
    void repeatedStepsReachTheExactProxAndItsValueWithoutNewton(Family family) {
        SyntheticRows rows = SyntheticRows.draw(family, ROWS, WIDTH, 1);
        for (boolean intercept : new boolean[] {true, false}) {
            Scaling scaling = rows.scaling(intercept);
            ModelCost cost = ModelCost.of(rows.observations(true), rows.objective(2), scaling, 3);
            ProxSolver dual = solver(cost.proxSolver(OPTIONS), cost, 20);
            double[] anchor = anchor(cost, 0.05);
            double[] exact = new double[anchor.length];
            double least = solver(cost.proxSolver(ProxOptions.EXACT), cost, 20).step(anchor, exact);
            double[] x = new double[anchor.length];
            double value = 0;
            for (int step = 0; step < 30 && Vectors.distance(x, exact) > 1e-9 * Vectors.norm(exact); step++) {
                value = dual.step(anchor, x);
            }

            assertThat(Vectors.distance(x, exact)).isLessThanOrEqualTo(1e-9 * Vectors.norm(exact));
            assertThat(value).isCloseTo(least, withinPercentage(1e-6));
            assertThat(PredictorTrend.isPacked(dual.memory())).isTrue();
        }
    }

    @Test
    void newtonTakesOverWherePassesDoNotPay() {
        ModelCost cost = SyntheticRows.draw(new Poisson(), 200, 20, 2).cost(true, 0);
        double[] anchor = anchor(cost, 3);
        double[] x = new double[anchor.length];
        double[] twin = x.clone();

        solver(cost.proxSolver(OPTIONS), cost, 1e-6).step(anchor, x);
        solver(new NewtonProx(cost, OPTIONS), cost, 1e-6).step(anchor, twin);

        assertThat(x).isEqualTo(twin);
    }

    @Test
    void aCheckpointOfNewtonsMethodGoesOnByIt() {
        ModelCost cost = SyntheticRows.draw(new Poisson(), ROWS, WIDTH, 3).cost(true, 1);
        ProxSolver newton = solver(new NewtonProx(cost, OPTIONS), cost, 20);
        double[] x = new double[cost.dimension()];
        newton.step(anchor(cost, 0.05), x);
        ProxSolver restored = solver(cost.proxSolver(OPTIONS), cost, 20);
        restored.restore(newton.memory());
        double[] twin = x.clone();

        assertThat(restored.step(anchor(cost, 0.06), twin)).isEqualTo(newton.step(anchor(cost, 0.06), x));
        assertThat(twin).isEqualTo(x);
    }

    private static ProxSolver solver(ProxSolver solver, ModelCost cost, double penalty) {
        solver.setPenalty(new Symmetric.Diagonal(
                new Random(4).doubles(cost.dimension(), penalty, 3 * penalty).toArray()));
        return solver;
    }

    private static double[] anchor(ModelCost cost, double size) {
        return new Random(5).doubles(cost.dimension(), -size, size).toArray();
    }
}
