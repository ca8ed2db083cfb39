package admm.internal.cli;

import static admm.internal.cli.Invocation.EXAMPLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.api.AdmmException;
import admm.api.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
    private static final Path OVERLAPPING = EXAMPLES.resolve("overlapping-clusters.conf");

    @TempDir
    Path folder;

    private record Row(int round, String agent, int cluster, String variable, double x, double lambda) {
        static Row of(String line) {
            String[] cells = line.replace("\"", "").split(",", -1);
            return new Row(
                    Integer.parseInt(cells[0]),
                    cells[1],
                    Integer.parseInt(cells[2]),
                    cells[3],
                    Double.parseDouble(cells[4]),
                    Double.parseDouble(cells[5]));
        }
    }

    private Invocation run(Path job, String name, Object... flags) {
        return Invocation.of(Stream.concat(
                        Stream.of("run", job, "--out", folder.resolve(name), "--trace", traceOf(name)),
                        Stream.of(flags))
                .toArray());
    }

    private Path traceOf(String name) {
        return folder.resolve(name + ".csv");
    }

    private List<Row> rows(String name) throws IOException {
        return Files.readAllLines(traceOf(name)).stream().skip(1).map(Row::of).toList();
    }

    private List<Row> lastRound(String name) throws IOException {
        List<Row> rows = rows(name);
        return rows.stream()
                .filter(row -> row.round() == rows.get(rows.size() - 1).round())
                .toList();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void holdsThePapersIterates() throws IOException {
        Path job = write("job.conf", """
                costs = [{ type = quadratic, hessian = 1, center = 2 }, { type = quadratic, hessian = 1, center = 6 }]
                solver { rho = 1, max-rounds = 2 }
                """);
        run(job, "run").exits(3);
        // x = (c − λ + z) / 2, z = the mean of x, λ += x − z.
        assertThat(rows("run"))
                .usingRecursiveFieldByFieldElementComparator(RecursiveComparisonConfiguration.builder()
                        .withComparatorForType(new DoubleComparator(1e-14), Double.class)
                        .build())
                .containsExactly(
                        new Row(1, "1", 1, "x1", 1, -1),
                        new Row(1, "2", 1, "x1", 3, 1),
                        new Row(2, "1", 1, "x1", 2.5, -1.5),
                        new Row(2, "2", 1, "x1", 3.5, 1.5));
    }

    @Test
    void aFitsMultipliersEndAtMinusTheGradientInTheUsersUnits() throws IOException {
        write("a.csv", "y,t\n1,100\n4,130\n2,170\n");
        write("b.csv", "y,t\n7,210\n5,260\n9,400\n");
        run(write("job.conf", "data.files = [a.csv, b.csv], model { loss = least-squares, target = y }"), "run")
                .exits(0);
        List<Row> last = lastRound("run");
        double intercept = last.get(0).x();
        double slope = last.get(1).x();
        double[] residuals = {1 - intercept - 100 * slope, 4 - intercept - 130 * slope, 2 - intercept - 170 * slope};
        assertThat(last.get(0).lambda()).isCloseTo(residuals[0] + residuals[1] + residuals[2], within(1e-5));
        assertThat(last.get(1).lambda())
                .isCloseTo(100 * residuals[0] + 130 * residuals[1] + 170 * residuals[2], within(1e-3));
    }

    @Test
    void peersHaveEachVariableInOneCluster() throws IOException {
        write("a.lp", "Minimize\n 10 u\nSubject To\n u <= 60\nEnd\n");
        write("b.lp", "Minimize\n 3000 v\nSubject To\n v <= 100\nEnd\n");
        write("c.lp", "Minimize\n 0 u\nSubject To\n u + 100 v = 100\nEnd\n");
        run(write("job.conf", "programs.files = [a.lp, b.lp, c.lp], network.type = peers"), "run")
                .exits(0);
        List<Row> last = lastRound("run");
        assertThat(last)
                .extracting(row -> row.agent() + row.cluster() + row.variable())
                .containsExactly("a1u", "b2v", "c1u", "c2v");
        assertThat(last.get(1).x()).isCloseTo(0.4, within(1e-6));
        assertThat(last.get(1).lambda()).isCloseTo(-3000, within(1e-2));
        assertThat(last.get(2).lambda()).isCloseTo(30, within(1e-4));
    }

    @Test
    void aResumedRunAndTheApiWriteTheSameBytes() throws IOException {
        run(OVERLAPPING, "whole", "--trace-every=7").exits(0);
        assertThat(rows("whole").stream().map(Row::round).distinct().limit(3)).containsExactly(7, 14, 21);

        run(OVERLAPPING, "parts", "--trace-every=7", "--set=solver.max-rounds=50")
                .exits(3);
        Files.writeString(traceOf("parts"), "56,\"1\",1,\"x1\",0.5,0.5\n5", StandardOpenOption.APPEND);
        run(OVERLAPPING, "parts", "--trace-every=7", "--resume").exits(0);
        assertThat(traceOf("parts")).hasSameBinaryContentAs(traceOf("whole"));

        Problem.ofJob(OVERLAPPING).tracingTo(traceOf("api"), 7).solve();
        assertThat(traceOf("api")).hasSameBinaryContentAs(traceOf("whole"));

        Invocation.of("run", OVERLAPPING, "--out", folder.resolve("plain")).exits(0);
        assertThat(Invocation.bitsIn(folder.resolve("whole"))).isEqualTo(Invocation.bitsIn(folder.resolve("plain")));
    }

    @Test
    void overwritesNothingAndLeavesNothingWhenRefused() throws IOException {
        write("taken.csv", "mine");
        run(OVERLAPPING, "taken").isRefusedWith("never overwritten");
        assertThatThrownBy(Problem.ofJob(OVERLAPPING)
                        .recordingTo(folder.resolve("taken"))
                        .tracingTo(traceOf("taken"), 1)::solve)
                .isInstanceOf(AdmmException.class)
                .hasMessageContaining("never overwritten");
        run(OVERLAPPING, "zero", "--trace-every=0").isRefusedWith("at least 1");
        run(OVERLAPPING, "apart", "--set=network.clusters=[[1,2],[3,4,5]]").exits(2);
        assertThat(folder.toFile().list()).containsExactly("taken.csv");
        assertThat(traceOf("taken")).hasContent("mine");
    }
}
