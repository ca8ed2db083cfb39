package admm.internal.models.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.BadInputException;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.Draws;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.prox.PooledNewton;
import admm.internal.models.family.Family;
import admm.internal.models.family.Huber;
import admm.internal.models.family.LeastSquares;
import admm.internal.models.family.Logistic;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PooledFitTest {
    private static double[] minimize(ConvexCost cost) {
        return PooledNewton.minimize(List.of(cost), null, new double[cost.dimension()]);
    }

    @Test
    void separableClassesHaveNoMinimizer() {
        ConvexCost cost = SyntheticRows.plain(new Logistic(), new double[] {0, 0, 1, 1}, new double[] {1, 2, 3, 4});
        assertThatThrownBy(() -> minimize(cost))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("never attains");
    }

    @ParameterizedTest
    @MethodSource("admm.internal.models.family.Family#all")
    void solvesFitsWithAndWithoutANonsmoothTerm(Family family) {
        for (int seed = 0; seed < 10; seed++) {
            ConvexCost cost = SyntheticRows.ofDimension(family, 80, 8, seed).cost(seed % 2 == 0, 0);
            assertStationary(cost, null);
            assertStationary(cost, new Draws(seed).term(8, 4));
        }
    }

    @Test
    void solvesALassoWithMoreColumnsThanRows() {
        for (Family family : List.of(new LeastSquares(), new Logistic(), new Huber())) {
            SyntheticRows rows = SyntheticRows.draw(family, 20, 60, 1);
            Objective free = rows.objective(0);
            Objective lasso = new Objective(free.family(), 0, 0.5, free.lower(), free.upper());
            assertStationary(
                    rows.cost(false, 0), lasso.nonsmooth(rows.scaling(true)).orElseThrow());
        }
    }

    @Test
    void crossesHubersFlatRegion() {
        double[] target = {1e9 - 0.5, 1e9, 1e9 + 0.5, 3e9, -5};
        assertThat(minimize(SyntheticRows.plain(new Huber(), target))[0]).isCloseTo(1e9, within(1e-6));
    }

    private static void assertStationary(ConvexCost cost, @Nullable Nonsmooth term) {
        double[] x = PooledNewton.minimize(List.of(cost), term, new double[cost.dimension()]);
        assertThat(Draws.shrink(x, cost.gradient(x), 1, term)).containsExactly(x, within(1e-12));
    }
}
