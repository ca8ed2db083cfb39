package admm.internal.job.config;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.iteration.Stop;
import admm.internal.core.network.Topology;
import admm.internal.core.prox.ConvexCost;
import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.job.Jobs;
import admm.internal.job.NodeSpec;
import admm.internal.job.ProblemSpec;
import admm.internal.job.RunOptions;
import admm.internal.models.schema.Term;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobReaderTest {
    private static final String COSTS =
            "costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] } }\n";
    private static final String FIT = "data { file = t.csv, split-by = site }\nmodel { loss = logistic, target = y }\n";

    private Jobs jobs;

    @BeforeEach
    void start(@TempDir Path folder) {
        jobs = new Jobs(folder);
    }

    private static List<ConvexCost> costs(Job job) {
        return ((ProblemSpec.Explicit) job.problem())
                .costs().stream().map(spec -> ((CostSpec.BuiltIn) spec).cost()).toList();
    }

    @Test
    void theMethodFollowsTheKindOfProblem() {
        assertThat(jobs.job(COSTS).solver())
                .isEqualTo(new SolverOptions(
                        Method.PAPER,
                        OptionalDouble.empty(),
                        Optional.empty(),
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        1e-8,
                        100_000,
                        new Start.Auto(),
                        List.of(),
                        Stop.ERROR));
        assertThat(jobs.job(FIT).solver().method()).isEqualTo(Method.TUNED);
        assertThat(jobs.job(FIT).topology()).isEqualTo(new Topology.Centralized());
        assertThat(jobs.job(FIT).run()).isEqualTo(RunOptions.DEFAULT);
    }

    @Test
    void everyFormOfCostHasItsValue() {
        Job job = jobs.job("""
                costs = [
                  { type = quadratic, hessian = [[2, 1], [1, 2]], center = [0, 1] }
                  { type = quadratic, hessian = [1, 0], linear = [0, 3] }
                  { type = quadratic, hessian = 4, center = [.5, 0] }
                  { type = Exponential, beta = [2, -1] }
                ]""");
        assertThat(costs(job).stream().map(cost -> cost.value(new double[] {1, 2})))
                .containsExactly(3.0, 6.5, 8.5, 1.0);
    }

    @Test
    void aTemplateDrawsItsDistributionForManyAgents() {
        double[] centers = costs(jobs.job(COSTS, "costs.agents=100000")).stream()
                .mapToDouble(cost -> -cost.gradient(new double[1])[0] / 16)
                .toArray();
        assertThat(Arrays.stream(centers).average().orElseThrow()).isCloseTo(5, within(0.15));
        assertThat(Arrays.stream(centers).map(c -> (c - 5) * (c - 5)).average().orElseThrow())
                .isCloseTo(100, within(2.0));
        assertThat(costs(jobs.job(COSTS)).get(3).gradient(new double[1])).containsExactly(-16 * centers[3]);
        assertThat(costs(jobs.job(COSTS, "costs.seed=2")).get(3).gradient(new double[1]))
                .doesNotContain(-16 * centers[3]);
    }

    @Test
    void aPluginGetsItsParametersDrawn() {
        Job job = jobs.job("costs { agents = 2, type = robot, arm = long, reach { radius = { uniform = [3, 3] } } }");
        CostSpec.Plugin plugin =
                (CostSpec.Plugin) ((ProblemSpec.Explicit) job.problem()).costs().get(1);
        assertThat(plugin.type()).isEqualTo("robot");
        assertThat(plugin.parameters()).isEqualTo(Map.of("arm", "long", "reach", Map.of("radius", 3.0)));
        assertThat(plugin.place()).contains("job.conf, line 1");
    }

    @Test
    void oneWayToGiveTheNetworkReplacesTheOthers() {
        String grid = COSTS + "network { type = grid, columns = 2, averaging = gossip }";
        assertThat(jobs.job(grid, "network.type=ring").topology()).isEqualTo(new Topology.Ring());
        assertThat(jobs.job(grid, "network.type=grid").topology()).isEqualTo(new Topology.Grid(2));
        Job clustered = jobs.job(grid, "network.type=ring", "network.clusters=[[1,2],[2,3,4]]");
        assertThat(clustered.topology())
                .isEqualTo(new Topology.Clusters(List.of(List.of("1", "2"), List.of("2", "3", "4"))));
        assertThat(clustered.averaging()).isEqualTo(Averaging.GOSSIP);
    }

    @Test
    void aNetworkFileGivesTheNumberOfAgents() {
        jobs.write("net/links.txt", "a b\nb c\nc c\n");
        Job job = jobs.job(COSTS, "costs.agents=null", "network.file=net/links.txt");
        assertThat(costs(job)).hasSize(3);
        assertThat(job.notes()).isNotEmpty();
    }

    @Test
    void digestsChangeWithWhatChangesTheRun() {
        Job job = jobs.job(FIT);
        for (String same :
                List.of("solver.max-rounds=5", "data.file=else where.csv", "run.insecure=true", "model.l2=0.0")) {
            assertThat(jobs.job(FIT, same).digest()).as(same).isEqualTo(job.digest());
        }
        for (String solver :
                List.of("solver.rho=2", "solver.start=random", "solver.tolerance=1e-3", "network.averaging=gossip")) {
            assertThat(jobs.job(FIT, solver).digest()).as(solver).isNotEqualTo(job.digest());
            assertThat(jobs.job(FIT, solver).problemDigest()).as(solver).isEqualTo(job.problemDigest());
        }
        for (String problem :
                List.of("model.l2=1", "model.lower.a=0", "network.type=ring", "data.agents=3", "model.negative=[a]")) {
            assertThat(jobs.job(FIT, problem).problemDigest()).as(problem).isNotEqualTo(job.problemDigest());
        }
        assertThat(jobs.job(COSTS, "costs.seed=9").problemDigest())
                .isNotEqualTo(jobs.job(COSTS).problemDigest());
    }

    @Test
    void theResolvedJobReadsBackElsewhereAsTheSame() {
        Job job = jobs.job("""
                data.files = [{ name = 007, path = "a/n.csv", decimal = comma }, "b/south.csv.gz"]
                model { loss = huber, huber-threshold = 2.50, target = y, levels { Sepal.Kind = [01, 1.50] } }
                nodes.hub { address = "Hub:1", coordinator = true, agents = [007, south], heads = [1], tls = certs, min-rows = 9 }
                run.checkpoint-every = 1m""", "solver.rho=1e-3");
        Job copy = new Jobs(jobs.folder().resolve("elsewhere"))
                .job(job.config().root().render(ConfigRenderOptions.concise()));
        assertThat(copy.digest()).isEqualTo(job.digest());
        ProblemSpec.Fit fit = (ProblemSpec.Fit) copy.problem();
        assertThat(fit.data()).isEqualTo(((ProblemSpec.Fit) job.problem()).data());
        assertThat(fit.data().agentNames()).contains(List.of("007", "south"));
        assertThat(fit.model().levels()).containsExactly(new Term("Sepal.Kind", List.of("01", "1.50")));
        NodeSpec.Endpoint hub = new NodeSpec.Endpoint("hub", 1);
        assertThat(copy.nodes())
                .containsExactly(new NodeSpec(
                        "hub",
                        new NodeSpec.Listening(hub, hub),
                        true,
                        List.of("007", "south"),
                        List.of(1),
                        Optional.of(jobs.folder().resolve("certs")),
                        9,
                        0));
        assertThat(copy.run().checkpointEvery()).hasMinutes(1);
    }

    @Test
    void includesAreFilesThatExist() {
        jobs.write("parts/all.conf", "include \"costs\"")
                .write("parts/costs.json", COSTS.getBytes(StandardCharsets.UTF_16));
        assertThat(costs(jobs.job("include \"parts/all.conf\""))).hasSize(4);
        assertRefused(() -> jobs.job(COSTS + "include \"gone.conf\""), "gone.conf", "no file");
        assertRefused(
                () -> jobs.job("include url(\""
                        + jobs.folder().resolve("parts/all.conf").toUri() + "\")"),
                "only files");
        assertRefused(() -> jobs.job(COSTS + "include classpath(\"reference.conf\")"), "only files");
        assertRefused(() -> jobs.job("include \"job.conf\""), "include itself");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            solver.tolerence = 1e-6                      | line 2: there is no key 'solver.tolerence'. Did you mean 'tolerance'?
            rho = 1                                      | Did you mean solver.rho?
            solver = 5                                   | solver is '5', but must be a section
            solver.rho = 0                               | solver.rho is '0'
            solver.rho = 1e999                           | solver.rho is
            solver.max-rounds = 2.5                      | whole number
            solver.relaxation = 1.5                      | only for solver.method = tuned
            network.type = rnig                          | Did you mean 'ring'?
            network { type = ring, clusters = [[1, 2]] } | exclude each other
            network.radius = 1                           | only for type = random-geometric
            network.clusters = [1, 2]                    | list of lists
            costs.agents = 2000000000                    | from 2 to 1000000
            costs.hessian = -1                           | not convex
            costs.hessian = [[1, 0], [0]]                | row 2 has 1 entries
            costs.linear = 1                             | either center
            costs.center.normal = [1, -1]                | [mean, deviation]
            run.wait-for-node = 30                       | with its unit
            model.loss = huber                           | either costs, or data
            nodes.a { address = a, coordinator = true }  | a host and a port
            nodes.a { address = "site_a:1", coordinator = true } | with no '_'
            nodes.a { address = "10.0.0.256:1", coordinator = true } | not a host name that nodes can call
            nodes.a { address = "[1::2::3]:1", coordinator = true } | not a host name that nodes can call
            nodes.a { coordinator = true }               | has via = NODE in its place
            nodes.a { via = a, coordinator = true }      | Give one node an address
            nodes.a { address = "a:1", via = a, coordinator = true } | has both via and address
            nodes.a { address = "a:1", proxy = "p:1", coordinator = true } | is for a node that dials out
            nodes { a { address = "a:1", coordinator = true }, b { via = a, bind = "b:1", agents = [1] } } | has both via and bind
            nodes { a { address = "a:1", coordinator = true }, b { via = "a:1", agents = [1] } } | a node that has an address, such as a
            nodes { a { address = "a:1", coordinator = true }, b { via = a, proxy = p, agents = [1] } } | a host and a port
            nodes { a { address = "a:1", coordinator = true }, b { via = a } } | has nothing to do
            nodes.a { address = "a:1", agents = [1] }    | no node is the coordinator
            nodes { a { address = "a:1", agents = [1] }, b { address = "b:1", agents = [1] } } | agent 1 is given twice
            solver { rho = 1                             | job.conf, line 2
            """)
    void aWrongSettingIsNamed(String setting, String words) {
        assertRefused(() -> jobs.job(COSTS + setting), words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.exposure=t                                | only for loss = poisson
            model.features=[a, y]                           | names the target
            model.features=[a, a]                           | lists 'a' twice
            model.features=[site]                           | site-effects
            model.l1=-1                                     | --set model.l1: model.l1 is '-1'
            model={features=[rank], categorical=[rnak]}     | Did you mean 'rank'?
            data.files=["a/x.csv", "b/x.csv"]               | two agents would be named 'x'
            data.format=libsvm                              | split-by does not apply
            data.split-by=null                              | needs a way to share out
            solver.rho                                      | must be key=value
            """)
    void aWrongOverrideIsNamed(String override, String words) {
        assertRefused(() -> jobs.job(FIT, override), words);
    }

    @Test
    void endlessNestingIsRefused() {
        assertRefused(() -> jobs.job("costs = " + "[".repeat(200_000)), "too deeply");
    }
}
