package admm.internal.core.network;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.rate.planning.QuickestClustering;
import admm.internal.core.rate.planning.Traffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteringTest {
    private static List<String> names(int agents) {
        return IntStream.rangeClosed(1, agents).mapToObj(String::valueOf).toList();
    }

    /** From each centre to each other member. */
    private static List<Set<Integer>> linksUsedBy(ClusterNetwork network) {
        List<Set<Integer>> links = new ArrayList<>();
        for (int cluster = 0; cluster < network.clusterCount(); cluster++) {
            int centre = network.centre(cluster);
            Arrays.stream(network.members(cluster))
                    .filter(member -> member != centre)
                    .forEach(member -> links.add(Set.of(centre, member)));
        }
        return links;
    }

    @Test
    void starsUseEachLinkOnceAndNeighbourhoodsUseNoOther() {
        for (int seed = 0; seed < 20; seed++) {
            ClusterNetwork graph = new Topology.RandomGeometric(0.3, seed).connect(names(25));
            List<Set<Integer>> links = linksUsedBy(graph);

            assertThat(linksUsedBy(Clustering.STARS.of(graph))).containsExactlyInAnyOrderElementsOf(links);
            assertThat(linksUsedBy(Clustering.NEIGHBOURHOODS.of(graph))).hasSameElementsAs(links);
        }
    }

    @Test
    void aHeadBesideItsCentreSavesTheMessagesBetweenThem() {
        ClusterNetwork grid = new Topology.Grid(10).connect(names(100));

        assertThat(Clustering.values())
                .extracting(clustering ->
                        Traffic.perRound(clustering.of(grid), 1, true).messages())
                .containsExactly(360L, 720L, 360L);
    }

    @Test
    void theEndsOfAPathHeadNothingAndASingleLinkStays() {
        assertThat(Clustering.NEIGHBOURHOODS
                        .of(new Topology.Path().connect(names(4)))
                        .describe())
                .isEqualTo("2 clusters (neighbourhoods): {1, 2, 3} {2, 3, 4}");
        ClusterNetwork pair = new Topology.Path().connect(names(2));
        assertThat(Clustering.values())
                .allMatch(clustering -> clustering.of(pair).clusterCount() == 1);
    }

    @Test
    void autoGathersAStarAndLeavesARing() {
        int[][] spokes =
                IntStream.range(1, 40).mapToObj(leaf -> new int[] {0, leaf}).toArray(int[][]::new);
        ClusteringRule auto = new QuickestClustering(true);

        assertThat(auto.choose(ClusterNetwork.of(names(40), spokes))).isEqualTo(Clustering.NEIGHBOURHOODS);
        assertThat(auto.choose(new Topology.Ring().connect(names(40)))).isEqualTo(Clustering.LINKS);
    }
}
