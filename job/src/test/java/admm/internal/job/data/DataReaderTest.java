package admm.internal.job.data;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import admm.internal.job.text.RecordBlocks;
import admm.internal.models.design.Features;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataReaderTest {
    private static final String LIBSVM =
            "data { file = s.txt, format = libsvm, agents = 2 }, model { loss = logistic, l2 = 1 }";

    private Jobs jobs;

    @BeforeEach
    void start(@TempDir Path folder) {
        jobs = new Jobs(folder);
    }

    /** In the tables below a slash stands for a line end. */
    private Jobs.Agreed read(String csv, String overrides) {
        return jobs.table(csv.replace('/', '\n'), overrides == null ? new String[0] : overrides.split(" & ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            y;a/1;1,5/2;1.234                         |                    | 1.5   | 1234
            y;a;b/1;1,234;0.5/2;2,000;1               |                    | 1234  | 2000
            y;a/1;1,234/2;2,000                       | data.decimal=comma | 1.234 | 2
            y,a/1,"$1,200.50"/2,($3)                  |                    | 1200.5 | -3
            y,a/1,12.5%/2,−7%                         |                    | 0.125 | -0.07
            y,a/1,5-/2,１２                            |                    | -5    | 12
            y,a/1,-999.0/1,-/1,3/2,4                  | data.missing=[-999, "-"] | 3 | 4
            sep=;/y;a/1;3/2;4                         |                    | 3     | 4
            ~# y a/ 1   3 /# pause/2 4~               |                    | 3     | 4
            ,y,a/0,1,3/1,2,4                          |                    | 3     | 4
            "y" "a"/"1" 1 3/"2" 2 4                   |                    | 3     | 4
            y,a/1,3/y,a/2,4                           |                    | 3     | 4
            n,y,a/p,1,3/q,2,4/Total,3,7/,,            | model.features=[a] | 3     | 4
            n,y,a/Total,1,3/#2,2,4                    | model.features=[a] | 3     | 4
            Title/Y,A/1,3/2,4                         | data.columns=[y,a] | 3     | 4
            9,9,9/1,3/2,4                             | data.columns=[y,a] & data.skip-lines=1 | 3 | 4
            y,a,n/1,3,5" pipe/2,4,6" pipe             | model.features=[a] | 3     | 4
            """)
    void aFileAsPeopleSaveItIsRead(String csv, String overrides, double first, double second) {
        Jobs.Agreed read = read(csv, overrides);
        assertThat(read.target()).containsExactly(1, 2);
        assertThat(read.feature("a")).containsExactly(first, second);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            y,a,b/1,2,3/4,1/5,6,7       |                        | t.csv, line 3: the row has 2 cells
            y,a/1,2/3,4,5/5,6           |                        | line 3: the row has 3 cells
            y,a/1,"x/y"/2,z/oops,z      |                        | line 5: column 'y' holds 'oops'
            y,a/1,1/2,1O.5/3,2          |                        | line 3: column 'a' holds '1O.5'
            y,a/1,x/2,7/3,z             |                        | line 3: column 'a' holds text
            y,a/1,1/2,Inf/3,2           |                        | 'Inf', which is not a number
            y,a/1,"2/3,4                |                        | line 2: the quote
            y,a/1,"1,234"/2,5           |                        | data.decimal = point
            y;a/1;1.234/2;5             |                        | data.decimal = point
            y;a/1;1,5/2;2,5/3;3.5       |                        | another decimal mark
            y,a/1,$1/2,€2               |                        | mixes the units
            y,a/1,2024-01-02/2,2024-01-03 |                      | holds dates
            y,a,a/1,2,3/4,5,6           |                        | two columns named 'a'
            1,2/3,4/5,6                 |                        | name its columns in data.columns
            z,a/1,y/2,n/3,y             |                        | has no column 'y'
            y,dose/1,2/3,4              | model.features=[doze]  | Did you mean 'dose'?
            y,a/1,2/3,4                 | model.categorical=[b]  | no column 'b'
            1 1:2 3:4/0 2:1 3:1         |                        | data.format = libsvm
            y,a                         |                        | no rows
            y,a/1,2/3,NA                |                        | too few for data.agents = 2
            y,a,s/1,2,n/3,NA,s          | data.split-by=s        | Agent s has no usable row
            y,a/1,2/-2,4                | model.loss=poisson     | line 3: column 'y' holds -2
            y,a,t/1,2,0/2,4,1           | model.loss=poisson & model.exposure=t | exposure must be above 0
            y,a,w/1,2,1/2,4,-1          | model.weight=w         | weight cannot be negative
            """)
    void whatIsWrongOrAmbiguousIsNamed(String csv, String overrides, String words) {
        assertRefused(() -> read(csv, overrides), words);
    }

    @Test
    void filesThatAreNoTablesAreNamed() {
        assertRefused(() -> jobs.table(""), "t.csv is empty");
        assertRefused(() -> jobs.table("PK\3\4 sheet"), "workbook");
        assertRefused(() -> jobs.table("y,a\n", "data.file=u.csv"), "no file", "Did you mean 't.csv'?");
        assertRefused(
                () -> jobs.table("y,a\n" + "1,2\n".repeat(99) + "1," + "9".repeat(RecordBlocks.MAX_LINE_BYTES)),
                "line 101",
                "16 MiB");
    }

    @Test
    void blocksShareTheUsableRowsAndTheFirstTakeTheRemainder() {
        Jobs.Agreed read = read("y,a,unused/1,1,/2,?,x/3,2,/4,3,/5,4,/6,5,/NA,null,", "model.features=[a]");
        assertThat(read.rows("1").target()).containsExactly(1, 3, 4);
        assertThat(read.rows("2").target()).containsExactly(5, 6);
        assertThat(read.sites().data().get("2").dropped().blame()).isEqualTo("y (1), a (1)");
        assertThat(read.schema().warnings()).first().asString().contains("Agent 1 drops 1 of its 4 rows", "a (1)");
    }

    @Test
    void splitByTakesAgentsInOrderOfAppearance() {
        Jobs.Agreed read = read("y,a,s/1,1,south/2,2,north/3,3,South/4,4,/5,5,south", "data.split-by=s");
        assertThat(read.sites().names()).containsExactly("south", "north");
        assertThat(read.rows("south").target()).containsExactly(1, 3, 5);
        assertThat(read.schema().coefficientNames()).containsExactly("(intercept)", "a");
        assertThat(read.sites().notes()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a   | A    |                    | A
            a b | ab   |                    | a b
            1.1 | 1.10 |                    | 1.1
            a   | A    | data.exclude=[a]   | a
            a   | b    |                    |
            01  | 1    |                    |
            """)
    void spellingsThatBecomeOneAgentGetAWarning(String one, String other, String override, String agent) {
        String rows = "y,x,s/1,1,%s/2,3,%s/3,2,7/5,4,8/4,6,8".formatted(one, other);
        List<String> warnings = read(rows, "data.split-by=s" + (override == null ? "" : " & " + override))
                .schema()
                .warnings();
        if (agent == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains("several spellings of '" + agent + "'.");
        }
    }

    @Test
    void spellingsThatLeaveOnlyOneAgentAreNamed() {
        assertRefused(() -> read("y,x,s/1,1,a/2,3,A", "data.split-by=s"), "spellings A, a count as one");
    }

    @Test
    void onlyTheWantedAgentsFilesAreOpened() {
        jobs.write("north.csv", "y,a\n1,2\n");
        ProblemSpec.Fit fit =
                jobs.fit("data.files = [north.csv, absent.csv], model { loss = least-squares, target = y }");
        Sites sites = DataReader.read(fit, "north"::equals);
        assertThat(sites.names()).containsExactly("north", "absent");
        assertThat(sites.data()).containsOnlyKeys("north");
    }

    @Test
    void farDownALargeFileLinesAreCountedAndMarksStillTold() {
        String whole = "y;a\n" + "1;2\n".repeat(200_000);
        assertThat(jobs.table(whole + "2;0,5\n").feature("a")).hasSize(200_001).endsWith(2, 0.5);
        assertRefused(() -> jobs.table(whole + "7\n" + whole + "8\n"), "line 200002:");
    }

    @Test
    void freeTextIsRefusedBeforeItCouldLeaveTheSite() {
        jobs.write(
                "t.csv",
                IntStream.range(0, 500)
                        .mapToObj(i -> i + ",p" + i + "\n")
                        .collect(Collectors.joining("", "y,who\n", "")));
        ProblemSpec.Fit fit = jobs.fit("data { file = t.csv, agents = 2 }, model { loss = least-squares, target = y }");
        assertRefused(() -> DataReader.read(fit, agent -> true), "'who'", "an id");
    }

    @Test
    void libsvmStaysSparse() {
        Jobs.Agreed read = Jobs.agree(jobs.write("s.txt", "+1 4:2 1:0.5 # note\r\n\r\n-1 qid:3\n1.0 2:-1\n")
                .fit(LIBSVM));
        assertThat(read.schema().coefficientNames()).containsExactly("(intercept)", "1", "2", "3", "4");
        assertThat(read.target()).containsExactly(1, 0, 1);
        assertThat(read.rows("1").features())
                .usingRecursiveComparison()
                .isEqualTo(new Features.Sparse(4, new int[] {0, 2, 2}, new int[] {0, 3}, new double[] {0.5, 2}));
        assertThat(read.schema().scaling().means())
                .containsExactly(new double[] {0.5 / 3, -1.0 / 3, 0, 2.0 / 3}, within(1e-15));
    }

    @Test
    void anIndexOfZeroAtOneSiteShiftsAllSites() {
        Jobs.Agreed read = Jobs.agree(jobs.write("s.txt", "1 0:7\n0 2:9\n").fit(LIBSVM, "model.site-effects=true"));
        assertThat(read.schema().coefficientNames()).containsExactly("(intercept)", "0", "1", "2", "agent=2");
        assertThat(read.rows("2").features())
                .usingRecursiveComparison()
                .isEqualTo(new Features.Sparse(4, new int[] {0, 2}, new int[] {2, 3}, new double[] {9, 1}));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0 1:2 1:3|occurs twice", "0 1:x|'1:x'", "0,1 1:2|a target", "0 99999999999:1|limit"})
    void aBadLibsvmLineIsNamed(String line, String words) {
        assertRefused(() -> Jobs.agree(jobs.write("s.txt", "1 1:1\n" + line).fit(LIBSVM)), "s.txt, line 2", words);
    }
}
