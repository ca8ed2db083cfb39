package admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** The expected numbers are R's, on the pooled rows. */
class FitTest {
    private static final Offset<Double> NEAR = within(1e-6);
    private static final double[][] X = {{1, 3, 2, 5, 4, 1, 2}, {2, 6, 3, 1, 5, 4, 3}};
    private static final double[][] EVENTS = {{1, 1, 0, 1, 1, 0, 1}, {1, 1, 0, 1, 1, 0, 1}};
    private static final double[][] COUNTS = {{0, 9, 1, 14, 2, 0, 7}, {1, 30, 0, 3, 4, 11, 2}};
    private static final double[] SIZES = {4, 5, 3, 6, 6, 2, 5};
    private static final double[][] CLASSES = {{1, 1, 2, 2, 3, 3, 4}, {1, 1, 2, 2, 3, 3, 4}};

    private static Rows rows(int site, double[] target) {
        return Rows.of(Arrays.stream(X[site]).mapToObj(x -> new double[] {x}).toArray(double[][]::new), target);
    }

    private static Problem problem(String loss, double[][] targets, UnaryOperator<Rows> more) {
        return Problem.ofRows(
                loss,
                List.of("x"),
                IntStream.range(0, 2)
                        .mapToObj(site -> more.apply(rows(site, targets[site])))
                        .toList());
    }

    @Test
    void coxWithLateEntriesStrataWeightsAndClusters() {
        double[][] starts = {{0, 0, 1, 0, 2, 0, 0}, {0, 0, 3, 1, 0, 0, 2}};
        double[][] stops = {{5, 3, 4, 3, 6, 8, 2}, {7, 1, 9, 7, 4, 2, 5}};
        List<Rows> sites = IntStream.range(0, 2)
                .mapToObj(site -> rows(site, EVENTS[site])
                        .followedBetween(starts[site], stops[site])
                        .stratifiedBy(0, 0, 0, 7, 7, 7, 7)
                        .weighted(1, 2, 1, 1, 3, 1, 2)
                        .clusteredBy(1, 1, 2, 2, 3, 3, 4))
                .toList();
        Fit fit = Problem.ofRows("cox", List.of("x"), sites).solve().fit();
        assertThat(fit.coefficient("x").value()).hasValueCloseTo(0.554583380670, NEAR);
        assertThat(fit.coefficient("x").stdError()).hasValueCloseTo(0.276247967191, NEAR);
        assertThat(fit.covariance().orElseThrow()[0][0]).isCloseTo(0.276247967191 * 0.276247967191, NEAR);
        assertThat(fit.logLikelihood()).hasValueCloseTo(-18.946798307711, NEAR);
        assertThat(fit.predict(new double[] {2})).containsExactly(new double[] {Math.exp(2 * 0.554583380670)}, NEAR);
    }

    @Test
    void successesOutOfTrials() {
        double[] successes = {1, 1, 1, 2, 3, 2, 4};
        Result result = problem("logistic", new double[][] {successes, successes}, rows -> rows.outOf(SIZES))
                .solve();
        assertThat(result.solution()).containsExactly(new double[] {0.0452950995870, -0.0755914358307}, NEAR);
        assertThat(result.fit().coefficient("x").stdError()).hasValueCloseTo(0.1600379327996, within(1e-5));
        assertThat(result.fit().aic()).hasValueCloseTo(43.5144295283515, NEAR);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aNegativeBinomialFitHasThetaAndARate() {
        Problem problem = problem(
                "negative-binomial",
                COUNTS,
                rows -> rows.withOffsets(Arrays.stream(SIZES).map(Math::log).toArray()));
        Result result = problem.solve();
        assertThat(result.fit().theta()).hasValueCloseTo(1.416550261009, NEAR);
        assertThat(result.fit().predict(new double[] {2}, Math.log(3))[0]).isCloseTo(1.600772621218, NEAR);
        assertThat(result.predictedRate()).hasValueCloseTo(problem.rate().alpha(), within(0.05));
    }

    @Test
    void classesGetAProbabilityEach() {
        Fit ordinal = problem("ordinal", CLASSES, rows -> rows).solve().fit();
        assertThat(ordinal.classes()).containsExactly("1", "2", "3", "4");
        assertThat(ordinal.predict(new double[] {2}))
                .containsExactly(new double[] {0.288410950457, 0.286494626551, 0.284031409774, 0.141063013218}, NEAR);

        // So strong a lasso leaves only the classes' shares.
        Fit lasso = problem("multinomial", CLASSES, rows -> rows)
                .set("model.l1", 100)
                .solve()
                .fit();
        assertThat(lasso.predict(new double[] {9}))
                .containsExactly(new double[] {2 / 7.0, 2 / 7.0, 2 / 7.0, 1 / 7.0}, NEAR);
        assertThat(lasso.covariance()).isEmpty();
    }

    @Test
    void whatALossCannotUseIsRefused() {
        assertRefused(problem("cox", EVENTS, rows -> rows), "followedUntil");
        assertRefused(problem("cox", COUNTS, rows -> rows.followedUntil(SIZES)), "target[1] is 9.0");
        assertRefused(problem("logistic", EVENTS, rows -> rows.followedUntil(SIZES)), "has times");
        assertRefused(problem("poisson", COUNTS, rows -> rows.outOf(SIZES)), "has trials");
        assertRefused(problem("logistic", COUNTS, rows -> rows.outOf(SIZES)), "target[1] is 9.0");
        assertRefused(problem("multinomial", CLASSES, rows -> rows.withOffsets(SIZES)), "has offsets");
        assertRefused(problem("gamma", COUNTS, rows -> rows), "above 0");
        assertThatThrownBy(() -> rows(0, SIZES).weighted(1, 2)).hasMessageContaining("2 weights for 7 rows");
        assertThatThrownBy(() -> rows(0, SIZES).followedBetween(SIZES, SIZES)).hasMessageContaining("after its start");
    }

    private static void assertRefused(Problem problem, String words) {
        assertThatThrownBy(problem::solve).isInstanceOf(AdmmException.class).hasMessageContaining(words);
    }
}
