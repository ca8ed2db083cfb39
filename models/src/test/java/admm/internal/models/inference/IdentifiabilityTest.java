package admm.internal.models.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.PooledNewton;
import admm.internal.models.cost.SyntheticRows;
import admm.internal.models.family.Family;
import admm.internal.models.family.LeastSquares;
import admm.internal.models.family.Logistic;
import admm.internal.models.family.Poisson;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentifiabilityTest {
    private static final List<String> NAMES = List.of("(intercept)", "a", "b", "c");
    private static final int ROWS = 3_000;

    private final Random random = new Random(1);
    private final double[] a = random.doubles(ROWS, -1, 2).toArray();
    private final double[] b = random.doubles(ROWS, 0, 1_000).toArray();

    private static double[] column(IntToDoubleFunction entry) {
        return IntStream.range(0, ROWS).mapToDouble(entry).toArray();
    }

    private void checkColumns(IntToDoubleFunction third) {
        ConvexCost cost = SyntheticRows.plain(new LeastSquares(), a, a, b, column(third));
        Identifiability.requireIndependent(cost.hessian(new double[4]), NAMES);
    }

    private double[] fit(Family family, IntToDoubleFunction target, IntToDoubleFunction third) {
        ConvexCost cost = SyntheticRows.plain(family, column(target), a, b, column(third));
        Symmetric first = cost.hessian(new double[4]);
        return PooledNewton.minimizeUntil(
                List.of(cost),
                null,
                new double[4],
                (x, hessian) -> {
                    Identifiability.requireFinite(
                            first, hessian, NAMES, family.separation().orElseThrow(), List.of());
                    return false;
                },
                "");
    }

    @Test
    void namesADependentColumnAndWhatItDependsOn() {
        assertThatThrownBy(() -> checkColumns(i -> 0.1 * a[i] + b[i] / 3))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("collinear", "'c' depends linearly on 'a', 'b'.", "model.l2");
        assertThatThrownBy(() -> checkColumns(i -> 1 - a[i])).hasMessageContaining("on '(intercept)', 'a'.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1})
    void namesAConstantColumn(double constant) {
        assertThatThrownBy(() -> checkColumns(i -> constant)).hasMessageContaining("'c' is constant");
    }

    @Test
    void acceptsColumnsThatAreOnlyNearlyCollinear() {
        assertThatCode(() -> checkColumns(i -> a[i] + 1e-5 * random.nextGaussian()))
                .doesNotThrowAnyException();
    }

    @Test
    void namesSeparableClasses() {
        assertThatThrownBy(() -> fit(new Logistic(), i -> a[i] > 0.5 ? 1 : 0, i -> i % 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("separable", "'a'", "model.l2");
    }

    @Test
    void namesTheOneLevelThatIsSeparated() {
        assertThatThrownBy(() -> fit(new Logistic(), i -> i < 3 ? 1 : i % 2, i -> i < 3 ? 1 : 0))
                .hasMessageContaining("perfectly by 'c', so");
        assertThatThrownBy(() -> fit(new Poisson(), i -> i < 30 ? 0 : i % 5, i -> i < 30 ? 1 : 0))
                .hasMessageContainingAll("only zero counts", "by 'c', so");
    }

    @Test
    void acceptsClassesThatBarelyOverlap() {
        double[] x = fit(new Logistic(), i -> a[i] + 0.004 * random.nextGaussian() > 0.5 ? 1 : 0, i -> i % 2);
        assertThat(x[1]).isGreaterThan(200);
    }

    @Test
    void acceptsALevelWithOneCountAmongMillions() {
        double[] x = fit(new Poisson(), i -> i == 0 ? 1 : i < 1_000 ? 0 : 1e6, i -> i < 1_000 ? 1 : 0);
        assertThat(x[3]).isCloseTo(Math.log(1e-9), within(1e-6));
    }
}
