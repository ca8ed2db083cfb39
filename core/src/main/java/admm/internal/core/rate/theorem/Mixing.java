package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Parallel;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.rate.eigen.BlockVectors;
import admm.internal.core.rate.eigen.Work;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the clusters do in a round: the matrix W, in whitened coordinates. There it is symmetric, with eigenvalues in
 * [0, 1]. The eigenvalue 1 belongs to consensus, where all agents hold the same x.
 */
public final class Mixing {
    public final Linearization model;
    public final Roots roots;
    final Work work;
    /** N K. */
    public final int size;
    /** The cost of multiplying by a matrix at every agent. */
    final double sweepCost;

    private final ClusterNetwork network;
    private final int dimension;
    private final List<Factor> clusterFactors;
    private final Factor totalFactor;

    public Mixing(Linearization model, Work work) {
        this.model = model;
        this.work = work;
        network = model.network();
        dimension = model.dimension();
        sweepCost = model.sweepCost();
        work.spend(model.factoringCost() * (1 + (double) network.clusterCount() / network.agents()));
        size = Math.multiplyExact(network.agents(), dimension);
        roots = new Roots(model);
        clusterFactors = Parallel.map(
                network.clusterCount(), model.shapes().get(0), cluster -> BlockVectors.factor(clusterShape(cluster)));
        totalFactor = network.clusterCount() == 1
                ? clusterFactors.get(0)
                : BlockVectors.factor(Symmetric.sum(IntStream.range(0, network.agents())
                        .mapToObj(model::weight)
                        .toList()));
    }

    /** Σ G_n over the cluster, at ρ = 1. */
    Symmetric clusterShape(int cluster) {
        return Symmetric.sum(Arrays.stream(network.members(cluster))
                .mapToObj(model.shapes()::get)
                .toList());
    }

    /** W y. */
    double[] average(double[] y) {
        work.spend(sweepCost * (1 + (double) network.clusterCount() / network.agents())
                + 4.0 * network.memberships() * (dimension + 2));
        double[] weighted = roots.weighted(y);
        double[] means = new double[size];
        double[] z = new double[dimension];
        for (int cluster = 0; cluster < network.clusterCount(); cluster++) {
            Arrays.fill(z, 0);
            for (int agent : network.members(cluster)) {
                BlockVectors.add(z, 0, 1.0 / network.degree(agent), weighted, agent, dimension);
            }
            clusterFactors.get(cluster).solveInPlace(z);
            for (int agent : network.members(cluster)) {
                BlockVectors.add(means, agent, 1.0 / network.degree(agent), z, 0, dimension);
            }
        }
        return roots.whiten(means);
    }

    /** (I − W) y. */
    double[] disagreement(double[] y) {
        return Vectors.minus(y, average(y));
    }

    /** Projects onto the range of I − W, in place. */
    public void removeConsensus(double[] y) {
        work.spend(sweepCost);
        double[] weighted = roots.weighted(y);
        double[] mean = new double[dimension];
        for (int agent = 0; agent < network.agents(); agent++) {
            BlockVectors.add(mean, 0, 1, weighted, agent, dimension);
        }
        totalFactor.solveInPlace(mean);
        double[] consensus = new double[size];
        Arrays.setAll(consensus, i -> mean[i % dimension]);
        Vectors.addScaled(y, -1, roots.whiten(consensus));
    }
}
