package admm.internal.core.network;

import admm.internal.core.Limits;
import admm.internal.core.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A way to make clusters of a graph, such that only the graph's own links carry rounds. A cluster of three or more is a
 * centre with some of its neighbours, and its head sits beside the centre.
 */
public enum Clustering implements ClusteringRule {
    /** Each link is a cluster of two. */
    LINKS {
        @Override
        public ClusterNetwork of(ClusterNetwork graph) {
            return graph;
        }
    },

    /** Each agent heads all its neighbours. One with a single neighbour heads nothing, as it is in that one's cluster. */
    NEIGHBOURHOODS {
        @Override
        public ClusterNetwork of(ClusterNetwork graph) {
            int[][] clusters = IntStream.range(0, graph.agents())
                    .mapToObj(agent -> around(agent, neighbours(graph, agent).toArray()))
                    .filter(members -> members.length > 2)
                    .toArray(int[][]::new);
            return clusters.length == 0 ? graph : graph.clusteredAs(this, clusters);
        }
    },

    /** By falling degree, each agent heads the links that no earlier one has taken. So each link is in one cluster. */
    STARS {
        @Override
        public ClusterNetwork of(ClusterNetwork graph) {
            List<Integer> centres = IntStream.range(0, graph.agents())
                    .boxed()
                    .sorted(Comparator.comparingInt(agent -> -graph.degree(agent)))
                    .toList();
            List<int[]> clusters = new ArrayList<>();
            BitSet earlier = new BitSet();
            for (int centre : centres) {
                int[] rest = neighbours(graph, centre)
                        .filter(agent -> !earlier.get(agent))
                        .toArray();
                if (rest.length > 0) {
                    clusters.add(around(centre, rest));
                }
                earlier.set(centre);
            }
            return graph.clusteredAs(this, clusters.toArray(int[][]::new));
        }
    };

    /** The graph's clusters must all be of two. */
    public abstract ClusterNetwork of(ClusterNetwork graph);

    /** Those that are sure to keep this graph within the limit on memberships. */
    public static List<Clustering> within(ClusterNetwork graph) {
        return (long) graph.memberships() + graph.agents() <= Limits.MAX_MEMBERSHIPS
                ? List.of(values())
                : List.of(LINKS, STARS);
    }

    @Override
    public Clustering choose(ClusterNetwork graph) {
        return this;
    }

    @Override
    public String describe() {
        return Words.of(this);
    }

    private static IntStream neighbours(ClusterNetwork graph, int agent) {
        return Arrays.stream(graph.clustersOf(agent))
                .flatMap(link -> Arrays.stream(graph.members(link)))
                .filter(member -> member != agent)
                .sorted()
                .distinct();
    }

    /** The centre goes in the middle, where {@link ClusterNetwork#centre} finds it. */
    private static int[] around(int centre, int[] others) {
        int middle = (others.length + 1) / 2;
        return IntStream.rangeClosed(0, others.length)
                .map(place -> place == middle ? centre : others[place < middle ? place : place - 1])
                .toArray();
    }
}
