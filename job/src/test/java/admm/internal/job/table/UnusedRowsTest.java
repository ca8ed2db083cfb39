package admm.internal.job.table;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.job.Jobs;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.SiteData;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which lines are rows, which cells are missing, and that every line that is not used is counted. */
class UnusedRowsTest {
    private Jobs jobs;

    @BeforeEach
    void start(@TempDir Path folder) {
        jobs = new Jobs(folder);
    }

    /** A slash stands for a line end. */
    private Jobs.Agreed read(String csv, String overrides) {
        return jobs.table(csv.replace('/', '\n'), overrides == null ? new String[0] : overrides.split(" & ", -1));
    }

    private static String unused(Jobs.Agreed read) {
        Dropped.Tally all = read.sites().data().values().stream()
                .map(SiteData::dropped)
                .map(dropped -> dropped.byCause().plus(dropped.unassigned()))
                .reduce(Dropped.Tally.NONE, Dropped.Tally::plus);
        return all.causes().stream()
                .map(cause -> all.rows(cause) + " " + cause.key())
                .collect(Collectors.joining(", "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            n,y,a/Part,1,50/Total,2,61/Part,3,72/Total,2,61      |                    | 4 | ~~
            n,y,a/Part,1,50/Part,4,61/Part,3,72/Total,2,64       |                    | 4 | ~~
            n,y,a/Part,1,50/Part,2,61/Part,3,72/Total,2,61       | model.features=[a] | 4 | ~~
            n,y,a/Good,1,50/Average,2,60/Good,3,70/Average,2,60  |                    | 4 | ~~
            n,y,a/Part,1,50/Total,2,61/Part,3,72/Total,6,183     |                    | 3 | 1 summary-row
            n,y,a/p,1,5/q,2,6/r,4,8/Sum:,7,6.3/,,                | model.features=[a] | 3 | 1 summary-row, 1 empty-row
            n,y,a/p,1,5/q,2,6/r,4,8/Total,2.33,6.33              | model.features=[a] | 3 | 1 summary-row
            n,y,a/p,1,5/q,2,6/r,4,8/Mean,2.3,6.3/SD,1.5,1.5      | model.features=[a] | 3 | 2 summary-row
            i,n,y,a/1,p,1,5/2,q,2,6/3,r,4,8/4,Total,7,19         | model.features=[a] | 3 | 1 summary-row
            n,y,a/p,3,5/q,2,6/r,4,8/Yhteensä,9,19                | model.features=[a] | 3 | 1 summary-row
            a,y/5,1/6,2/8,4/Total,99                             |                    | 3 | 1 summary-row
            n,y,a/p,1,5/q,2,6/r,4,8/Total,7                      | model.features=[a] | 3 | 1 summary-row
            n,y,a/p,1,5/q,2,6/Total,3,11/r,4,8/s,1,2/Total,5,10/Total,8,21 | model.features=[a] | 4 | 3 summary-row
            n,y,a/p,1,5/q,2,6/E Total,3,11/r,4,8/s,1,2/W Total,5,10/Grand Total,8,21 | model.features=[a] | 4 | 3 summary-row
            n,y,a/Total,7,19/p,1,5/q,2,6/r,4,8                   | model.features=[a] | 3 | 1 summary-row
            n,y,a/p,3,5/q,2,6/r,4,8/All,9,6.3                    | model.features=[a] | 3 | 1 summary-row
            n,y,a/p,1,5/q,2,6/r,4,8/Min,1,5/Mean,2.3,6.3/Std. Dev.,1.5,1.5 | model.features=[a] | 3 | 3 summary-row
            n,k,y,a/p,30,1,5/q,20,2,6/r,40,4,8/Total,90,2.6,6.6  | model.features=[a] | 3 | 1 summary-row
            n,y,a/p,1,15/q,,16/r,4,17/Total,3.1,16               | model.features=[a] | 2 | 1 missing-value, 1 summary-row
            k,y,a/5,1,5/6,2,6/5,4,8/max,3,5                      | model.features=[a] | 4 | ~~
            a,y/1,5/2,6/1,8/Total,7                     | model.levels.a=[1,2,Total]  | 4 | ~~
            i,a,y/Id,Rate us,Back?/1,1,no/2,2,yes/3,1,yes | model.loss=logistic & model.features=[a] & model.categorical=[a] | 3 | 1 label-row
            y,a/1,5/y,a/# checked/# 7,7/2,6                      |                    | 2 | 1 repeated-header, 2 comment
            n,y,a/# 1,1,5/# 2,2,6/# 3,3,9                        | model.features=[a] | 3 | ~~
            Study/Year,2024/y,a/1,5/2,6                          |                    | 2 | 1 title-row
            Study/male,/Y,A/1,5/2,6                              | data.columns=[y,a] | 2 | 1 title-row
            y,a/kg,cm/1,5/2,6                                    |                    | 2 | 1 label-row
            y,a/Score,"Age,/in years"/"{""ImportId"":""Q1""}",x/1,5/2,6 |             | 2 | 2 label-row
            y,a/NA,NA/1,5/2,6                                    |                    | 2 | 1 missing-value
            y,a/1,./2,.a/3,._/.Z,1/5,5/6,7                       |                    | 2 | 4 missing-value
            y,a/1,no/2,./3,yes/4,.r/5,no                         |                    | 3 | 2 missing-value
            y,a/1,.c/2,.txt/3,.c/4,.h                            |                    | 4 | ~~
            y,a/1,1/.,2/0,3/.d,4/1,5 | model.loss=logistic & model.positive=[1]       | 3 | 2 missing-value
            y,a/1,EU/2,NA/3,?/4,EU                | model.levels.a=[EU,NA]            | 3 | 1 missing-value
            y,a/None,1/NA,2/None,3/NA,NA | model.loss=logistic & model.positive=[NA]  | 3 | 1 missing-value
            y,a,b/99,1,2/2,99,1/3,2,99/4,5,-      | data.missing=["-", {B=[99]}]      | 2 | 2 missing-value
            y,a,w/1,1,0/2,2,1/3,4,2               | model.weight=w                    | 2 | 1 zero-weight
            y,a,t/0,1,0/0,2,1/3,4,2   | model.loss=poisson & model.exposure=t         | 2 | 1 zero-exposure
            y,a,t/1,1,0/0,2,1/3,4,2   | model.loss=poisson & model.exposure=t & data.missing.t=[0] | 2 | 1 missing-value
            y,a,s/1,1,n/2,2,/3,4,s                | data.split-by=s                   | 2 | 1 no-agent
            """)
    void everyUnusedRowIsCountedByItsCause(String csv, String overrides, int rows, String causes) {
        Jobs.Agreed read = read(csv, overrides);
        assertThat(read.target()).hasSize(rows);
        assertThat(unused(read)).isEqualTo(causes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            n,y,a/p,1,5/q,2,6/r,4,8/Total,70,190  | model.features=[a]   | are not their sums
            n,y,a/Total,1,5/q,2,6/r,4,8/Total,7   | model.features=[a]   | line 5: the row has 2 cells
            y,a/1,5/2,6/4,8/3,max                 |                      | 'max', which is not a number
            y,k,a/1,0.5,"1,2"/2,1,"2,2"/3,2,2     | model.features=[a]   | add the column to model.categorical
            y,a/kg,2020/1,5/2,6                   |                      | data.skip-lines = 2
            y,a/1,5/2,refused/3,6                 |                      | data.missing { a = ["refused"] }
            y,a,t/1,1,0/0,2,1/3,4,2 | model.loss=poisson & model.exposure=t | data.missing { t = [0] }
            y,dose/1,5/2,6                        | data.missing.doze=9  | Did you mean 'dose'?
            y,a/1.5,"1,2"/2.5,1/3.5,2             |                      | add the column to model.categorical
            y,a,w,s/1,1,0,n/2,2,1,s               | model.weight=w & data.split-by=s | 1 of weight 0
            """)
    void whatCouldMeanTwoThingsIsRefused(String csv, String overrides, String words) {
        assertRefused(() -> read(csv, overrides), words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            y,a/1,"1,2"/2,1/3,"2,3"                   | column 'a' is read with a decimal comma
            y;a/1;1,2/2;1/3;2,3                       | column 'a' is read with a decimal comma
            n,y,a/p,1,5/q,2,6/r,4,8/Total,3,5         | line(s) 5 are named like totals
            n,y,a/p,1,5/q,2,6/r,4,8/Median,2,6        | line(s) 5 are named like totals
            n,y,a/p,1,5/E Total,30,70/q,2,6/r,4,8     | line(s) 3 are named like totals
            k;y;a/250.1;1;12,2/401.9;2;13,8           |
            n,y,a/Part,1,50/Total,2,61/Part,3,72/Total,2,61 |
            """)
    void aDoubtIsAWarningOfTheResult(String csv, String warning) {
        var warnings = read(csv, "model.features=[a]").schema().warnings();
        if (warning == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(warning);
        }
    }

    @Test
    void questionsAboveCategoriesAreLabelsOrDoubted() {
        String logistic = "model.loss=logistic & model.positive=[yes]";
        Jobs.Agreed three = read("y,a,b/Back?,Sex,Town" + "/yes,f,p/no,m,p/no,f,q".repeat(4), logistic);
        assertThat(unused(three)).isEqualTo("1 label-row");
        Jobs.Agreed two = read("y,a/Back?,Sex" + "/yes,f/no,m/no,f".repeat(4), logistic);
        assertThat(two.schema().warnings()).anyMatch(warning -> warning.contains("line 2 is used as a row"));
    }

    @Test
    void aCodeWithAPointLeavesTheDecimalCommasAlone() {
        Jobs.Agreed read = read("k;y;a/250.1;0,1;1,5/401.9;0,6;2,5", "model.loss=logistic & model.features=[a]");
        assertThat(read.target()).containsExactly(0.1, 0.6);
        assertThat(read.feature("a")).containsExactly(1.5, 2.5);
        assertThat(read("y,a/\"0,1\",1.5/\"0,6\",2", "model.loss=logistic").target())
                .containsExactly(0.1, 0.6);
    }

    @Test
    void aFilesOwnLinesCountForItsAgent() {
        Jobs.Agreed read = jobs.tables("y,a\nkg,cm\n1,5\n2,NA\n3,4\n", "y,a\n1,2\n");
        Dropped north = read.sites().data().get("north").dropped();
        assertThat(north.byCause().describe()).isEqualTo("1 with a missing value, 1 of labels or units");
        assertThat(north.rows()).isEqualTo(2);
        assertThat(north.unassigned().total()).isZero();
    }

    @Test
    void severalAnswersStayOneLevel() {
        for (String csv : new String[] {"y,a/1.5,\"1,2\"/2.5,1/3.5,2", "y;a/1.5;1,2/2.5;1/3.5;2"}) {
            assertThat(read(csv, "model.categorical=[a]").schema().coefficientNames())
                    .containsExactly("(intercept)", "a=1,2", "a=2");
        }
        assertThat(read("y;a/1,05;1,2/2;1", null).feature("a")).containsExactly(1.2, 1);
    }

    @Test
    void aBackslashEscapesAQuoteOnlyWhereTheCellNeedsIt() {
        Jobs.Agreed read = jobs.table("""
                a,y
                "C:\\dir\\",1
                "said \\"no\\", twice",2
                "5\\"",3
                "json \\""x\\"" too",4
                "C:\\dir\\",5
                "12\\", blue",6
                """);
        assertThat(read.target()).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(read.schema().design().terms().get(0).levels())
                .containsExactly("12\", blue", "5\"", "C:\\dir\\", "json \\\"x\\\" too", "said \"no\", twice");
    }

    @Test
    void aClosingBackslashDoesNotSwallowTheNextCell() {
        String csv = "p,q,y,a\n\"C:\\\",\"D:\\\",1,2\n\"C:\\\", \",x\",3,4\n\"C:\\\",\"\",5,7\n";
        assertThat(jobs.table(csv, "model.features=[a]").feature("a")).containsExactly(2, 4, 7);
    }

    @Test
    void escapedQuotesSurviveTheCutsOfALargeFile() {
        String rows = "1,2,\"5\\\"\"\n3,4,\"a \\\"b\\\"\nc\"\n5,7,\"d:\\\"\n";
        assertThat(jobs.table("y,a,note\n" + rows.repeat(40_000), "model.features=[a]")
                        .target())
                .hasSize(120_000);
    }
}
