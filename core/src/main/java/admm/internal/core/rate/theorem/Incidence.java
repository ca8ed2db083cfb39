package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The span of the clusters' indicator vectors. Where that is not all of R^N, the rest makes the kernel of W, which
 * would add the false eigenvalue 1 − θ.
 */
final class Incidence {
    /** The most operations to spend on the basis. Without it, an α at θ − 1 is uncertified. */
    private static final double MAX_COST = 1e8;
    /** What is left of an indicator below this is rounding: it lies in the span of the others. */
    private static final double DEPENDENT = 1e-9;

    private final ClusterNetwork network;
    /** Orthonormal. For a graph it spans the kernel, and for other networks the span itself. */
    private final List<double[]> basis = new ArrayList<>();

    private final boolean known;
    private final int rank;

    Incidence(ClusterNetwork network) {
        this.network = network;
        int agents = network.agents();
        if (network.isGraph()) {
            twoColouring().ifPresent(basis::add);
            known = true;
            rank = agents - basis.size();
            return;
        }
        known = (double) agents * network.clusterCount() * Math.min(agents, network.clusterCount()) <= MAX_COST;
        for (int cluster = 0; known && cluster < network.clusterCount(); cluster++) {
            double[] indicator = new double[agents];
            Arrays.stream(network.members(cluster)).forEach(agent -> indicator[agent] = 1);
            Vectors.addScaled(indicator, -1, projection(indicator));
            Vectors.addScaled(indicator, -1, projection(indicator));
            if (Vectors.norm(indicator) > DEPENDENT) {
                basis.add(Vectors.scaled(1 / Vectors.norm(indicator), indicator));
            }
        }
        rank = known ? basis.size() : agents;
    }

    /** False for a large network of larger clusters, whose kernel is left in. */
    boolean isKnown() {
        return known;
    }

    int rank() {
        return rank;
    }

    /** A whitened u with the same W u. The kernel holds the u whose G_n u_n sum to zero in every cluster. */
    double[] withoutKernel(double[] u, Mixing mixing) {
        if (rank == network.agents()) {
            return u;
        }
        mixing.work.spend(mixing.sweepCost + 4.0 * basis.size() * u.length);
        int dimension = mixing.model.dimension();
        double[] weighted = mixing.roots.weighted(u);
        double[] coordinate = new double[network.agents()];
        for (int i = 0; i < dimension; i++) {
            for (int agent = 0; agent < coordinate.length; agent++) {
                coordinate[agent] = weighted[agent * dimension + i] / network.degree(agent);
            }
            double[] kept =
                    network.isGraph() ? Vectors.minus(coordinate, projection(coordinate)) : projection(coordinate);
            for (int agent = 0; agent < coordinate.length; agent++) {
                weighted[agent * dimension + i] = kept[agent] * network.degree(agent);
            }
        }
        return mixing.roots.unweighted(weighted);
    }

    private double[] projection(double[] vector) {
        double[] projection = new double[vector.length];
        for (double[] direction : basis) {
            Vectors.addScaled(projection, Vectors.dot(direction, vector), direction);
        }
        return projection;
    }

    /** The unit vector whose sign differs across every link, if the graph is bipartite. */
    private Optional<double[]> twoColouring() {
        double[] signs = new double[network.agents()];
        signs[0] = 1 / Math.sqrt(signs.length);
        Deque<Integer> open = new ArrayDeque<>(List.of(0));
        while (!open.isEmpty()) {
            int agent = open.remove();
            for (int link : network.clustersOf(agent)) {
                int other = network.members(link)[0] + network.members(link)[1] - agent;
                if (signs[other] == signs[agent]) {
                    return Optional.empty();
                }
                if (signs[other] == 0) {
                    signs[other] = -signs[agent];
                    open.add(other);
                }
            }
        }
        return Optional.of(signs);
    }
}
