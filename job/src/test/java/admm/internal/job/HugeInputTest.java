package admm.internal.job;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that stand for more than any heap holds. None of these tests would end if they were written out. */
class HugeInputTest {
    private static final String COSTS = "costs { agents = 2, type = quadratic, hessian = 1, center = 0 }\n";

    @TempDir
    Path folder;

    /** A first line, and one that is repeated with NEW as a new key and OLD as the key before it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "k0 = [1] | NEW = [${OLD}, ${OLD}]",
                "k0 = [1] | NEW = ${OLD} ${OLD}",
                "k0 = word | NEW = ${OLD}${?OLD}",
                "k0 = 1 | NEW { a = ${OLD}, b = ${OLD} }",
                "k0.\"a.b\" = [1] | NEW.\"a.b\" = ${OLD.\"a.b\"} ${OLD.\"a.b\"}",
                "k0.a = [1] | NEW = ${k0} { a = [${OLD.a}, ${OLD.a}] }",
                "k = [1] | k = ${k} ${k}",
                "k = [1] | k += ${k}",
                "costs.k = [1] | costs.k = [${costs.k}, ${costs.k}]"
            })
    void substitutionsThatDoubleAJobAreRefused(String lines) {
        String[] parts = lines.split(" \\| ", 2);
        String text = parts[0] + "\n" + repeat(60, parts[1] + "\n");
        Jobs jobs = new Jobs(folder).write("inner.conf", text);
        assertRefused(() -> jobs.job(COSTS + text), "job.conf", "substitutions", "1000000");
        assertRefused(() -> jobs.job(COSTS + "nodes { include \"inner.conf\" }"), "substitutions");
    }

    @Test
    void substitutionsThatOnlyAddUpAreResolved() {
        Job job = new Jobs(folder)
                .job("solver.rho = 2\n"
                        + "costs += { type = quadratic, hessian = ${solver.rho}, center = 0 }\n".repeat(50));
        assertThat(((ProblemSpec.Explicit) job.problem()).costs()).hasSize(50);
    }

    @Test
    void includesThatMultiplyAJobAreRefused() {
        Jobs jobs = new Jobs(folder).write("k0", "# " + "long ".repeat(2_000));
        for (int level = 1; level < 12; level++) {
            jobs.write("k" + level, ("include \"k" + (level - 1) + "\"\n").repeat(20));
        }
        assertRefused(() -> jobs.job(COSTS + "include \"k11\""), "is included too often");
    }

    @Test
    void linksBetweenTwoLargeSubgraphsAreCountedBeforeTheyAreMade() {
        Jobs jobs = new Jobs(folder)
                .write("net.dot", "graph { {" + repeat(30_000, "aNEW ") + "} -- {" + repeat(30_000, "bNEW ") + "} }");
        assertRefused(() -> jobs.job(COSTS + "network.file = net.dot"), "net.dot", "limit is 5000000 links");
    }

    private static String repeat(int times, String line) {
        return IntStream.range(0, times)
                .mapToObj(n -> line.replace("NEW", "k" + (n + 1)).replace("OLD", "k" + n))
                .collect(Collectors.joining());
    }
}
