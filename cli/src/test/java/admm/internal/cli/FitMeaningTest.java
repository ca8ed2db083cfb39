package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fits with known answers, from their files to their predictions. */
class FitMeaningTest {
    @TempDir
    Path folder;

    private int runs;

    /** A slash stands for a line end. */
    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
    }

    private Invocation run(String rows, String job) throws IOException {
        write("rows.csv", rows);
        runs++;
        return Invocation.of("run", write("job.conf", "data.file = rows.csv/" + job), "--out", lastRun());
    }

    private Path lastRun() {
        return folder.resolve("run" + runs);
    }

    private double[] coefficients(String field) {
        return RunFolder.result(lastRun()).objects("coefficients").stream()
                .mapToDouble(each -> each.number(field))
                .toArray();
    }

    private StoredJson predict(String rows) throws IOException {
        String json = Invocation.of("predict", lastRun(), write("new.csv", rows), "--json")
                .exits(0)
                .out();
        return StoredJson.read(Files.writeString(folder.resolve("scores.json"), json), "scores", 1);
    }

    private static double[] predictions(StoredJson scores) {
        return scores.list("predictions", Number.class).stream()
                .mapToDouble(Number::doubleValue)
                .toArray();
    }

    @Test
    void withoutAnInterceptEachCodeGetsItsMean() throws IOException {
        run(
                        "y,g/1,0417/3,0417/7,417/2,0417/9,417/11,417",
                        "data.agents = 2, model { loss = least-squares, target = y, categorical = [g], intercept = false }")
                .exits(0);
        assertThat(coefficients("value")).containsExactly(new double[] {2, 9}, within(1e-6));
        assertThat(predictions(predict("g/417/0417"))).containsExactly(new double[] {9, 2}, within(1e-6));
    }

    @Test
    void sharesAreFittedAndMeasuredAsTheirTrials() throws IOException {
        String shares = "x,n,y/1,10,0.1/2,20,0.25/3,8,0.5/4,5,0.6/5,1,0/6,2,1";
        // The third agent has only 0 and 1. The expected values are from Newton's method in numpy.
        run(shares, "data.agents = 3, model { loss = logistic, target = y, weight = n }")
                .exits(0);
        assertThat(coefficients("value"))
                .containsExactly(new double[] {-2.59703316982851, 0.7417293159832061}, within(1e-6));
        assertThat(coefficients("std_error"))
                .containsExactly(new double[] {0.8504879158838817, 0.30466288866093116}, within(1e-6));
        assertThat(RunFolder.result(lastRun()).object("fit").number("deviance"))
                .isCloseTo(3.7670452361402864, within(1e-6));

        StoredJson ofShares = predict(shares).object("measures");
        StoredJson ofTrials = predict("x,n,y/1,1,1/1,9,0/2,5,1/2,15,0/3,4,1/3,4,0/4,3,1/4,2,0/5,1,0/6,2,1")
                .object("measures");
        assertThat(ofShares.number("rows")).isEqualTo(6);
        for (String measure : List.of("log_loss", "accuracy", "auc", "brier")) {
            assertThat(ofShares.number(measure)).as(measure).isCloseTo(ofTrials.number(measure), within(1e-12));
        }
    }

    @Test
    void aStrayValueIsNamedAndTheAdviceGivesTheFitWithoutIt() throws IOException {
        Random random = new Random(3);
        List<String> rows = new ArrayList<>(List.of("y,a,b"));
        List<String> sparse = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            int a = 1 + random.nextInt(9);
            int b = 20 + random.nextInt(12);
            int y = b + 4 * random.nextGaussian() > 26 ? 1 : 0;
            rows.add(y + "," + a + "," + b);
            sparse.add(y + " 1:" + a + " 2:" + b);
        }
        String clean = String.join("/", rows);
        String job = "data.agents = 2, model { loss = logistic, target = y }";
        run(clean, job).exits(0);
        double[] expected = coefficients("value");

        Invocation stray = run(clean + "/1,5,99999999", job);
        stray.isRefusedWith("cannot go on. Column 'b' has an outlying value at agent 2", "data.missing");
        assertThat(stray.err()).doesNotContain("separable");
        run(clean + "/1,99999999,99999999", job).isRefusedWith("cannot go on. Column 'b' has an outlying value");
        run(
                        String.join("/", sparse) + "/1 1:5 2:99999999",
                        "data { agents = 2, format = libsvm }, model.loss = logistic")
                .isRefusedWith("cannot go on. Column '2' has an outlying value");

        run(clean + "/1,5,99999999", job + "/data.missing { \"b\" = [99999999] }")
                .exits(0);
        assertThat(coefficients("value")).containsExactly(expected, within(1e-6));
    }
}
