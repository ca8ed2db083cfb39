package admm.internal.core.rate;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.Network;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The values that d_n χ_n = Σ z_ℓ can take: the span of the clusters' indicator vectors. Where that is not all of
 * R^N, the rest is the kernel of W, and would add the false eigenvalue 1 − θ.
 */
final class Incidence {
    private static final double MAX_COST = 1e8;
    private static final double DEPENDENT = 1e-9;

    private final Network network;
    /** Orthonormal. For a graph it spans the kernel, and for other networks the span itself. */
    private final List<double[]> basis = new ArrayList<>();

    private final boolean known;
    private final int rank;

    Incidence(Network network) {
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

    /** Projects a whitened χ onto the range of W. */
    double[] confine(double[] chi, Mixing mixing) {
        if (rank == network.agents()) {
            return chi;
        }
        mixing.work.spend(mixing.sweepCost + 4.0 * basis.size() * chi.length);
        int dimension = mixing.model.dimension();
        double[] means = mixing.roots.unwhiten(chi);
        double[] sums = new double[network.agents()];
        for (int i = 0; i < dimension; i++) {
            for (int agent = 0; agent < sums.length; agent++) {
                sums[agent] = network.degree(agent) * means[agent * dimension + i];
            }
            double[] kept = network.isGraph() ? Vectors.minus(sums, projection(sums)) : projection(sums);
            for (int agent = 0; agent < sums.length; agent++) {
                means[agent * dimension + i] = kept[agent] / network.degree(agent);
            }
        }
        return mixing.roots.whiten(means);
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
