package admm.internal.job.table;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.iteration.Scaling;
import admm.internal.job.Jobs;
import admm.internal.models.cost.Objective;
import admm.internal.models.design.Features;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What sites agree on, from their files. */
class SchemaTest {
    private Jobs jobs;

    @BeforeEach
    void start(@TempDir Path folder) {
        jobs = new Jobs(folder);
    }

    private Jobs.Agreed agree(String north, String south, String... overrides) {
        return jobs.tables(north.replace('/', '\n'), south.replace('/', '\n'), overrides);
    }

    @Test
    void meansAndScalesAreThoseOfThePooledRows() {
        Schema schema = agree("y,a/1,1000000000/2,1000000000", "A;Y/1000000016;3/1000000016;6")
                .schema();
        assertThat(schema.scaling().means()).containsExactly(1_000_000_008);
        assertThat(schema.scaling().scales()).containsExactly(8);
        assertThat(schema.start()).containsExactly(3, 0);
        Scaling uncentred =
                agree("y,a/1,64", "y,a/2,64", "model.intercept=false").schema().scaling();
        assertThat(uncentred.means()).containsExactly(0);
        assertThat(uncentred.scales()).containsExactly(64);
    }

    @Test
    void levelsAreTheUnionSortedAsNumbers() {
        Jobs.Agreed read = agree("y,a/1,10/2,2.0", "y;a/3;2/4;1,5", "model.categorical=[a]", "model.site-effects=true");
        assertThat(read.schema().coefficientNames()).containsExactly("(intercept)", "a=2", "a=10", "agent=south");
        assertThat(read.feature("a=2")).containsExactly(0, 1, 1, 0);
        assertThat(read.feature("a=10")).containsExactly(1, 0, 0, 0);
        assertThat(read.feature("agent=south")).containsExactly(0, 0, 1, 1);
    }

    @Test
    void spellingsOfOneLevelAreJoinedAloudUnlessTheJobListsBoth() {
        Jobs.Agreed joined = agree("y,a/1,aa/2,aa/3,b", "y,a/4,A A");
        assertThat(joined.feature("a=b")).containsExactly(0, 0, 1, 0);
        assertThat(joined.schema().warnings()).singleElement().asString().contains("'aa', 'A A'", "model.levels");
        Jobs.Agreed apart = agree("y,a/1,aa/2,Aa", "y,a/4,AA", "model.levels.a=[aa, Aa, AA]");
        assertThat(apart.feature("a=Aa")).containsExactly(0, 1, 0);
        assertThat(apart.feature("a=AA")).containsExactly(0, 0, 1);
    }

    @Test
    void aLevelWithStrayPunctuationIsPointedOut() {
        Schema schema = agree("y,a/1,low/2,ｌｏｗ/3,A+", "y,a/4,low./5,A-").schema();
        assertThat(schema.design().terms().get(0).levels()).containsExactly("A+", "A-", "low", "low.");
        assertThat(schema.warnings()).hasSize(2).last().asString().contains("'low' and 'low.'");
    }

    @Test
    void thePositiveClassIsTheLaterUnlessTheJobSays() {
        String logistic = "model.loss=logistic";
        assertThat(agree("y,a/dead,1", "y,a/Alive,2", logistic).target()).containsExactly(1, 0);
        assertThat(agree("y,a/10,1", "y,a/9,2", logistic).target()).containsExactly(1, 0);
        assertThat(agree("y,a/TRUE,1/FALSE,2", "y,a/0,2/1,3", logistic, "model.positive=[no]")
                        .target())
                .containsExactly(0, 1, 1, 0);
        Jobs.Agreed graded = agree("y,a/0.0,1/2,2", "y,a/1,2/3,3", logistic, "model.negative=[0]");
        assertThat(graded.target()).containsExactly(0, 1, 1, 1);
        assertThat(graded.schema().start()[0]).isCloseTo(Math.log(3), within(1e-15));
        assertThat(graded.schema().description()).first().isEqualTo("Target: y, positive: 1, 2, 3; negative: 0");
    }

