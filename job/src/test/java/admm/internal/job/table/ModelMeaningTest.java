package admm.internal.job.table;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.job.Jobs;
import admm.internal.models.design.Features;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which levels, coefficients and events the sites' labels stand for. */
class ModelMeaningTest {
    private static final String LOGISTIC = "model.loss=logistic";

    private Jobs jobs;

    @BeforeEach
    void start(@TempDir Path folder) {
        jobs = new Jobs(folder);
    }

    private Jobs.Agreed agree(String north, String south, String... overrides) {
        return jobs.tables(north.replace('/', '\n'), south.replace('/', '\n'), overrides);
    }

    private static String column(String values) {
        return "y,a"
                + Arrays.stream(values.split(" ")).map(value -> "/1," + value).collect(Collectors.joining());
    }

    @Test
    void withoutAnInterceptTheFirstCategoryHasAllItsLevels() {
        String[] both = {"model.intercept=false", "model.site-effects=true"};
        Jobs.Agreed read = agree("y,x,a,b/1,2,p,u/2,3,q,v", "y,x,a,b/3,5,p,v", both);
        assertThat(read.schema().coefficientNames()).containsExactly("x", "a=p", "a=q", "b=v", "agent=south");
        assertThat(read.feature("a=p")).containsExactly(1, 0, 1);
        assertThat(read.feature("b=v")).containsExactly(0, 1, 1);
        Jobs.Agreed sites = agree("y,x/1,2/2,3", "y,x/3,5", both);
        assertThat(sites.schema().coefficientNames()).containsExactly("x", "agent=north", "agent=south");
        assertThat(sites.feature("agent=north")).containsExactly(1, 1, 0);
    }

