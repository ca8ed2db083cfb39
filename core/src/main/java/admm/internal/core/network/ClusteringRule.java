package admm.internal.core.network;

/** Picks the clustering of a graph. Every node does so for itself, so the choice must depend on the graph alone. */
public interface ClusteringRule {
    Clustering choose(ClusterNetwork graph);

    /** As in the job file. */
    String describe();
}
