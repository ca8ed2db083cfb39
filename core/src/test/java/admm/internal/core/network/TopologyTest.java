package admm.internal.core.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyTest {
    private static List<String> numbered(int agents) {
        return IntStream.rangeClosed(1, agents).mapToObj(String::valueOf).toList();
    }

    private static String clusters(Topology topology, List<String> names) {
        return topology.connect(names).describe();
    }

    private static Topology listed(String clusters) {
        return new Topology.Clusters(Pattern.compile("/")
                .splitAsStream(clusters)
                .map(cluster -> List.of(cluster.split(" ", -1)))
                .toList());
    }

    private static Topology.Graph file(String... labels) {
        return new Topology.Graph("net.gml", List.of("n0", "n1", "n2"), List.of(labels), new int[][] {{0, 1}, {1, 2}});
    }

    @Test
    void eachRuleMakesItsClusters() {
        assertThat(clusters(new Topology.Centralized(), numbered(3))).isEqualTo("1 cluster: {1, 2, 3}");
        assertThat(clusters(new Topology.Ring(), numbered(3))).isEqualTo("3 clusters: {1, 2} {2, 3} {3, 1}");
        assertThat(clusters(new Topology.Ring(), numbered(2))).isEqualTo("1 cluster: {1, 2}");
        assertThat(clusters(new Topology.Path(), numbered(3))).isEqualTo("2 clusters: {1, 2} {2, 3}");
        assertThat(clusters(new Topology.Complete(), numbered(3))).isEqualTo("3 clusters: {1, 2} {1, 3} {2, 3}");
        assertThat(clusters(new Topology.Grid(3), numbered(5)))
                .isEqualTo("5 clusters: {1, 2} {1, 4} {2, 3} {2, 5} {4, 5}");
        assertThat(clusters(listed("b 1/b c"), List.of("a", "b", "c"))).isEqualTo("2 clusters: {b, a} {b, c}");
    }

    @Test
    void aNetworkKnowsEachAgentsClusters() {
        ClusterNetwork network = listed("1 2/4 5/2 3 4").connect(numbered(5));
        assertThat(network.clustersOf(3)).containsExactly(1, 2);
        assertThat(network.memberships()).isEqualTo(7);
        assertThat(network.isGraph()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2/3 4     | It falls into 2 pieces
            1 2 3       | agent 4 is in no cluster
            1 2 3/4     | Cluster 2 of the network has only one member
            1 2 2/2 3 4 | lists agent 2 twice
            1 2 3 4 7   | names agent '7'
            """)
    void refusesClustersThatBreakAssumption3(String clusters, String message) {
        assertThatThrownBy(() -> listed(clusters).connect(numbered(4)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesSizesBeyondTheLimitsBeforeBuildingThem() {
        assertThatThrownBy(() -> new Topology.Complete().connect(numbered(100_000)))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> new Topology.Ring().connect(numbered(1))).hasMessageContaining("at least 2 agents");
    }

    @Test
    void thePapersGeometricNetworkIsRedrawnUntilConnectedAndFollowsItsSeed() {
        String first = clusters(new Topology.RandomGeometric(0.2, 1), numbered(20));
        assertThat(clusters(new Topology.RandomGeometric(0.2, 1), numbered(20))).isEqualTo(first);
        assertThat(clusters(new Topology.RandomGeometric(0.2, 2), numbered(20))).isNotEqualTo(first);
    }

    @Test
    void agentsMatchAFilesNodesByOrderIdOrLabel() {
        assertThat(clusters(file("", "", ""), numbered(3))).isEqualTo("2 clusters: {1, 2} {2, 3}");
        assertThat(clusters(file("Oslo", "", ""), List.of("n2", "Oslo", "n1")))
                .isEqualTo("2 clusters: {Oslo, n1} {n1, n2}");
        assertThatThrownBy(() -> file("", "", "").connect(numbered(4)))
                .hasMessageContaining("has 3 nodes, but the job has 4");
        assertThatThrownBy(() -> file("x", "x", "").connect(List.of("x", "n1", "n2")))
                .hasMessageContaining("2 nodes labelled 'x'");
        assertThatThrownBy(() -> file("", "", "").connect(List.of("n0", "n1")))
                .hasMessageContaining("match no agent: n2");
    }

    @Test
    void namesThePiecesOfADisconnectedFile() {
        Topology split =
                new Topology.Graph("net.gml", List.of("a", "b", "c"), List.of("Oslo", "", ""), new int[][] {{1, 2}});
        assertThatThrownBy(() -> split.connect(numbered(3))).hasMessageContainingAll("net.gml", "{b, c}\n  {a (Oslo)}");
    }

    @Test
    void proximityFindsThePairsThatComparingAllWould() {
        Random random = new Random(1);
        for (double radius : new double[] {0.5, 1, 2, 5, 100}) {
            double[][] points = new double[150][];
            Arrays.setAll(points, i -> new double[] {random.nextInt(30), -random.nextInt(8), random.nextInt(2)});
            List<int[]> expected = new ArrayList<>();
            for (int i = 0; i < points.length; i++) {
                for (int j = i + 1; j < points.length; j++) {
                    if (Vectors.distance(points[i], points[j]) <= radius) {
                        expected.add(new int[] {i, j});
                    }
                }
            }
            assertThat(Proximity.links(points, radius)).isDeepEqualTo(expected.toArray(int[][]::new));
        }
    }
}
