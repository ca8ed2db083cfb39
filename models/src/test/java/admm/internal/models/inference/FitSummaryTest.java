package admm.internal.models.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.prox.PooledNewton;
import admm.internal.models.cost.ModelCost;
import admm.internal.models.cost.Objective;
import admm.internal.models.cost.SyntheticRows;
import admm.internal.models.design.Features;
import admm.internal.models.design.Observations;
import admm.internal.models.family.Family;
import admm.internal.models.family.Huber;
import admm.internal.models.family.LeastSquares;
import admm.internal.models.family.Logistic;
import admm.internal.models.family.Poisson;
import admm.internal.models.schema.InferenceOptions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected figures are statsmodels' OLS and GLM results for the same synthetic rows. */
class FitSummaryTest {
    private static final double[] DOSE = {101, 102, 103, 105, 106, 108, 109, 112};
    private static final double[] COUNTS = {2, 0, 3, 5, 4, 9, 7, 15};
    private static final Scaling SCALING = new Scaling(true, new double[] {105.75}, new double[] {4});
    private static final List<String> NAMES = List.of("(intercept)", "dose");

    private static FitSummary fit(Family family, double l2, double[] target) {
        Objective objective = SyntheticRows.unbounded(family, l2, 1);
        Features features = new Features.Dense(target.length, new double[][] {Arrays.copyOf(DOSE, target.length)});
        Observations rows = new Observations(features, target, null, null);
        ModelCost cost = ModelCost.of(rows, objective, SCALING, 1);
        double[] x = PooledNewton.minimize(List.of(cost), null, new double[2]);
        InferenceOptions usual = InferenceOptions.USUAL;
        return FitSummary.of(
                new SolvedFit(objective, SCALING, NAMES, target.length, usual, Amendment.NONE, x, cost.deviance(x)),
                cost.hessian(x),
                objective.isPlain() ? SiteEvidence.of(cost.loss(), rows, x, usual, true) : null);
    }

    private static void assertLine(FitSummary.Coefficient line, double... expected) {
        double[] got = {line.value(), line.stdError(), line.statistic(), line.pValue(), line.lower(), line.upper()};
        for (int i = 0; i < got.length; i++) {
            assertThat(got[i]).isCloseTo(expected[i], withinPercentage(1e-7));
        }
    }

    @Test
    void leastSquares() {
        FitSummary summary = fit(new LeastSquares(), 0, COUNTS);
        assertLine(
                summary.coefficients().get(0),
                -117.92713568,
                19.39317459,
                -6.0808577334,
                0.00089900833513,
                -165.38052441,
                -70.473746944);
        assertLine(
                summary.coefficients().get(1),
                1.1683417085,
                0.18328509971,
                6.3744500257,
                0.0007004277478,
                0.71985922593,
                1.6168241912);
        assertThat(summary.statistic()).isEqualTo("t");
        assertThat(summary.residualDegrees()).isEqualTo(6);
        assertThat(summary.deviance()).isCloseTo(20.055276382, within(1e-9));
        assertThat(summary.dispersion()).isCloseTo(3.3425460637, within(1e-9));
    }

    @Test
    void poisson() {
        FitSummary summary = fit(new Poisson(), 0, COUNTS);
        assertLine(
                summary.coefficients().get(0),
                -20.292905937,
                4.775820322,
                -4.2490932591,
                2.1463755373e-05,
                -29.653341765,
                -10.932470109);
        assertLine(
                summary.coefficients().get(1),
                0.20568111113,
                0.044063014343,
                4.6678856224,
                3.0431522097e-06,
                0.11931918997,
                0.29204303229);
        assertThat(summary.statistic()).isEqualTo("z");
        assertThat(summary.residualDegrees()).isEqualTo(6);
        assertThat(summary.deviance()).isCloseTo(5.5539877732, within(1e-9));
        assertThat(summary.dispersion()).isCloseTo(1, within(1e-9));
    }

    @Test
    void logistic() {
        FitSummary summary = fit(new Logistic(), 0, new double[] {0, 0, 1, 0, 1, 1, 0, 1});
        assertLine(
                summary.coefficients().get(0),
                -29.191753404,
                25.960088876,
                -1.1244858808,
                0.260806957,
                -80.072592636,
                21.689085828);
        assertLine(
                summary.coefficients().get(1),
                0.27622718023,
                0.24579572219,
                1.1238079238,
                0.26109451924,
                -0.20552358281,
                0.75797794328);
        assertThat(summary.statistic()).isEqualTo("z");
        assertThat(summary.residualDegrees()).isEqualTo(6);
        assertThat(summary.deviance()).isCloseTo(9.54528128, within(1e-9));
        assertThat(summary.dispersion()).isCloseTo(1, within(1e-9));
    }

    @Test
    void penalisedRobustAndSaturatedFitsHaveValuesOnly() {
        for (FitSummary summary : List.of(
                fit(new Poisson(), 1, COUNTS),
                fit(new Huber(), 0, COUNTS),
                fit(new LeastSquares(), 0, new double[] {1, 3}))) {
            assertThat(summary.dispersion()).isEqualTo(1);
            assertThat(summary.coefficients())
                    .allSatisfy(line -> assertThat(line)
                            .isEqualTo(new FitSummary.Coefficient(
                                    line.name(), line.value(), null, null, null, null, null)));
        }
    }

    @Test
    void aPerfectFitHasNoStatistic() {
        FitSummary.Coefficient line =
                fit(new LeastSquares(), 0, new double[4]).coefficients().get(1);
        assertThat(line).isEqualTo(new FitSummary.Coefficient("dose", 0.0, 0.0, null, null, 0.0, 0.0));
    }
}
