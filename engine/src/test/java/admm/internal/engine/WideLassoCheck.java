package admm.internal.engine;

import static admm.internal.engine.WideLassoTest.SQUARES;
import static admm.internal.engine.WideLassoTest.linear;
import static admm.internal.engine.WideLassoTest.unknownsOfRounds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.models.study.CrossValidation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The screen where it is hardest, and against runs that have none. */
class WideLassoCheck {
    private static final String NO_SCREEN = "solver.metric=full";

    @TempDir
    Path folder;

    private static double target(String loss, double predictor, Random random) {
        double exponential = -Math.log(random.nextDouble());
        return switch (loss) {
            case "huber" -> 10 * predictor + random.nextGaussian() / random.nextDouble();
            case "gamma" -> Math.exp(predictor) * exponential;
            case "negative-binomial" -> Math.floor(Math.exp(1 + predictor) * exponential);
            default -> Math.max(0, Math.min(2, Math.round(1 + predictor + 0.5 * random.nextGaussian())));
        };
    }

    @ParameterizedTest
    @CsvSource({"huber, 25", "gamma, 22", "negative-binomial, 18", "multinomial, 12", "ordinal, 14"})
    void everyFamilyEndsWhereItDoesWithoutAScreen(String loss, double l1) throws IOException {
        String text = WideRows.draw(120, 105, (predictor, random) -> target(loss, predictor, random))
                        .writeCsv(folder) + "model { loss = " + loss + ", l1 = " + l1 + ", standardize = true }";

        Trace screened = Jobs.runCalmly(Jobs.read(folder, text));
        Trace whole = Jobs.runCalmly(Jobs.read(folder, text, NO_SCREEN, "solver.rho=2", "solver.relaxation=1.6"));

        assertThat(unknownsOfRounds(screened)).isBetween(4, unknownsOfRounds(whole) / 2);
        assertThat(screened.outcome().solution())
                .containsExactly(whole.outcome().solution(), within(1e-7));
    }

    @Test
    void aPenaltyPathChoosesAsItDoesWithoutAScreen() throws IOException {
        String text = linear(60, 105).writeCsv(folder) + "model { loss = least-squares, l1 = cv }";

        Trace screened = Jobs.runCalmly(Jobs.read(folder, text));
        Trace whole = Jobs.runCalmly(Jobs.read(folder, text, NO_SCREEN));

        CrossValidation path = PenaltyPathTest.pathOf(screened);
        CrossValidation expected = PenaltyPathTest.pathOf(whole);
        assertThat(path.steps().stream().mapToDouble(path::mean).toArray())
                .containsExactly(
                        expected.steps().stream().mapToDouble(expected::mean).toArray(), within(1e-4));
        assertThat(screened.outcome().solution())
                .containsExactly(whole.outcome().solution(), within(1e-6));
    }

    @Test
    void aWeakPenaltyKeepsAboutAsManyFeaturesAsThereAreRows() throws IOException {
        WideRows rows = linear(60, 300);

        Trace run =
                Jobs.runCalmly(Jobs.read(folder, rows.writeCsv(folder) + "model { loss = least-squares, l1 = 0.05 }"));

        assertThat(unknownsOfRounds(run)).isBetween(55, 100);
        rows.assertOptimal(run.outcome().solution(), SQUARES, 0.05);
    }

    @Test
    void candidatesThatOutgrowFullHessiansLeaveTheRoundsAllFeatures() throws IOException {
        WideRows rows = linear(40, 1200);

        Trace run = Jobs.runCalmly(
                Jobs.read(folder, rows.writeCsv(folder) + "model { loss = least-squares, l1 = 0.02, l2 = 400 }"));

        assertThat(unknownsOfRounds(run)).isEqualTo(1201);
        rows.assertOptimal(run.outcome().solution(), SQUARES, k -> 1, 0.02, 400, k -> Double.NEGATIVE_INFINITY);
    }

    @Test
    void twinColumnsAreBothKeptAndTheirTieIsTold() throws IOException {
        WideRows rows = linear(60, 150);
        for (double[] row : rows.x()) {
            row[149] = row[0];
        }

        Trace run =
                Jobs.runCalmly(Jobs.read(folder, rows.writeCsv(folder) + "model { loss = least-squares, l1 = 14 }"));

        rows.assertOptimal(run.outcome().solution(), SQUARES, 14);
        assertThat(run.warnings).anyMatch(text -> text.contains("may tie") && text.contains("x150"));
    }
}
