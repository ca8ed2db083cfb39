package admm.internal.job.data;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.job.Job;
import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import admm.internal.job.config.JobReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnlikeSitesTest {
    @TempDir
    Path folder;

    private List<String> warnings(int sites, int rows, String model, BiFunction<Integer, Random, Object> cell)
            throws IOException {
        Random random = new Random(sites);
        StringBuilder table = new StringBuilder("site,x,y\n");
        for (int row = 0; row < sites * rows; row++) {
            table.append(
                    "s" + row % sites + "," + cell.apply(row % sites, random) + "," + random.nextGaussian() + "\n");
        }
        Files.writeString(folder.resolve("rows.csv"), table);
        Job job = JobReader.parse(
                "data { file = rows.csv, split-by = site }\nmodel { loss = least-squares, " + model + " }",
                folder.resolve("job.conf"),
                List.of());
        return Jobs.agree((ProblemSpec.Fit) job.problem()).schema().warnings();
    }

    @ParameterizedTest
    @CsvSource({"2, 88.4", "2, 0.0113", "3, 2.2", "8, 88.4", "8, 0.0113"})
    void anotherUnitIsFoundInAFeatureOrTheTarget(int sites, double factor) throws IOException {
        for (String model : List.of("target = y", "target = x")) {
            assertThat(warnings(
                            sites,
                            40,
                            model,
                            (site, random) -> (1 + 0.25 * random.nextGaussian()) * (site == 1 ? factor : 1)))
                    .singleElement()
                    .asString()
                    .contains("Column 'x'", "agent s1", "same unit");
        }
    }

    @Test
    void otherCodesAreFoundThoughTheMeansAreNear() throws IOException {
        BiFunction<Integer, Random, Object> sex =
                (site, random) -> site == 2 ? 1 + random.nextInt(5) / 4 : Math.min(1, random.nextInt(5));
        assertThat(warnings(3, 40, "target = y", sex))
                .singleElement()
                .asString()
                .contains("the values 1 and 2 at agent s2, but the values 0 and 1");
        assertThat(warnings(3, 40, "target = y, categorical = [x]", sex))
                .singleElement()
                .asString()
                .contains("the levels 1 and 2 at agent s2");
    }

    @Test
    void chanceCaseMixAndTheSitesOwnTraitsAreNoCause() throws IOException {
        assertThat(warnings(60, 10, "target = y", (site, random) -> random.nextGaussian()))
                .isEmpty();
        assertThat(warnings(20, 50, "target = y", (site, random) -> StrictMath.exp(random.nextGaussian())))
                .isEmpty();
        assertThat(warnings(4, 500, "target = y", (site, random) -> 55 + 5 * site + 11 * random.nextGaussian()))
                .isEmpty();
        assertThat(warnings(4, 500, "target = y", (site, random) -> random.nextInt(site == 0 ? 200 : 2) == 0 ? 1 : 0))
                .isEmpty();
        assertThat(warnings(4, 30, "target = y", (site, random) -> 1 << (3 * site)))
                .isEmpty();
    }
}