    @Test
    void weightsAndExposuresShapeThePoissonStart() {
        Jobs.Agreed read =
                agree("y,a,t,w/6,1,2,3/9,9,9,0", "y,a,t,w/2,2,4,1", "model={loss=poisson, exposure=t, weight=w}");
        assertThat(read.schema().rows()).isEqualTo(2);
        assertThat(read.schema().start()[0]).isCloseTo(Math.log(20.0 / 10), within(1e-15));
        assertThat(read.rows("north").weights()).containsExactly(3);
        assertThat(read.rows("south").offsets()).containsExactly(StrictMath.log(4));
    }

    @Test
    void boundsGoToFeaturesAndLevelsByName() {
        Objective objective = agree(
                        "y,a,b/1,1,p/2,2,q", "y,a,b/3,3,r", "model.lower={b = 0, \"b=r\" = -1}", "model.upper=5")
                .schema()
                .objective();
        assertThat(objective.lower()).containsExactly(Double.NEGATIVE_INFINITY, 0, -1);
        assertThat(objective.upper()).containsExactly(5, 5, 5);
    }

    @Test
    void numbersAreSharedAndManyLevelsStoredSparse() {
        String rows = IntStream.range(0, 300).mapToObj(i -> "/1," + i + "," + i).collect(Collectors.joining());
        Jobs.Agreed dense = agree("y,a,b" + rows, "y,a,b/1,5,7");
        assertThat(((Features.Dense) dense.rows("north").features()).columns()[0])
                .isSameAs(((Column.Numbers)
                                dense.sites().data().get("north").columns().get(0))
                        .values());
        assertThat(agree("y,a,b" + rows, "y,a,b/1,5,7", "model.categorical=[a]")
                        .rows("south")
                        .features())
                .usingRecursiveComparison()
                .isEqualTo(new Features.Sparse(300, new int[] {0, 2}, new int[] {4, 299}, new double[] {1, 7}));
    }

    @Test
    void theDigestFollowsTheRowsAndNotTheirSaving() {
        List<String> same =
                agree("y,a,b/1,0.5,p/2,3,q", "B;y;A/p;1,0;0,5/q;2;3").digests();
        assertThat(same.get(0)).isEqualTo(same.get(1));
        for (String other :
                List.of("y,a,b/1,0.5,p/2,-3,q", "y,a,b/2,3,q/1,0.5,p", "y,a,b/1,0.5,q/2,3,p", "a,y,b/1,0.5,p/2,3,q")) {
            assertThat(agree(other, other).digests()).doesNotContain(same.get(0));
        }
    }

    @Test
    void aPenaltyTurnsAConstantColumnIntoAWarning() {
        assertThat(agree("y,a/1,0.1", "y,a/2,0.1", "model.l2=1").schema().warnings())
                .singleElement()
                .asString()
                .contains("a (always 0.1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y,a/1,1/2,2           | y,a/3,low       | model.l2=0            | numbers at agent north, but text at agent south
            y,a/1,1/2,2           | y,a,b/3,1,1     | model.l2=0            | Agent south has a column 'b', but agent north has none
            y,a/1,.1/2,.1/3,.1    | y,a/3,.1        | model.l2=0            | a (always 0.1)
            y,a/1,p               | y,a/3,p         | model.l2=0            | a (always p)
            y,a/1,yes/2,no        | y,a/3,TRUE      | model.l2=1            | yes and no in several ways
            y,a/1,1e200           | y,a/3,1         | model.l2=0            | overflow
            y,a/1,a/1,b/1,c/1,d/1,e | y,a/1,f/1,g/1,h/1,i/1,j | model.l2=1  | looks like an id
            y,a/1,p               | y,a/3,r         | model.levels.a=[p, q] | the level 'r'
            y,a/1,1               | y,a/1.0,2       | model.loss=logistic   | one class only
            y,a/1,1/2,2           | y,a/3,2         | model.loss=logistic   | model.positive
            y,a/0,1               | y,a/0,2         | model.loss=poisson    | no minimizer
            y,age/0,1             | y,age/0,2       | model.lower.agee=0    | Did you mean 'age'?
            y,a/0,1               | y,a/0,2         | model={lower=1, upper=0} | No value of 'a'
            """)
    void whatTheSitesCannotAgreeOnIsNamed(String north, String south, String override, String words) {
        assertRefused(() -> agree(north, south, override), words);
    }
}
