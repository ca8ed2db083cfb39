package admm.internal.models.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static Comparison.Fit fit(String loss, double logLikelihood, int parameters, String... coefficients) {
        return new Comparison.Fit(
                loss + parameters, loss, logLikelihood, parameters, List.of(coefficients), List.of(), false);
    }

    @Test
    void thetaIsTestedAtTheEdgeOfItsRange() {
        Comparison found =
                Comparison.of(fit("negative-binomial", -100, 2, "x"), fit("poisson", -100 - 3.841458821 / 2, 1, "x"));
        assertThat(found.test().pValue()).isCloseTo(0.025, within(1e-9));
    }

    @Test
    void modelsThatCannotBeNestedGetNoTestAndDoubtfulOnesANote() {
        Comparison.Fit line = fit("gamma", -100, 2, "x");
        assertThat(Comparison.of(line, fit("gamma", -90, 2, "z")).test()).isNull();
        assertThat(Comparison.of(line, fit("gamma", -101, 3, "y", "z")).test()).isNull();
        assertThat(Comparison.of(line, fit("least-squares", -90, 3, "x", "z")).test())
                .isNull();
        assertThat(Comparison.of(line, fit("gamma", -90, 3, "y", "z")).notes())
                .singleElement()
                .asString()
                .contains("lacks x");
        assertThatThrownBy(() -> Comparison.of(line, fit("poisson", -90, 3, "x")))
                .hasMessageContaining("different kinds");
    }

    /** By hand: weights 1 and 1/4, a mean of 1, and Q = 1 + 16/4. */
    @Test
    void heterogeneityIsOfTheSitesThatHaveAnEstimate() {
        List<OwnFit> fits = List.of(
                new OwnFit(List.of(new OwnFit.Estimate(0, 1, -2, 2)), null),
                OwnFit.withheldAs("few"),
                new OwnFit(List.of(new OwnFit.Estimate(5, 2, 1, 9)), null));
        SiteFits.Heterogeneity found = new SiteFits(List.of("x"), List.of(0), List.of("a", "b", "c"), fits)
                .heterogeneity(0)
                .orElseThrow();
        assertThat(found).isEqualTo(new SiteFits.Heterogeneity(5, 1));
        assertThat(found.iSquared()).isEqualTo(0.8);
    }
}
