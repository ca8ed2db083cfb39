package admm.internal.models.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.NewtonProx;
import admm.internal.core.prox.ProxOptions;
import admm.internal.core.prox.ProxSolver;
import admm.internal.core.prox.SmoothCost;
import admm.internal.core.prox.TiltedProx;
import admm.internal.models.design.Features;
import admm.internal.models.design.Observations;
import admm.internal.models.family.Family;
import admm.internal.models.family.Huber;
import admm.internal.models.family.LeastSquares;
import admm.internal.models.family.Logistic;
import admm.internal.models.family.Poisson;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelCostTest {
    @ParameterizedTest
    @MethodSource("admm.internal.models.family.FamilyTest#ofRows")
    void valueAndDevianceFollowTheTextbookInTheUsersUnits(Family family) {
        SyntheticRows rows = SyntheticRows.draw(family, 1_203, 9, 1);
        for (int form = 0; form < 4; form++) {
            Scaling scaling = rows.scaling(form < 2);
            double[] x = new Random(2).doubles(scaling.dimension(), -0.3, 0.3).toArray();
            double[] user = scaling.toUser(x);
            double[] slopes = Arrays.copyOfRange(user, scaling.firstFeature(), user.length);
            double value = 0;
            double deviance = 0;
            for (int i = 0; i < rows.target().length; i++) {
                double eta = rows.offsets()[i] + (scaling.intercept() ? user[0] : 0);
                for (int j = 0; j < slopes.length; j++) {
                    eta += slopes[j] * rows.columns()[j][i];
                }
                double y = rows.target()[i];
                double best = family.targetRule().isPresent() && y > 0 ? textbook(family, Math.log(y), y) : 0;
                value += rows.weights()[i] * textbook(family, eta, y);
                deviance += 2 * rows.weights()[i] * (textbook(family, eta, y) - best);
            }
            ModelCost cost = ModelCost.of(rows.observations(form % 2 == 0), rows.objective(600), scaling, 3);
            assertThat(cost.value(x)).isCloseTo(value + 100 * Vectors.dot(slopes, slopes), withinPercentage(1e-10));
            assertThat(cost.deviance(x)).isCloseTo(deviance, withinPercentage(1e-10));
        }
    }

    private static double textbook(Family family, double eta, double y) {
        double residual = Math.abs(y - eta);
        return switch (family.name()) {
            case "least-squares" -> residual * residual / 2;
            case "logistic" -> Math.log(1 + Math.exp(eta)) - y * eta;
            case "poisson" -> Math.exp(eta) - y * eta;
            case "gamma" -> y / Math.exp(eta) + eta;
            case "negative-binomial" -> (y + 1) * Math.log(1 + Math.exp(eta)) - y * eta;
            case "huber" -> residual <= 0.8 ? residual * residual / 2 : 0.8 * residual - 0.32;
            default -> throw new AssertionError("This test lacks the textbook's formula for " + family);
        };
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void denseAndSparseRowsAgreeEvenOnAColumnFarFromZero(boolean intercept) {
        SyntheticRows rows = SyntheticRows.draw(new Logistic(), 1_203, 13, 3);
        Arrays.setAll(rows.columns()[0], i -> rows.columns()[0][i] + 1e9);
        Scaling scaling = rows.scaling(intercept);
        ConvexCost dense = ModelCost.of(rows.observations(false), rows.objective(1), scaling, 2);
        ConvexCost sparse = ModelCost.of(rows.observations(true), rows.objective(1), scaling, 2);
        double[] x = new Random(4).doubles(scaling.dimension(), -0.3, 0.3).toArray();
        assertThat(sparse.gradient(x)).containsExactly(dense.gradient(x), within(1e-11));
        assertThat(sparse.hessian(x).packed()).containsExactly(dense.hessian(x).packed(), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 60})
    void unweightedLogisticRowsMatchWeightsOfOneAlsoInTheTails(double slope) {
        double[] column = new Random(6).doubles(1_203, 1, 2).toArray();
        double[] ones = new double[column.length];
        Arrays.fill(ones, 1);
        Observations rows =
                new Observations(new Features.Dense(ones.length, new double[][] {column}), ones, ones, null);
        ConvexCost weighted =
                ModelCost.of(rows, SyntheticRows.unbounded(new Logistic(), 0, 1), Scaling.identity(true, 1), 1);
        ConvexCost unweighted = SyntheticRows.plain(new Logistic(), ones, column);
        double[] x = {0, slope};
        assertThat(unweighted.value(x)).isPositive().isCloseTo(weighted.value(x), withinPercentage(1e-11));
        assertThat(unweighted.gradient(x)).isEqualTo(weighted.gradient(x));
    }

    @Test
    void aHuberStepFindsTheRowsFromFarAmongWildOutliers() {
        SyntheticRows rows = SyntheticRows.draw(new Huber(), 100, 3, 7);
        for (int i = 0; i < 100; i += 20) {
            rows.target()[i] = 1e9;
        }
        ConvexCost cost = rows.cost(false, 0);
        ProxSolver solver = cost.proxSolver(ProxOptions.EXACT);
        double[] anchor = {5e7, 0, 0, 0};
        Symmetric penalty = cost.surrogate().orElseThrow().hessian(anchor).scaled(0.1);
        solver.setPenalty(penalty);
        double[] x = anchor.clone();
        solver.step(anchor, x);
        assertThat(x[0]).isBetween(0.0, 2.0);
        assertThat(cost.gradient(x)).containsExactly(penalty.times(Vectors.minus(anchor, x)), within(1e-10));
    }

    @Test
    void aPoissonFitOfLargeCountsStartsAnywhere() {
        ConvexCost cost =
                SyntheticRows.plain(new Poisson(), new double[] {4_000, 6_000, 90_000}, new double[] {0, 0, 1_000});
        for (double start : new double[] {0, -1, 0.4, 5}) {
            ProxSolver solver = cost.proxSolver(ProxOptions.EXACT);
            solver.setPenalty(new Symmetric.Scalar(2, 1e-9));
            double[] x = {0, start};
            solver.step(new double[2], x);
            assertThat(x).containsExactly(new double[] {Math.log(5_000), Math.log(18) / 1_000}, within(1e-11));
        }
    }

    /** The design of Wampler's test. One solve of its normal equations keeps about six digits. */
    @Test
    void leastSquaresStepsEndAtTheAccuracyOfTheResiduals() {
        double[][] powers = new double[5][21];
        double[] target = new double[21];
        Arrays.fill(target, 1);
        for (int j = 0; j < 5; j++) {
            int power = j + 1;
            Arrays.setAll(powers[j], i -> Math.pow(i, power));
            Vectors.addScaled(target, 1, powers[j]);
        }
        ConvexCost cost = SyntheticRows.plain(new LeastSquares(), target, powers);
        TiltedProx solver = (TiltedProx) cost.proxSolver(ProxOptions.EXACT);
        double[] wanted = {3, 1, -2, 1, 1, 1};
        double[] x = new double[6];
        solver.setPenalty(cost.hessian(x));
        double[] tilt = Vectors.scaled(-1, cost.gradient(wanted));
        for (int round = 0; round < 80; round++) {
            solver.step(x.clone(), tilt, x);
        }
        assertThat(x).containsExactly(wanted, within(1e-9));
    }

    @Test
    void aSettledRoundTakesOnePassAndNoHessian() {
        ModelCost model = SyntheticRows.draw(new Logistic(), 500, 8, 5).cost(false, 1);
        List<String> calls = new ArrayList<>();
        SmoothCost counted = (SmoothCost) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SmoothCost.class}, (proxy, method, arguments) -> {
                    calls.add(method.getName());
                    return method.invoke(model, arguments);
                });
        ProxSolver solver = new NewtonProx(counted, new ProxOptions(null, 2e-2, false));
        double[] x = new double[9];
        solver.setPenalty(model.hessian(x));
        for (int round = 0; round < 22; round++) {
            if (round == 12) {
                solver.refreshHessian(x);
                calls.clear();
            }
            solver.step(x.clone(), x);
        }
        assertThat(calls)
                .doesNotContain("hessian")
                .filteredOn("evaluate"::equals)
                .hasSize(10);
    }
}
