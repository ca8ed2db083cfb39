package admm.internal.core.rate.planning;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Clustering;
import admm.internal.core.network.ClusteringRule;
import admm.internal.core.rate.theorem.Linearization;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Takes the clustering that spends the fewest hops on a digit, at its best settings. The network is fixed before any agent
 * has told its curvature, so all agents are taken to have the same.
 *
 * @param tuned whether the method is, so that penalties are divided by the degree and θ is free
 */
public record QuickestClustering(boolean tuned) implements ClusteringRule {
    /** Times within this share of each other tie, and the earlier clustering stays. So rounding decides nothing. */
    private static final double TIE = 1e-3;

    @Override
    public Clustering choose(ClusterNetwork graph) {
        List<Symmetric> ones = Collections.nCopies(graph.agents(), new Symmetric.Scalar(1, 1));
        List<Symmetric> shapes = !tuned ? ones : Study.perCluster(graph, ones);
        Study equal = new Study(
                new Linearization(graph, ones, shapes, new int[0]),
                OptionalDouble.empty(),
                tuned ? OptionalDouble.empty() : OptionalDouble.of(1),
                tuned);
        Clustering best = Clustering.LINKS;
        double fastest = 0;
        for (Clustering clustering : Clustering.within(graph)) {
            ClusterNetwork network = clustering.of(graph);
            double speed = -StrictMath.log(equal.on(network).tune().alphaOrOne())
                    / Traffic.perRound(network, 1, true).hops();
            if (speed > (1 + TIE) * fastest) {
                best = clustering;
                fastest = speed;
            }
        }
        return best;
    }

    @Override
    public String describe() {
        return "auto";
    }
}
