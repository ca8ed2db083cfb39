package admm.internal.job.formula;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.job.Job;
import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import admm.internal.job.data.DataReader;
import admm.internal.job.data.DataSplitter;
import admm.internal.job.data.Split;
import admm.internal.models.design.Observations;
import admm.internal.models.schema.Dropped.Cause;
import admm.internal.models.schema.RowMinimums;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a formula and a subset make of a site's rows. A slash stands for a line end. */
class FormulaRowsTest {
    private static final String ROWS =
            "site,y,Age,crp,sex/1,1,30,2,f/1,0,41,0,m/1,3,50,,m/2,2,17,1,f/2,1,62,4,m/2,0,70,8,f";
    private static final String SPLIT = "data { file = t.csv, split-by = site }\n";

    @TempDir
    Path folder;

    private Jobs with(String name, String rows) {
        return new Jobs(folder).write(name, rows.replace('/', '\n'));
    }

    private Jobs.Agreed read(String rows, String model) {
        return Jobs.agree(with("t.csv", rows).fit(SPLIT + "model { loss = least-squares }\nmodel { " + model + " }"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '@', textBlock = """
            formula = "y ~ age + log(crp)"                  # line 3: 'log(crp)' gives no finite number where crp is 0
            formula = "y ~ sqrt(age - 18)"                  # line 5: 'sqrt(age - 18)' gives no finite number where age is 17
            formula = "y ~ age", subset = "log(age - 18) > 1" # line 5: 'log(age - 18) > 1' gives no finite
            formula = "y ~ age + crq"                       # has no column 'crq'. Did you mean 'crp'?
            formula = "y ~ age +* sex"                      # job.conf, line 3: model.formula, character 10
            formula = "y ~ log(sex)"                        # line 2: 'sex' is 'f', but model.formula needs a number
            formula = "y ~ poly(sex, 2)"                    # 'f', which is not a number
            formula = "y ~ age", weight = sex               # has no number at all. Write its values as numbers
            formula = "y ~ age^2"                           # I(age^2)
            formula = "y ~ ns(age, df = 3)"                 # knots spelt out
            formula = "y ~ system('ls')"                    # no function 'system'
            formula = "y ~ poly(y > 0, 2)"                  # at least 3 different values
            formula = "y ~ relevel(sex, ref = 'x')"         # Its levels are f, m
            formula = "y ~ age + strata(sex)"               # only for loss = cox
            formula = "y ~ age", target = y                 # cannot stand beside model.formula
            formula = "y ~ age", subset = "age"             # must be a condition
            formula = "y ~ age", subset = "age > 100"       # holds for no row
            formula = "y ~ age", subset = "sex == m"        # A text needs quotes
            formula = "y ~ age + sex", categorical = [agge] # Did you mean 'age'?
            formula = "y ~ .", categorical = [agge]         # Did you mean 'Age'?
            formula = "y ~ age + I(0 * age):sex"            # Constant in the usable rows of all agents: I(0 * age):sex=f
            formula = "y - 1 ~ age", loss = poisson         # line 3: column 'y - 1' holds -1
            formula = "cbind(y, 2 - y) ~ age", loss = logistic # line 4: '2 - y' is -1
            formula = "y ~ sex + offset(log(age))", loss = poisson, exposure = Age # 'Age' is both model.exposure and in an offset()
            formula = "y ~ sex + offset(age / 10)", offset = age # 'age' is both model.offset and in an offset()
            formula = "y ~ age", loss = cox                 # needs Surv(time, event)
            formula = "Surv(age, y) ~ sex", loss = cox      # line 4: 'y' is 3, but an event is coded
            formula = "Surv(age, pmin(y, 2)) ~ sex", loss = cox # is 0 at agent 1 and 2 at agent 1
            formula = "Surv(age, 50 + y, y > 0) ~ sex", loss = cox # line 6: '50 + y' is 51, but a row must stop after its start
            """)
    void aFaultIsNamedWithItsPlace(String model, String message) {
        assertRefused(() -> read(ROWS, model), message);
    }

    @Test
    void anExposureMayStandBesideAnotherOffsetAndGetsAWarningBesideItself() {
        String poisson = "loss = poisson, exposure = age, ";
        assertThat(read(ROWS, poisson + "formula = \"y ~ log(age) + offset(sex == 'm')\"")
                        .schema()
                        .warnings())
                .isEmpty();
        assertThat(read(ROWS, poisson + "formula = \"y ~ sex\", offset = age")
                        .schema()
                        .warnings())
                .anyMatch(warning -> warning.startsWith("'age' is both model.exposure and model.offset"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '@', textBlock = """
            TRUE  | FALSE | I(`got well` == 'TRUE')  | 1
            False | True  | I(`got well` != 'False') | 0
            no    | yes   | I(`got well` != 'no')    | 0
            """)
    void theAdviceOnAnOutcomeOfYesAndNoLeadsToItsNumbers(String first, String second, String left, int value) {
        String rows = "site,got well,x/1,%s,1/1,%s,2/2,%1$s,4/2,%2$s,3".formatted(first, second);
        assertRefused(() -> read(rows, "target = \"got well\""), "model.loss = logistic", left + " ~");
        assertThat(read(rows, "formula = \"" + left + " ~ x\"").rows("1").target())
                .containsExactly(value, 1 - value);
    }

    @Test
    void anErrorPointsAtItsTerm() {
        assertRefused(() -> read(ROWS, "formula = \"y ~ age + log(crp)\""), "\n  y ~ age + log(crp)\n            ^");
    }

    @Test
    void rowsOutsideTheSubsetAreNotCheckedAndRowsWithoutAnAnswerAreMissing() {
        Jobs.Agreed read = read(ROWS + "/2,?!,old,-1,m", "formula = \"y ~ age + log(crp)\", subset = \"crp > 0\"");

        assertThat(read.feature("age")).containsExactly(30, 17, 62, 70);
        assertThat(read.sites().data().get("1").dropped().byCause().rows(Cause.MISSING_VALUE))
                .isOne();
        assertThat(read.sites().data().get("1").dropped().unassigned().rows(Cause.OUTSIDE_SUBSET))
                .isEqualTo(2);
    }

    @Test
    void filtersWorkWithoutAFormulaAndLeaveTheirColumnsAmongTheFeatures() {
        assertThat(read(ROWS, "target = y, features = [age], complete-on = [crp]")
                        .target())
                .containsExactly(1, 0, 2, 1, 0);
        Jobs.Agreed adults = read(ROWS, "target = y, subset = \"age >= 18 & y < 3\"");
        assertThat(adults.schema().coefficientNames()).containsExactly("(intercept)", "Age", "crp", "sex=m");
        assertThat(adults.target()).containsExactly(1, 0, 1, 0);
    }

    @Test
    void aTextThatNoRowHasIsNoted() {
        assertThat(read(ROWS, "formula = \"y ~ age\", subset = \"sex != 'male'\"")
                        .sites()
                        .notes())
                .singleElement()
                .asString()
                .contains("no row has the value 'male'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '@', textBlock = """
            formula = "y ~ . - age"                                  # (intercept) crp sex=m
            formula = "y ~ 0 + sex:age", site-effects = true         # sex=f:age sex=m:age agent=1 agent=2
            formula = "y ~ 0 + sex", site-effects = true             # sex=f sex=m agent=2
            formula = "y ~ site + factor(site):age"                  # (intercept) site factor(site)=1:age factor(site)=2:age
            formula = "y ~ factor(sex)", levels.sex = [x, m, f]      # (intercept) factor(sex)=f
            formula = "Surv(age, y > 0) ~ 0 + sex", loss = cox       # sex=m
            formula = "factor(y, 2:0) ~ 1", loss = multinomial       # 1:(intercept) 0:(intercept)
            """)
    void coefficientsAreNamedInOrder(String model, String names) {
        assertThat(read(ROWS, model).schema().coefficientNames()).containsExactly(names.split(" "));
    }

    @Test
    void aWholeTermCanBeSparedThePenalty() {
        Jobs.Agreed read = read(ROWS, "formula = \"y ~ sex + poly(age, 2)\", l1 = 1, unpenalised = [\"poly(age,2)\"]");
        assertThat(read.schema().objective().factors()).containsExactly(1, 0, 0);
    }

    @Test
    void fewNumbersAmongTextAreLevelsAndManyAreAFault() {
        Jobs.Agreed read = read("site,y,n/1,1,0/1,2,3+/2,3,1/2,5,0", "formula = \"y ~ n\"");
        assertThat(read.schema().coefficientNames()).containsExactly("(intercept)", "n=1", "n=3+");
        assertThat(read.schema().warnings()).singleElement().asString().contains("both numbers and text");
        StringBuilder many = new StringBuilder("site,y,n/1,1,<5");
        for (int n = 5; n < 17; n++) {
            many.append("/2,1,").append(n);
        }
        assertRefused(() -> read(many.toString(), "formula = \"y ~ n\""), "'<5', which is not a number");
    }

    @Test
    void aSiteWhoseEventsAreAllOneFollowsTheCodingOfTheOthers() {
        String model = "formula = \"Surv(t, e) ~ x + strata(x > 1)\", loss = cox";
        assertThat(read("site,t,e,x/1,5,1,1/1,6,1,2/2,7,2,3/2,8,1,4", model).target())
                .containsExactly(0, 0, 1, 0);
        Jobs.Agreed read = read("site,t,e,x/1,5,TRUE,1/1,6,TRUE,2/2,7,FALSE,3/2,8,TRUE,4", model);
        assertThat(read.target()).containsExactly(1, 1, 0, 1);
        assertThat(read.rows("1").extras().followUp().strata()).containsExactly(0, 1);
    }

    @Test
    void countsBecomeSharesWeightedByTheirTrials() {
        Jobs.Agreed read = read(
                "site,k,n,w/1,1,4,2/1,0,0,1/2,3,3,1", "formula = \"cbind(k, n - k) ~ 1\", loss = logistic, weight = w");
        Observations first = read.rows("1");
        assertThat(first.target()).containsExactly(0.25);
        assertThat(first.weights()).containsExactly(8);
        assertThat(first.extras().trials()).containsExactly(4);
        assertThat(read.schema().warnings()).noneMatch(warning -> warning.contains("one trial"));
    }

    @Test
    void theFirstListedLevelOfAnOutcomeIsTheFailure() {
        assertThat(read(ROWS, "formula = \"factor(sex, c('m', 'f')) ~ 1\", loss = logistic")
                        .target())
                .containsExactly(1, 0, 0, 1, 0, 1);
    }

    @Test
    void sitesMayOrderAndSpellTheColumnsOfADotDifferently() {
        with("n.csv", "y,a,B/1,1,2/2,2,5");
        Jobs.Agreed read = Jobs.agree(with("s.csv", "b,A,y/7,3,1/1,4,0")
                .fit("data.files = [n.csv, s.csv], model { loss = least-squares, formula = \"y ~ .^2\" }"));
        assertThat(read.feature("a:B")).containsExactly(2, 10, 21, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '@', textBlock = """
            formula = "sqrt(y) ~ . + poly(crp, 2)", subset = "age > 17"
            formula = "y ~ factor(site):age + offset(crp)", complete-on = [sex]
            formula = "y ~ age", std-errors = clustered, cluster-by = site
            target = y, features = [sex], subset = "crp > 0"
            """)
    void eachAgentsOwnFileGivesTheSameModel(String model) {
        Jobs jobs = with("t.csv", ROWS);
        Job job = jobs.job(SPLIT + "model { loss = least-squares, " + model + " }");
        ProblemSpec.Fit fit = (ProblemSpec.Fit) job.problem();
        Split split = DataSplitter.split(fit, folder.resolve("split"));
        Jobs.Agreed after = Jobs.agree(jobs.fit(
                job.config().withValue("data", split.data().root()).root().render(ConfigRenderOptions.concise())));

        assertThat(after.digests()).isEqualTo(Jobs.agree(fit).digests());
        assertThat(after.schema().meaning()).isEqualTo(Jobs.agree(fit).schema().meaning());
    }

    @Test
    void aDotThatWouldTakeTheSplitColumnIsNotSplit() {
        ProblemSpec.Fit fit =
                with("t.csv", ROWS).fit(SPLIT + "model { loss = least-squares, formula = \"y ~ . + site:age\" }");
        assertRefused(() -> DataSplitter.split(fit, folder.resolve("split")), "Spell the terms out");
    }

    /** Each column alone has 3 rows or more at each value, or all values different. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '@', textBlock = """
            y ~ a + b + u + v            # y ~ a * b                          # the term 'a:b'
            y ~ u:x                      # y ~ u:v                            # the term 'u:v'
            y ~ I(x > 5)                 # y ~ I(x > 7)                       # a level of column 'I(x > 7)'
            y ~ scale(pmax(x, 5))        # y ~ poly(pmin(pmax(x, 4), 6), 2)            # the term 'poly(pmin(pmax(x, 4), 6), 2)'
            y ~ bs(x, knots = 4, degree = 1, Boundary.knots = c(1, 8)) # y ~ bs(x, knots = 7, degree = 1, Boundary.knots = c(1, 8)) # the term 'bs(x
            Surv(x, u) ~ strata(a)       # Surv(x, u) ~ strata(a, b)          # a stratum
            """)
    void aNodeRefusesTermsThatSumFewRows(String allowed, String refused, String finding) {
        requireThreeRows(allowed);
        assertRefused(() -> requireThreeRows(refused), finding, "min-level-rows");
    }

    @Test
    void aRareWeightIsRefusedAlthoughTheTrialsVary() {
        ProblemSpec.Fit fit = with("n.csv", "s,f,w/1,1,1/1,2,1/1,3,1/2,3,1/1,5,1/3,4,5")
                .fit(
                        "data.files = [n.csv, s.csv], model { formula = \"cbind(s, f) ~ 1\", loss = logistic, weight = w }");
        assertRefused(() -> requireThreeRows(fit), "model.weight", "min-level-rows");
    }

    private void requireThreeRows(String formula) {
        String rows =
                "y,x,a,b,u,v/1,1,p,r,0,0/2,2,p,r,0,0/3,3,p,r,0,0/4,4,p,s,0,1/5,5,q,s,1,1/6,6,q,s,1,1/7,7,q,s,1,1/8,8,q,s,1,1";
        ProblemSpec.Fit fit = with("n.csv", rows)
                .fit("data.files = [n.csv, s.csv], model { formula = \"" + formula + "\", loss = "
                        + (formula.startsWith("Surv") ? "cox" : "least-squares") + " }");
        requireThreeRows(fit);
    }

    private static void requireThreeRows(ProblemSpec.Fit fit) {
        new RowMinimums(1, 3)
                .require("n", DataReader.read(fit, "n"::equals).data().get("n"), fit.model());
    }
}
