package admm.internal.engine.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.api.CostProvider;
import admm.api.Parameters;
import admm.internal.core.BadInputException;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.problem.LocalCost;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
    private static final String KEYS = "at = [1, 2], count = 3, on = yes, rows = [[1], [2]]";

    @TempDir
    Path folder;

    /** Reads a key of every form. */
    public static class Point implements CostProvider {
        @Override
        public String type() {
            return "point";
        }

        @Override
        public admm.api.Cost create(Parameters given) throws IOException {
            double[] at = given.vector("at");
            double value = given.integer("count")
                    + (given.flag("on") ? 10 : 0)
                    + given.matrix("rows")[1][0]
                    + (given.has("extra") ? Double.parseDouble(Files.readString(given.file("extra"))) : 0);
            if (value < 0) {
                throw new IllegalArgumentException("count is too small.");
            }
            return new Pinned(at, value);
        }
    }

    public static final class Rival extends Point {}

    private record Pinned(double[] at, double height) implements admm.api.ProxCost {
        @Override
        public int dimension() {
            return at.length;
        }

        @Override
        public double value(double[] x) {
            return height;
        }

        @Override
        public double[] prox(double[] anchor, double penalty) {
            return at;
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "type = piont | no cost of type 'piont'. Did you mean 'point'?",
                "extr = 1 | does not read the key 'extr'. Did you mean 'extra'?",
                "count = null, cuont = 3 | needs the key 'count'. Is 'cuont' a misspelling",
                "count = 2.5 | count is '2.5', but must be a whole number",
                "at = [1, x] | at is '[1, x]', but must be a list of numbers",
                "rows = [[1], [2, 3]] | rows of equal length",
                "on = 7 | must be true or false",
                "count = -99 | agent 2: count is too small.",
                "rows = [[1]] | Point threw java.lang.ArrayIndexOutOfBoundsException",
                "private = nowhere | nowhere, but there is no such file"
            })
    void badParametersAreNamedWithTheirPlace(String keys, String words) throws IOException {
        List<Path> jars = List.of(jar("a.jar", Point.class.getName()));

        assertThatThrownBy(() -> local(job(KEYS + ", " + keys), jars))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("job.conf, line 1", words);
    }

    @Test
    void badJarsAreNamed() throws IOException {
        Job job = job(KEYS);
        Map<String, List<Path>> jars = Map.of(
                "gone.jar: there is no such file", List.of(folder.resolve("gone.jar")),
                "cannot be read as a jar", List.of(job.file()),
                "No provider is listed", List.of(jar("empty.jar", "")),
                "no.Such not found", List.of(jar("broken.jar", "no.Such")),
                "Two providers make costs of type 'point'",
                        List.of(jar("a.jar", Point.class.getName()), jar("b.jar", Rival.class.getName())));

        jars.forEach((words, given) -> assertThatThrownBy(() -> local(job, given))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words));
    }

    @Test
    void theAgentsDigestFollowsItsJarsAndFilesAndTheJobsDoesNot() throws IOException {
        Path site = Files.createDirectory(folder.resolve("site"));
        Path keys = Files.writeString(site.resolve("own.conf"), KEYS + ", extra = more.txt");
        Files.writeString(site.resolve("more.txt"), "100");
        Job job = job("private = \"site/own.conf\"");
        List<Path> jars = List.of(jar("a.jar", Point.class.getName()));
        LocalCost first = local(job, jars);
        assertThat(first.cost().value(new double[2])).isEqualTo(115);
        assertThat(local(job, List.of(Files.copy(jars.get(0), folder.resolve("copy.jar"))))
                        .digest())
                .isEqualTo(first.digest());

        List<String> digests = new ArrayList<>(List.of(first.digest()));
        digests.add(local(job, List.of(jar("b.jar", Point.class.getName() + " # rebuilt")))
                .digest());
        Files.writeString(site.resolve("more.txt"), "200");
        digests.add(local(job, jars).digest());
        Files.writeString(keys, Files.readString(keys) + ", count = 4");
        digests.add(local(job, jars).digest());

        assertThat(digests).doesNotHaveDuplicates();
        assertThat(job("private = elsewhere").digest()).isEqualTo(job.digest());
    }

    @Test
    void aNodeNeedsNeitherTheJarsNorTheFilesOfAnother() throws IOException {
        Job job = JobReader.read(
                job("private = elsewhere").file(),
                List.of(
                        "nodes.hub={ address = \"127.0.0.1:1\", coordinator = true, agents = [1] }",
                        "nodes.site={ address = \"127.0.0.1:2\", agents = [2] }"));

        assertThat(LocalProblems.read(job, Deployment.of(job, "hub"), Plugins.in(List.of(), job.file()))
                        .own())
                .containsOnlyKeys("1");
    }

    private Job job(String keys) throws IOException {
        String text = "costs = [{ type = quadratic, hessian = 1, center = [0, 0] }, { type = point, " + keys + " }]";
        return JobReader.read(Files.writeString(folder.resolve("job.conf"), text), List.of());
    }

    private static LocalCost local(Job job, List<Path> jars) {
        return (LocalCost) LocalProblems.read(job, Deployment.oneJvm(), Plugins.in(jars, job.file()))
                .own()
                .get("2");
    }

    private Path jar(String name, String services) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.putNextEntry(new JarEntry("META-INF/services/admm.api.CostProvider"));
            out.write(services.getBytes(StandardCharsets.UTF_8));
        }
        return folder.resolve(name);
    }
}
