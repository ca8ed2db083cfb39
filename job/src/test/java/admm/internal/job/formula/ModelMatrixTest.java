package admm.internal.job.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.job.Jobs;
import admm.internal.models.design.Features;
import admm.internal.models.design.Observations;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Three sites, each alone with its rows, against R's model.matrix of all. scripts/compare-formulas.R makes the cases. */
class ModelMatrixTest {
    private static final Path CASES =
            Path.of(System.getProperty("admm.formulas", "src/test/formulas")).toAbsolutePath();

    static Stream<Arguments> cases() throws IOException {
        return Arrays.stream(Files.readString(CASES.resolve("matrices.txt")).split("\\R\\R"))
                .map(block -> {
                    List<String[]> lines =
                            block.lines().map(line -> line.split("\t")).toList();
                    String[] head = lines.get(0);
                    return Arguments.of(head[0], head[1], Integer.parseInt(head[2]), lines.subList(1, lines.size()));
                });
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("cases")
    void hasTheColumnsOfRInItsOrder(
            String formula, String subset, int rows, List<String[]> expected, @TempDir Path folder) {
        Jobs.Agreed read = Jobs.agree(new Jobs(folder).fit("""
                data { file = %s, split-by = site }
                model { loss = least-squares, unidentified = skip, formula = "%s", %s }
                """.formatted(
                        ConfigUtil.quoteString(CASES.resolve("rows.csv").toString()),
                        formula,
                        subset.isEmpty() ? "" : "subset = \"" + subset + "\"")));
        List<Observations> sites = read.sites().names().stream().map(read::rows).toList();
        List<String> names = new ArrayList<>(List.of("(target)", "(offset)"));
        names.addAll(read.schema().coefficientNames());
        List<double[]> columns = new ArrayList<>(List.of(
                read.target(),
                joined(sites, site -> site.offsets() == null ? new double[site.count()] : site.offsets())));
        if (read.schema().scaling().intercept()) {
            columns.add(DoubleStream.generate(() -> 1).limit(rows).toArray());
        }
        for (int j = 0; j < read.schema().design().width(); j++) {
            int feature = j;
            double[] column = joined(sites, site -> ((Features.Dense) site.features()).columns()[feature]);
            columns.add(column);
            if (read.schema().scaling().intercept()) {
                assertThat(read.schema().scaling().means()[j])
                        .isCloseTo(Arrays.stream(column).average().orElseThrow(), within(slack(column)));
            }
        }

        assertThat(read.target()).as(formula).hasSize(rows);
        assertThat(names.stream().map(ModelMatrixTest::plain))
                .as(formula)
                .containsExactlyElementsOf(
                        expected.stream().map(line -> plain(line[0])).toList());
        for (int j = 0; j < names.size(); j++) {
            double[] column = columns.get(j);
            double first = 0;
            double second = 0;
            for (int i = 0; i < rows; i++) {
                first += Math.sin(i + 1) * column[i];
                second += Math.sqrt(i + 1) * column[i];
            }
            assertThat(new double[] {first, second})
                    .as("%s of %s", names.get(j), formula)
                    .containsExactly(
                            new double[] {Double.parseDouble(expected.get(j)[1]), Double.parseDouble(expected.get(j)[2])
                            },
                            within(slack(column)));
        }
    }

    private static double slack(double[] column) {
        return 1e-12 + 1e-10 * Arrays.stream(column).map(Math::abs).sum();
    }

    private static double[] joined(List<Observations> sites, Function<Observations, double[]> column) {
        return sites.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }

    /** R writes sexm for sex=m, and quotes in its own way. */
    private static String plain(String name) {
        return name.replaceAll("[= '\"`]", "").replace("(Intercept)", "(intercept)");
    }
}
