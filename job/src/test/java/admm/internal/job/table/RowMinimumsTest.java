package admm.internal.job.table;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import admm.internal.job.data.DataReader;
import admm.internal.models.schema.RowMinimums;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowMinimumsTest {
    private static final String SQUARES = "model { loss = least-squares, target = y }";

    @TempDir
    Path folder;

    private void require(int minRows, int minLevelRows, String rows, String job) {
        ProblemSpec.Fit fit = new Jobs(folder)
                .write("north.txt", rows.replace('/', '\n'))
                .write("south.txt", rows.replace('/', '\n'))
                .fit("data.files = [north.txt, south.txt]\n" + job);
        new RowMinimums(minRows, minLevelRows)
                .require("north", DataReader.read(fit, agent -> true).data().get("north"), fit.model());
    }

    @Test
    void tooFewRowsAreRefused() {
        require(2, 0, "y,a/1,2/3,4", SQUARES);
        assertRefused(() -> require(3, 0, "y,a/1,2/3,4", SQUARES), "north", "min-rows", "data.exclude");
    }

    /** In each site two rows stand apart. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y,a/1,p/2,p/3,p/4,77/5,77           | model.categorical = [a]      | column 'a'
            y,a/1,0/2,0/3,0/4,1/5,1             |                              | column 'a'
            y,a/1,0/2,0/3,1/4,1/5,1             |                              | column 'a'
            y,a/1,77/2,5/3,5/4,5/5,8            |                              | column 'a'
            y,a/77,1/77,2/2,3/2,4/2,5           |                              | column 'y'
            y,a/0,1/0,2/0,3/0.77,4/0.5,5        | model.loss = logistic        | column 'y'
            y,a/0,1/0,2/0,3/1,4/1,5             | model.loss = logistic        | column 'y'
            y,a,w/1,1,1/2,2,1/3,3,1/4,4,77/5,5,77 | model.weight = w           | model.weight
            y,a,c/1,1,77/2,2,77/3,3,77/4,4,8/5,5,8 | model { std-errors = clustered, cluster-by = c } | clusters
            y,a/1,077/2,077/3,77/4,77/5,77      | model.categorical = [a]      | column 'a'
            y,a/1,P/2,P/3,p/4,p/5,p             | model.levels.a = [p, P]      | column 'a'
            """)
    void aFewRowsThatStandApartAreRefusedWithoutTheirValue(String rows, String setting, String name) {
        String job = SQUARES + "\n" + (setting == null ? "" : setting);
        require(0, 2, rows, job);
        assertThatThrownBy(() -> require(0, 3, rows, job))
                .hasMessageContainingAll(name, "min-level-rows", "data.exclude")
                .hasMessageNotContaining("77");
    }

    @ParameterizedTest
    @CsvSource({"1 1:1 2:1/2 1:2/3 1:3/4 1:4", "1 1:1/2 1:2 2:1/3 1:3 2:1/4 1:4 2:1"})
    void soIsASparseFlag(String rows) {
        assertRefused(() -> require(0, 2, rows, "data.format = libsvm, model.loss = least-squares"), "feature 2");
    }

    @Test
    void variedAndConstantNumbersPass() {
        assertThatCode(() -> require(0, 3, "y,a,b/0.1,1,0/0.2,2,0/0.3,3,0", SQUARES + "\nmodel.loss = logistic"))
                .doesNotThrowAnyException();
    }
}
