package admm.internal.cli.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.cli.Invocation;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateCommandTest {
    private static final String RING =
            "costs { agents = 20, type = quadratic, hessian = 16, center = 1 }\nnetwork.type = ring\n";

    @TempDir
    Path folder;

    private Invocation rate(String job, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("job.conf"), job);
        return Invocation.of(
                Stream.concat(Stream.of("rate", file), Stream.of(options)).toArray());
    }

    private static Config json(Invocation invocation) {
        return ConfigFactory.parseString(invocation.exits(0).out());
    }

    @Test
    void showsTheBaselinesThatApply() throws IOException {
        Config ring = json(rate(RING + "solver.rho = 5", "--json"));
        assertThat(ring.getDouble("baselines.closed_form.rate")).isCloseTo(ring.getDouble("alpha"), within(1e-12));
        assertThat(ring.getDouble("baselines.shi_bound.rate")).isStrictlyBetween(ring.getDouble("alpha"), 1.0);
        double gap = 2 - 2 * Math.cos(Math.PI / 10);
        assertThat(ring.getDouble("baselines.gossip.rate")).isCloseTo((4 - gap) / (4 + gap), within(1e-9));
        String exponential = "costs = [{ type = exponential, beta = 1 }, { type = exponential, beta = -2 }]";
        assertThat(json(rate(exponential, "--json")).getObject("baselines")).isEmpty();
    }

    @Test
    void aSweepWritesItsFilesAndPricesTheJobsRho() throws IOException {
        Path out = folder.resolve("sweep");
        Invocation printed = rate(RING + "solver.rho = 5", "--sweep", "--out", out.toString());
        assertThat(printed.out())
                .containsPattern("best +25\\.89 +0\\.8633 +126\n")
                .contains("Your ρ takes 1,077 rounds more");
        assertThat(Files.readAllLines(out.resolve("sweep.csv")))
                .hasSize(23)
                .filteredOn(line -> line.endsWith("true,false"))
                .singleElement()
                .asString()
                .startsWith("25.88");
        assertThat(ImageIO.read(out.resolve("sweep.png").toFile()).getWidth()).isPositive();
    }

    @Test
    void comparesNetworksAtTheirBestSettings() throws IOException {
        Path star = Files.writeString(
                folder.resolve("star.txt"),
                IntStream.rangeClosed(2, 20).mapToObj(leaf -> "1 " + leaf).collect(Collectors.joining("\n")));
        List<? extends Config> rows = json(rate(
                        RING + "solver.rho = 5",
                        "--with",
                        star.toString(),
                        "--latency",
                        "50",
                        "--bandwidth",
                        "0.00256",
                        "--json"))
                .getConfigList("compare.networks");
        assertThat(rows)
                .extracting(row -> row.getString("network"))
                .containsExactly(
                        "ring (the job's)",
                        "centralized",
                        star.toString(),
                        "ring, clustering neighbourhoods",
                        "ring, clustering stars");
        assertThat(rows.get(3).getLong("hops")).isEqualTo(2 * rows.get(3).getLong("rounds"));
        assertThat(json(rate(RING + "network.clustering = neighbourhoods", "--json"))
                        .getDouble("alpha"))
                .isCloseTo(rows.get(3).getDouble("alpha"), within(1e-7));
        assertThat(rows.get(0).getLong("messages")).isEqualTo(126 * 40);
        // 27 rounds, each of two hops and of 40 messages of 8 bytes through the head.
        assertThat(rows.get(1).getDouble("seconds")).isCloseTo(27 * (0.1 + 1), within(1e-9));
    }

    @Test
    void aSuggestedLinkHasTheRateThatTheJobGetsWithIt() throws IOException {
        String path = "a b\nb c\nc d\nd e\ne f\nf g\n";
        Files.writeString(folder.resolve("net.txt"), path);
        String job = "costs { type = quadratic, hessian = 16, center = 1 }\nnetwork.file = net.txt";
        Config link = json(rate(job, "--suggest", "1", "--json"))
                .getConfigList("suggest.links")
                .get(0);
        Files.writeString(folder.resolve("net.txt"), path + String.join(" ", link.getStringList("nodes")));
        assertThat(json(rate(job, "--json")).getDouble("alpha")).isCloseTo(link.getDouble("alpha"), within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--suggest=0", "--latency=-1", "--bandwidth=NaN", "--with=torus", "--out=x"})
    void refusesABadOption(String option) throws IOException {
        Invocation printed = rate(RING, option);
        assertThat(printed.exitCode()).isEqualTo(2);
        assertThat(printed.err()).startsWith(option.substring(0, option.indexOf('=')));
    }

    @Test
    void theFiguresExperimentsConvergeAtAlpha() {
        Invocation printed = Invocation.of("figures", "--out", folder.toString());
        assertThat(printed.exitCode()).as(printed.err()).isZero();
        assertThat(printed.out().lines().filter(line -> line.contains("matches the offline α")))
                .hasSize(2);
        assertThat(List.of("centralized", "ring", "distinct", "exponential", "quadratic"))
                .allSatisfy(name -> assertThat(folder.resolve(name + ".png")).isNotEmptyFile());
    }
}
