package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PenalisedTermsTest {
    private static final String JOB = """
            data { file = rows.csv, agents = 3 }
            model { loss = least-squares, target = y, features = [a, b, c], weight = w, l1 = 30, l2 = 20 }
            model { standardize = true, unpenalised = [c] }
            solver.tolerance = 1e-11
            """;

    @TempDir
    Path folder;

    /** Columns a, b, c, w and y, in units far apart. The heavy rows spread wider. */
    private double[][] writeRows() throws IOException {
        Random random = new Random(4);
        double[][] rows = new double[60][];
        StringBuilder table = new StringBuilder("a,b,c,w,y,twin,event\n");
        for (int i = 0; i < rows.length; i++) {
            double weight = 1 + i % 4;
            double a = 500 + 100 * weight * random.nextGaussian();
            double b = 0.01 * random.nextGaussian();
            double c = i % 2;
            double y = a / 200 + 150 * b + 0.1 * c + random.nextGaussian();
            rows[i] = new double[] {a, b, c, weight, y};
            table.append(Words.format("%s,%s,%s,%s,%s,%s,%d\n", a, b, c, weight, y, 2 * c, i % 6 == 1 ? 1 : 0));
        }
        Files.writeString(folder.resolve("rows.csv"), table);
        return rows;
    }

    @Test
    void eachSlopeBalancesThePenaltyOnItsWeightedDeviation() throws IOException {
        double[][] rows = writeRows();
        double[] x = Jobs.runCalmly(Jobs.read(folder, JOB)).outcome().solution();
        for (int feature = 0; feature < 3; feature++) {
            int j = feature;
            double mean = sum(rows, row -> row[j]) / sum(rows, row -> 1);
            double deviation = Math.sqrt(sum(rows, row -> Math.pow(row[j] - mean, 2)) / sum(rows, row -> 1));
            double pull =
                    sum(rows, row -> (row[4] - x[0] - x[1] * row[0] - x[2] * row[1] - x[3] * row[2]) * (row[j] - mean));
            double standardised = x[j + 1] * deviation;
            assertThat(standardised).isNotZero();
            assertThat(pull / deviation)
                    .isCloseTo(j == 2 ? 0 : 30 * Math.signum(standardised) + 20 * standardised, within(1e-6));
        }
    }

    @Test
    void sparedTermsWithoutOneFiniteEstimateAreRefusedWithAdviceThatHelps() throws IOException {
        writeRows();
        assertThat(messageOf("model.features=[a,c,twin]", "model.unpenalised=[c,twin]"))
                .contains("'twin' depends linearly on 'c'", "out of model.unpenalised");
        assertThat(messageOf("model.features=[a,c,twin]")).startsWith("Converged");
        assertThat(messageOf("model.loss=logistic", "model.target=event")).contains("'c'", "out of model.unpenalised");
        assertThat(messageOf("model.loss=logistic", "model.target=event", "model.unpenalised=[]"))
                .startsWith("Converged");
        assertThat(messageOf("model.unpenalised=[d]")).contains("model.unpenalised names 'd'");
    }

    private String messageOf(String... overrides) {
        return Jobs.runCalmly(Jobs.read(folder, JOB, overrides))
                .finished
                .ending()
                .message();
    }

    private static double sum(double[][] rows, ToDoubleFunction<double[]> term) {
        return Arrays.stream(rows)
                .mapToDouble(row -> row[3] * term.applyAsDouble(row))
                .sum();
    }
}
