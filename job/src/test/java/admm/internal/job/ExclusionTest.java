package admm.internal.job;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.network.ClusterNetwork;
import admm.internal.job.data.DataSplitter;
import admm.internal.models.schema.Dropped.Cause;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExclusionTest {
    private static final String MODEL = "model { loss = least-squares, target = y }\n";
    private static final String FILES = MODEL + "data.files = [a.csv, b.csv, c.csv, d.csv]\n";
    private static final String EIGHT_ROWS = "y,a\n1,1\n2,3\n3,2\n4,5\n5,4\n6,7\n7,6\n8,9\n";

    private Jobs jobs;

    @BeforeEach
    void start(@TempDir Path folder) {
        jobs = new Jobs(folder);
    }

    @Test
    void anExcludedFileIsNeverOpened() {
        jobs.write("b.csv", "y,a\n1,2\n").write("d.csv", "y,a\n3,5\n");
        Jobs.Agreed read = Jobs.agree(jobs.fit(FILES, "data.exclude=[a, c]"));
        assertThat(read.sites().names()).containsExactly("b", "d");
        assertThat(read.target()).containsExactly(1, 3);
    }

    @Test
    void theOtherBlocksKeepTheirRowsAndNames() {
        Jobs.Agreed read = jobs.table(EIGHT_ROWS, "data.agents=4", "data.exclude=1");
        assertThat(read.sites().names()).containsExactly("2", "3", "4");
        assertThat(read.target()).containsExactly(3, 4, 5, 6, 7, 8);
        assertThat(excludedRows(read, "2")).isEqualTo(2);
        assertThat(excludedRows(read, "3")).isZero();
    }

    @Test
    void sparseBlocksAreExcludedAlike() {
        jobs.write("s.txt", "1 1:1\n2 1:3\n3 1:2\n4 1:7\n");
        Jobs.Agreed read = Jobs.agree(
                jobs.fit("data { file = s.txt, format = libsvm, agents = 3, exclude = [1] }, model.loss = huber"));
        assertThat(read.target()).containsExactly(3, 4);
        assertThat(excludedRows(read, "2")).isEqualTo(2);
    }

    @Test
    void anExcludedAgentsFaultsDoNotMatter() {
        Jobs.Agreed read = jobs.table(
                "y,a,s\n1,oops,South\n2,1,north\n3,NA,south\n4,2,west\n", "data.split-by=s", "data.exclude=[south]");
        assertThat(read.sites().names()).containsExactly("north", "west");
        assertThat(read.feature("a")).containsExactly(1, 2);
        assertThat(excludedRows(read, "north")).isEqualTo(2);
    }

    @Test
    void unknownNamesAndTooFewAgentsAreRefused() {
        String table = "y,a,s\n1,1,north\n2,3,south\n";
        assertRefused(() -> jobs.job(FILES, "data.exclude=[e]"), "data.exclude names 'e'", "a, b, c, d");
        assertRefused(() -> jobs.job(FILES, "data.exclude=[a, b, c]"), "leaves 1 of the 4");
        assertRefused(() -> jobs.table(table, "data.split-by=s", "data.exclude=[suth]"), "Did you mean 'south'?");
        assertRefused(() -> jobs.table(table, "data.split-by=s", "data.exclude=[south]"), "besides those in");
    }

    @Test
    void theNetworkLosesTheAgentAndNothingElse() {
        assertThat(clusters(
                        jobs.job(FILES + "network.clusters = [[1, 2], [2, 3], [a, b, 4], [4, c]]", "data.exclude=b")))
                .containsExactly("a d", "c d");
        jobs.write("net.txt", "p q\nq r\nr s\ns p\n");
        assertThat(clusters(jobs.job(MODEL + "data { file = t.csv, exclude = 2 }, network.file = net.txt")))
                .containsExactlyInAnyOrder("3 4", "1 4");
        jobs.write("net.txt", "a b\nb c\nc d\n");
        assertRefused(
                () -> clusters(jobs.job(FILES, "network.file=net.txt", "data.exclude=b")),
                "data.exclude is not connected");
    }

    @Test
    void aNodeWithNoAgentLeftIsNotWaitedFor() {
        Job job = jobs.job(FILES + """
                data.exclude = [b, d]
                nodes.one { address = "one:1", coordinator = true, agents = [a, b, c] }
                nodes.two { address = "two:1", agents = [d] }
                """);
        assertThat(job.nodes()).extracting(NodeSpec::agents).containsExactly(List.of("a", "c"));
    }

    @Test
    void splitFilesKeepTheExclusionAndTheNetwork() {
        jobs.write("t.csv", EIGHT_ROWS).write("net.txt", "p q\nq r\nr s\ns p\n");
        String rest = MODEL + "network.file = net.txt\n";
        Job job = jobs.job(rest + "data { file = t.csv, exclude = 2 }");
        String data = DataSplitter.split(
                        (ProblemSpec.Fit) job.problem(), jobs.folder().resolve("split"))
                .data()
                .root()
                .render(ConfigRenderOptions.concise());
        Job split = jobs.job(rest + "data = " + data);
        assertThat(clusters(split)).isEqualTo(clusters(job));
        assertThat(Jobs.agree((ProblemSpec.Fit) split.problem()).target()).containsExactly(1, 2, 5, 6, 7, 8);
    }

    @Test
    void anotherExclusionIsAnotherJob() {
        assertThat(List.of(
                        jobs.job(FILES).digest(),
                        jobs.job(FILES, "data.exclude=a").digest(),
                        jobs.job(FILES, "data.exclude=b").digest()))
                .doesNotHaveDuplicates();
    }

    private static long excludedRows(Jobs.Agreed read, String teller) {
        return read.sites().data().get(teller).dropped().unassigned().rows(Cause.EXCLUDED_AGENT);
    }

    private static List<String> clusters(Job job) {
        ClusterNetwork network = job.topology()
                .connect(((ProblemSpec.Fit) job.problem()).data().agentNames().orElseThrow());
        return IntStream.range(0, network.clusterCount())
                .mapToObj(cluster -> Arrays.stream(network.members(cluster))
                        .mapToObj(network::name)
                        .sorted()
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