    @Test
    void soHasACategoryThatIsStoredSparse() {
        String many = IntStream.range(0, 300).mapToObj(String::valueOf).collect(Collectors.joining(" "));
        assertThat(agree(column(many), column("0 299"), "model.categorical=[a]", "model.intercept=false")
                        .rows("south")
                        .features())
                .usingRecursiveComparison()
                .isEqualTo(new Features.Sparse(300, new int[] {0, 1, 2}, new int[] {0, 299}, new double[] {1, 1}));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0417 417 52  | 417.0      | 52 0417 417   | as two levels
            0417 520     | 417 520    | 0417 417 520  | as two levels
            0417 417 V10 | V10        | 0417 417 V10  | as two levels
            007 07 7     | 0 00       | 0 00 007 07 7 | as two levels
            1E5 10E4     | 100000     | 100000 10E4 1E5 | as two levels
            01 02 10     | 1 2 10     | 1 2 10        | filling numbers with zeros
            250.1 250.10 | 3          | 3 250.1       | '250.1' and '250.10' are taken as one level
            1 2          | 1.0 2.0    | 1 2           |
            1e+05 2      | 100000     | 2 100000      |
            01 02        | 02         | 1 2           |
            90071992547409921 | 90071992547409922 | 90071992547409921 90071992547409922 |
            """)
    void codesAreKeptApartAndDoubtsAreSaid(String north, String south, String levels, String warning) {
        var schema =
                agree(column(north), column(south), "model.categorical=[a]").schema();
        assertThat(schema.design().terms().get(0).levels()).containsExactly(levels.split(" "));
        if (warning == null) {
            assertThat(schema.warnings()).isEmpty();
        } else {
            assertThat(schema.warnings()).singleElement().asString().contains(warning);
        }
    }

    @Test
    void eachCodeKeepsItsOwnRows() {
        assertThat(agree(column("0417 417"), column("417.0 0417"), "model.categorical=[a]")
                        .feature("a=417"))
                .containsExactly(0, 1, 1, 0);
        assertThat(agree(column("01 02"), column("1"), "model.levels.a=[\"01\", \"02\", \"1\"]")
                        .feature("a=1"))
                .containsExactly(0, 0, 1);
        assertRefused(() -> agree(column("0417 417"), column("5"), "model.levels.a=[417, 5]"), "the level '0417'");
        assertThat(agree("y,a/0417,1/417,2", "y,a/5,3", LOGISTIC, "model.positive=[\"0417\"]")
                        .target())
                .containsExactly(1, 0, 0);
    }

    @Test
    void codesOfEqualValueAreTwoAgents() {
        Jobs.Agreed read = jobs.table("y,a,s\n1,1,07\n2,3,7\n", "data.split-by=s");
        assertThat(read.sites().names()).containsExactly("07", "7");
        assertThat(read.sites().notes()).singleElement().asString().contains("'07' and '7'", "two agents");
    }

    @Test
    void twoSharesAreNoClasses() {
        Jobs.Agreed read = agree("y,a/0.1,1/0.6,2", "y;a/0,6;3/0,1;5", LOGISTIC);
        assertThat(read.target()).containsExactly(0.1, 0.6, 0.6, 0.1);
        assertThat(read.schema().start()[0]).isCloseTo(Math.log(0.35 / 0.65), within(1e-14));
        assertThat(read.schema().warnings()).singleElement().asString().contains("model.weight");
        assertThat(agree("y,a/10%,1/60%,2", "y,a/0%,3/100%,5", LOGISTIC).target())
                .containsExactly(0.1, 0.6, 0, 1);
        Jobs.Agreed named = agree("y,a/0.1,1", "y,a/0.6,2", LOGISTIC, "model.positive=[0.6]");
        assertThat(named.target()).containsExactly(0, 1);
        assertThat(named.schema().warnings()).singleElement().asString().contains("looks like shares");
    }

    @Test
    void sharesMayAllDifferButMustLieFromZeroToOne() {
        String rows = "y,a"
                + IntStream.range(0, 200)
                        .mapToObj(i -> "/" + i / 200.0 + "," + i)
                        .collect(Collectors.joining());
        assertThat(agree(rows, "y,a/1,1", LOGISTIC).target()[150]).isEqualTo(0.75);
        assertRefused(() -> agree(rows + "/1.2,3", "y,a/1,1", LOGISTIC), "'1.2'", "shares from 0 to 1");
        assertRefused(() -> agree(rows, "y,a/35,1", LOGISTIC), "'35' at agent south");
        String coded = "y,a/0.2,1/0.4,2/-9,3";
        assertRefused(() -> agree(coded, coded, LOGISTIC), "also holds -9", "data.missing");
        assertThat(agree(coded, coded, LOGISTIC, "data.missing.y=[-9]").target())
                .containsExactly(0.2, 0.4, 0.2, 0.4);
    }

    @ParameterizedTest
    @CsvSource({
        "Unchecked, Checked", "Not readmitted, Admitted", "nonsmoker, current", "control, case", "survived, died",
        "negative, detected", "absent, Abnormal", "No, Ja", "remission, death", "inactive, active"
    })
    void anEventThatSoundsLikeItsAbsenceIsPointedOut(String later, String earlier) {
        String north = "y,a/" + later + ",1";
        String south = "y,a/" + earlier + ",2";
        Jobs.Agreed read = agree(north, south, LOGISTIC);
        String advice = "model.positive = [\"" + earlier + "\"]";
        assertThat(read.target()).containsExactly(1, 0);
        assertThat(read.schema().warnings()).singleElement().asString().contains(advice);
        Jobs.Agreed advised = agree(north, south, LOGISTIC, advice.replace(" = ", "="));
        assertThat(advised.target()).containsExactly(0, 1);
        assertThat(advised.schema().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"dead, alive", "yes, no", "present, absent", "positive, negative", "malignant, benign", "M, F", "2, 1"})
    void aPlainEventIsNot(String later, String earlier) {
        assertThat(agree("y,a/" + later + ",1", "y,a/" + earlier + ",2", LOGISTIC)
                        .schema()
                        .warnings())
                .isEmpty();
    }

    @Test
    void aListedLevelWithNoRowsIsBlamedOnTheList() {
        assertRefused(() -> agree(column("p"), column("q"), "model.levels.a=[p, q, r]"), "a=r", "out of model.levels");
    }
}
