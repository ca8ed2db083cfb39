package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded random problems. */
public final class Problems {
    public static final int[] NONE = new int[0];

    private Problems() {}

    public static List<String> names(int agents) {
        return IntStream.rangeClosed(1, agents).mapToObj(String::valueOf).toList();
    }

    /** Each cluster holds an agent of an earlier one, so they are connected. */
    public static ClusterNetwork hypergraph(Random random, int agents) {
        List<int[]> clusters = new ArrayList<>();
        int largest = 1 + random.nextInt(3);
        for (int covered = 1; covered < agents; ) {
            int fresh = Math.min(agents - covered, 1 + random.nextInt(largest));
            clusters.add(
                    IntStream.concat(IntStream.of(random.nextInt(covered)), IntStream.range(covered, covered + fresh))
                            .toArray());
            covered += fresh;
        }
        for (int extra = random.nextInt(4); extra > 0; extra--) {
            clusters.add(random.ints(0, agents)
                    .distinct()
                    .limit(Math.min(agents, 2 + random.nextInt(largest)))
                    .toArray());
        }
        return ClusterNetwork.of(names(agents), clusters.toArray(int[][]::new));
    }

    /** X'X for Gaussian rows, with column j scaled by spread^(j / (K − 1)). Fewer rows than columns make it singular. */
    public static Symmetric gram(Random random, int rows, int dimension, double spread) {
        double[] entries = new double[dimension * dimension];
        double[] row = new double[dimension];
        for (int r = 0; r < rows; r++) {
            Arrays.setAll(row, j -> random.nextGaussian() * Math.pow(spread, j / Math.max(1.0, dimension - 1)));
            for (int i = 0; i < entries.length; i++) {
                entries[i] += row[i / dimension] * row[i % dimension];
            }
        }
        return new Symmetric.Dense(dimension, entries);
    }

    /** The first agent has enough rows to make the sum definite. */
    public static List<Symmetric> hessians(Random random, int agents, int dimension, double spread) {
        return IntStream.range(0, agents)
                .mapToObj(agent ->
                        gram(random, agent == 0 ? dimension + 3 : random.nextInt(3 * dimension), dimension, spread))
                .toList();
    }

    public static Linearization paper(ClusterNetwork network, List<Symmetric> hessians) {
        Symmetric identity = new Symmetric.Scalar(hessians.get(0).dimension(), 1);
        return new Linearization(network, hessians, Collections.nCopies(network.agents(), identity), NONE);
    }

    public static Linearization equalCurvatures(Topology topology, int agents, double curvature) {
        return paper(topology.connect(names(agents)), Collections.nCopies(agents, new Symmetric.Scalar(1, curvature)));
    }

    public static Linearization tuned(ClusterNetwork network, List<Symmetric> hessians, int[] pinned) {
        Symmetric pooled = Symmetric.sum(hessians).scaled(0.1 / network.agents());
        List<Symmetric> shapes = IntStream.range(0, network.agents())
                .mapToObj(agent -> hessians.get(agent).plus(pooled).scaled(1.0 / network.degree(agent)))
                .toList();
        return new Linearization(network, hessians, shapes, pinned);
    }
}
