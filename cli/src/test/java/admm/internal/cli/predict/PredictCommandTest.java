package admm.internal.cli.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.cli.Admm;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits whose solutions are known in closed form, run and then used through the commands. */
class PredictCommandTest {
    @TempDir
    Path folder;

    private record Ran(int exit, String out, String err) {
        Map<String, Object> json() throws IOException {
            assertThat(exit).as(err).isZero();
            return JSON.std.mapFrom(out);
        }

        double[] predictions() throws IOException {
            return ((List<?>) json().get("predictions"))
                    .stream()
                            .mapToDouble(value -> value == null ? -1 : ((Number) value).doubleValue())
                            .toArray();
        }

        double measure(String name) throws IOException {
            return ((Number) ((Map<?, ?>) json().get("measures")).get(name)).doubleValue();
        }
    }

    private static Ran admm(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Admm.execute(arguments, new PrintWriter(out), new PrintWriter(err));
        return new Ran(exit, out.toString(), err.toString());
    }

    /** A slash stands for a line end. */
    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('/', '\n')).toString();
    }

    private void fit(String rows, String job) throws IOException {
        write("train.txt", rows);
        Ran ran = admm(
                "run",
                write("job.conf", job),
                "--set=data.file=train.txt",
                "--out",
                folder.resolve("run").toString());
        assertThat(ran.exit()).as(ran.err()).isZero();
    }

    private Ran predict(String rows, String... options) throws IOException {
        Stream<String> head = Stream.of("predict", folder.resolve("run").toString(), write("new.txt", rows));
        return admm(Stream.concat(head, Stream.of(options)).toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"multinomial", "ordinal"})
    void eachOfManyClassesGetsItsProbability(String loss) throws IOException {
        fit(
                "x,y/0,low/0,low/0,mid/0,top/1,low/1,low/1,mid/1,top",
                "data.agents = 2\nmodel { loss = " + loss + ", target = y, levels.y = [low, mid, top] }");
        List<String> lines =
                predict("x,y/1,mid/NA,top").out().replace("\"", "").lines().toList();
        assertThat(lines.get(0)).isEqualTo("row,prediction,p(low),p(mid),p(top),target");
        String[] cells = lines.get(1).split(",", -1);
        assertThat(cells).startsWith("1", "low").endsWith("mid");
        assertThat(Stream.of(cells)
                        .skip(2)
                        .limit(3)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {0.5, 0.25, 0.25}, within(1e-6));
        assertThat(lines.get(2)).isEqualTo("2,,,,,top");
        assertThat(predict("x,y/1,mid", "--json").measure("log_loss")).isCloseTo(Math.log(4), within(1e-6));
    }

    @Test
    void newRowsAreReadByTheRulesOfTheFit() throws IOException {
        fit(
                "g,t,y/,years,events/NA,1,2/NA,99,198/EU,2,1/EU,2,99/.,1,1/EU,0,0/EU,4,2",
                "data { agents = 2, missing { y = [99] } }\n"
                        + "model { loss = poisson, target = y, exposure = t, levels { g = [EU, NA] } }");
        Map<String, Object> result =
                JSON.std.mapFrom(folder.resolve("run/result.json").toFile());
        assertThat(result.get("unassigned_rows")).isEqualTo(Map.of("label-row", 1));
        assertThat(result.get("warnings")).asString().contains("Agent 2 drops 3");
        assertThat(((List<?>) result.get("sites")).get(1))
                .asInstanceOf(InstanceOfAssertFactories.MAP)
                .containsAllEntriesOf(Map.of(
                        "name",
                        "2",
                        "rows",
                        2,
                        "dropped",
                        3,
                        "dropped_by",
                        Map.of("missing-value", 2, "zero-exposure", 1)));

        assertThat(predict("g,t/NA,99/EU,2/.,1/EU,0", "--json").predictions())
                .containsExactly(new double[] {198, 1, -1, 0}, within(1e-4));
        assertThat(predict("g,t,y/NA,1,2/EU,2,99", "--json").measure("rows")).isEqualTo(1);
    }

    @Test
    void aLogisticFitGivesEachLevelItsShareAndNamesANewOne() throws IOException {
        String rows = "y,g/yes,a/no,a/no,a/no,a/yes,b/yes,b/yes,b/no,b";
        fit(rows, "data.agents = 2, model { loss = logistic, target = y }");
        Ran same = predict(rows, "--json");
        assertThat(same.measure("accuracy")).isEqualTo(0.75);
        assertThat(same.measure("auc")).isEqualTo(0.75);
        assertThat(same.measure("brier")).isCloseTo(3.0 / 16, within(1e-8));
        assertThat(same.measure("log_loss")).isCloseTo(-0.75 * Math.log(0.75) - 0.25 * Math.log(0.25), within(1e-8));

        Ran other = predict("id;G/1;B/2;c/3;/4;a", "--json");
        assertThat(other.predictions()).containsExactly(new double[] {0.75, -1, -1, 0.25}, within(1e-7));
        assertThat(other.json().get("measures")).isNull();
        assertThat(other.err()).contains("never seen in training", "'c'", "no value in 1 row");
        assertThat(predict("g/c").exit()).isEqualTo(2);
        assertThat(predict("y,h/1,a").err()).contains("no column 'g'");
    }

    @Test
    void aPoissonFitUsesExposuresAndSites() throws IOException {
        fit(
                "n,t,site/1,1,north/3,1,north/9,2,south/6,1,south",
                "data.split-by = site, model { loss = poisson, target = n, exposure = t, site-effects = true }");
        Ran scored = predict("site,t,n/south,2,10/north,0.5,0", "--json");
        assertThat(scored.predictions()).containsExactly(new double[] {10, 1}, within(1e-6));
        assertThat(scored.measure("mean_deviance")).isCloseTo(1, within(1e-6));
        assertThat(predict("t/3", "--agent=north", "--json").predictions())
                .containsExactly(new double[] {6}, within(1e-6));
        assertThat(predict("t/3").err()).contains("--agent", "'site'");
    }

    @Test
    void aFileWithNoHeaderIsReadLikeTheJobsAndNeverLosesARow() throws IOException {
        String rows = "4,y/1,3,1/2,5,1/3,7,1/4,9,1";
        fit(
                rows,
                "data { agents = 2, columns = [x, y, w], skip-lines = 1 }, model { loss = least-squares, target = y, weight = w }");
        assertThat(predict(rows, "--json").predictions()).containsExactly(new double[] {3, 5, 7, 9}, within(1e-6));
        Ran weighted = predict("0,3,1/10,21,3", "--json");
        assertThat(weighted.predictions()).containsExactly(new double[] {1, 21}, within(1e-6));
        assertThat(weighted.measure("rmse")).isCloseTo(1, within(1e-6));
        assertThat(weighted.measure("mae")).isCloseTo(0.5, within(1e-6));
        assertThat(weighted.measure("r_squared")).isCloseTo(1 - 1 / 60.75, within(1e-6));
        assertThat(predict("x;z/1,000;0", "--json", "--set=data.decimal=comma").predictions())
                .containsExactly(new double[] {3}, within(1e-6));

        Path file = folder.resolve("out.csv");
        assertThat(predict("x,y/NA,2/1,", "--out", file.toString()).out()).contains("Scored 1 of 2 rows");
        assertThat(Files.readString(file)).matches("row,prediction,target\n1,,2.0\n2,[23]\\.\\d+,\n");
        assertThat(predict("x/1", "--out", file.toString()).exit()).isEqualTo(2);
    }

    @Test
    void sparseFeaturesBeyondTheModelAreNamed() throws IOException {
        fit(
                "2 1:1/3 2:1/5 1:1 2:1/4 1:2",
                "data { agents = 2, format = libsvm }, model { loss = least-squares, intercept = false }");
        Ran scored = predict("0 2:2 9:1", "--json");
        assertThat(scored.predictions()).containsExactly(new double[] {6}, within(1e-6));
        assertThat(scored.err()).contains("no weight: 9.");

        Path model = folder.resolve("run/model.json");
        Files.writeString(model, Files.readString(model).replaceFirst("\"indexed\" ?: 2", "\"indexed\": 3"));
        assertThat(predict("0 1:1").err()).contains("model.json is damaged");
        Files.delete(model);
        assertThat(predict("0 1:1").err()).contains("holds no model.json");
    }

    /** y is exactly x² for m, and 2 log z − x for f. */
    @Test
    void newRowsGetTheTermsOfAFormulaWithTheLevelsAndMomentsOfTheFit() throws IOException {
        StringBuilder rows = new StringBuilder("y,x,z,sex");
        for (int x = 1; x <= 16; x++) {
            int z = 1 + x * x % 7;
            rows.append("/")
                    .append(
                            x % 2 == 0
                                    ? x * x + "," + x + "," + z + ",m"
                                    : 2 * Math.log(z) - x + "," + x + "," + z + ",f");
        }
        fit(rows.toString(), """
        data.agents = 2
        model { loss = least-squares, formula = "y ~ (poly(x, 2) + log(z)):sex + sex + offset(x) + offset(2 * x)", subset = "x > 1" }
        """);

        Ran ran = predict("sex,z,x/m,1,20/F,10,0/m,0,3/x,1,3/m,,3", "--json");
        assertThat(ran.predictions()).containsExactly(new double[] {400, 2 * Math.log(10), -1, -1, -1}, within(1e-5));
        assertThat(ran.err())
                .contains("line 4: 'log(z)' gives no finite number where z is 0", "never seen in training");
    }

    @Test
    void aCoxModelIsMeasuredWhereNewRowsHaveTheirFollowUp() throws IOException {
        fit("t,e,x/1,2,3/2,2,1/3,1,2/4,2,0/1,2,2/2,2,3/3,2,0/4,1,1", """
        data.agents = 2
        model { loss = cox, formula = "Surv(t, e) ~ x" }
        """);

        assertThat(predict("x/0", "--json").predictions()).containsExactly(1);
        assertThat(predict("t,e,x/1,2,3/2,1,1/3,2,2/4,2,5/,2,9", "--json").measure("concordance"))
                .isEqualTo(0.5);
    }

    @Test
    void codesAreReadAsInTheFit() throws IOException {
        fit("y,stage/1,1/5,3/1,3a/1,2/5,3/1,3a", """
        data.agents = 2
        model { loss = least-squares, formula = "y ~ I(stage == 3)", categorical = [stage] }
        """);

        assertThat(predict("stage/3a/3/1", "--json").predictions())
                .containsExactly(new double[] {1, 5, 1}, within(1e-6));
    }
}
