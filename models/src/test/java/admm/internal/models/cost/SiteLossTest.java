package admm.internal.models.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.core.linalg.Vectors;
import admm.internal.models.design.FollowUp;
import admm.internal.models.family.Cox;
import admm.internal.models.family.Multinomial;
import admm.internal.models.family.NegativeBinomial;
import admm.internal.models.family.Ordinal;
import admm.internal.models.family.SiteLoss;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The losses that are no sums over single predictors, against their definitions in the user's units. */
class SiteLossTest {
    private static double eta(SyntheticRows rows, int i, double[] user, int first) {
        return IntStream.range(0, rows.columns().length)
                .mapToDouble(j -> user[first + j] * rows.columns()[j][i])
                .sum();
    }

    private static void assertLoss(SyntheticRows rows, double[] x, double expected) {
        for (boolean sparse : List.of(false, true)) {
            assertThat(rows.cost(sparse, 0).value(x)).isCloseTo(expected, withinPercentage(1e-10));
        }
    }

    @Test
    void multinomial() {
        SyntheticRows rows = SyntheticRows.draw(new Multinomial(), 700, 2, 1);
        double[] x = {0.3, -0.2, 0.5, -0.4, 0.1, 0.7};
        double[] user = rows.scaling(true).toUser(x);
        double loss = 0;
        for (int i = 0; i < 700; i++) {
            double[] odds = {1, Math.exp(user[0] + eta(rows, i, user, 1)), Math.exp(user[3] + eta(rows, i, user, 4))};
            loss -= rows.weights()[i]
                    * Math.log(
                            odds[(int) rows.target()[i]] / Arrays.stream(odds).sum());
        }
        assertLoss(rows, x, loss);
    }

    @Test
    void ordinal() {
        SyntheticRows rows = SyntheticRows.draw(new Ordinal(), 700, 2, 1);
        double[] x = {0.3, -0.2, -1, 0.1, 0.7};
        double[] user = rows.scaling(true).toUser(x);
        double[] cuts = {Double.NEGATIVE_INFINITY, user[2], user[3], user[4], Double.POSITIVE_INFINITY};
        double loss = 0;
        for (int i = 0; i < 700; i++) {
            double eta = eta(rows, i, user, 0) + rows.offsets()[i];
            int c = (int) rows.target()[i];
            loss -= rows.weights()[i]
                    * Math.log(1 / (1 + Math.exp(eta - cuts[c + 1])) - 1 / (1 + Math.exp(eta - cuts[c])));
        }
        assertLoss(rows, x, loss);
        assertThat(rows.scaling(true).toWorking(user)).containsExactly(x, within(1e-14));
    }

    /** At the larger size the hazards span over e^100, and a running sum that took rows out again would lose all digits. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 20})
    void cox(double size) {
        for (int count : new int[] {5, 12, 300}) {
            SyntheticRows rows = SyntheticRows.draw(new Cox(), count, 2, count);
            double[] x = {size, -size / 2};
            double[] user = rows.scaling(true).toUser(x);
            double[] eta = IntStream.range(0, count)
                    .mapToDouble(i -> eta(rows, i, user, 0) - 20 * user[0] + rows.offsets()[i])
                    .toArray();
            assertLoss(rows, x, efron(rows, eta));
        }
    }

    private static double efron(SyntheticRows rows, double[] eta) {
        FollowUp times = rows.followUp();
        double[] w = rows.weights();
        double loss = 0;
        for (int stratum = 0; stratum < 2; stratum++) {
            for (int time = 1; time < 20; time++) {
                double survivors = 0;
                double dying = 0;
                double weight = 0;
                int tied = 0;
                for (int i = 0; i < eta.length; i++) {
                    if (times.strata()[i] != stratum || times.starts()[i] >= time || times.stops()[i] < time) {
                        continue;
                    }
                    if (times.stops()[i] == time && rows.target()[i] == 1) {
                        dying += w[i] * Math.exp(eta[i]);
                        weight += w[i];
                        loss -= w[i] * eta[i];
                        tied++;
                    } else {
                        survivors += w[i] * Math.exp(eta[i]);
                    }
                }
                for (int k = 0; k < tied; k++) {
                    loss += weight / tied * Math.log(survivors + dying * (tied - k) / tied);
                }
            }
        }
        return loss;
    }

    @Test
    void aColumnThatIsConstantWithinStrataHasNoCurvatureAtAll() {
        SyntheticRows rows = SyntheticRows.draw(new Cox(), 300, 2, 1);
        Arrays.setAll(rows.columns()[1], i -> 0.1 + 0.7 * rows.followUp().strata()[i]);
        assertThat(rows.cost(false, 0).hessian(new double[] {0.4, 0.3}).get(1, 1))
                .isZero();
    }

    @Test
    void timesThatDifferByRoundingAreTied() {
        FollowUp times = new FollowUp(null, new double[] {0.3, 0.1 + 0.2, 0.30001}, null);
        assertThat(times.withNearTimesTied().stops()).containsExactly(0.3, 0.3, 0.30001);
    }

    /** The values lie on both sides of the switch between closed forms and series. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.009, 0.011, 3})
    void theNegativeBinomialsSlopesByItsParameterMatchDifferences(double inverseTheta) {
        SyntheticRows rows = SyntheticRows.draw(new NegativeBinomial(), 50, 2, 1);
        double[] x = {0.5, 0.2, -0.1};
        double step = 1e-5;
        Function<Double, SiteLoss> at =
                a -> new NegativeBinomial(a, 0).on(rows.observations(false), rows.scaling(true));
        SiteLoss.NuisanceSlopes slopes =
                at.apply(inverseTheta).nuisanceSlopes(x).orElseThrow();
        double[] value = new double[2];
        double[] first = new double[2];
        double[][] gradient = new double[2][3];
        for (int side = 0; side < 2; side++) {
            SiteLoss loss = at.apply(inverseTheta + (2 * side - 1) * step);
            double plain = loss.evaluate(x, gradient[side]);
            value[side] = loss.deviance(x, () -> plain) / 2 - loss.likelihoodConstant();
            first[side] = loss.nuisanceSlopes(x).orElseThrow().first();
        }
        assertThat(slopes.first()).isCloseTo((value[1] - value[0]) / (2 * step), within(1e-5));
        assertThat(slopes.second()).isCloseTo((first[1] - first[0]) / (2 * step), within(1e-4));
        assertThat(slopes.mixed())
                .containsExactly(Vectors.scaled(0.5 / step, Vectors.minus(gradient[1], gradient[0])), within(1e-5));
    }
}
