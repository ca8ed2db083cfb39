package admm.internal.core.network;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Agents and the clusters that tie them together, both counted from 0. Every network meets the paper's Assumption 3:
 * each cluster has two or more members, each agent is in a cluster, and shared members connect the clusters.
 *
 * <p>The arrays that go in and come out are shared, and must not be changed.
 */
public final class ClusterNetwork {
    private final List<String> names;
    private final int[][] members;
    private final int[][] clustersOf;
    private final int memberships;
    private final @Nullable Clustering clustering;

    private ClusterNetwork(List<String> names, int[][] members, @Nullable Clustering clustering) {
        this.clustering = clustering;
        this.names = names;
        this.members = members;
        int[] degrees = new int[names.size()];
        for (int[] cluster : members) {
            for (int agent : cluster) {
                degrees[agent]++;
            }
        }
        memberships = Arrays.stream(degrees).sum();
        clustersOf = new int[degrees.length][];
        Arrays.setAll(clustersOf, agent -> new int[degrees[agent]]);
        for (int cluster = members.length - 1; cluster >= 0; cluster--) {
            for (int agent : members[cluster]) {
                clustersOf[agent][--degrees[agent]] = cluster;
            }
        }
    }

    /** Refuses, as bad input, clusters that break Assumption 3 or the limits. */
    public static ClusterNetwork of(List<String> names, int[][] clusters) {
        return of(names, clusters, null);
    }

    private static ClusterNetwork of(List<String> names, int[][] clusters, @Nullable Clustering clustering) {
        requireSize(
                names.size(),
                Arrays.stream(clusters).mapToLong(cluster -> cluster.length).sum());
        requireProperClusters(names, clusters);
        ClusterNetwork network = new ClusterNetwork(List.copyOf(names), clusters.clone(), clustering);
        network.requireEveryAgentCovered();
        network.requireConnected();
        return network;
    }

    /** This network with further clusters. */
    public ClusterNetwork withClusters(List<int[]> extra) {
        return of(names, Stream.concat(Arrays.stream(members), extra.stream()).toArray(int[][]::new));
    }

    ClusterNetwork clusteredAs(Clustering how, int[][] clusters) {
        return of(names, clusters, how);
    }

    /** Whether the clusters were made of a graph, whose links reach a head only if it sits beside its centre. */
    public boolean keepsHeadsAtCentres() {
        return clustering != null;
    }

    /** The member beside which a cluster's head sits, unless it is placed elsewhere: the middle one. */
    public int centre(int cluster) {
        return members[cluster][members[cluster].length / 2];
    }

    public int agents() {
        return names.size();
    }

    public String name(int agent) {
        return names.get(agent);
    }

    public List<String> names() {
        return names;
    }

    public int clusterCount() {
        return members.length;
    }

    /** In the order in which they were given. */
    public int[] members(int cluster) {
        return members[cluster];
    }

    /** In rising order. */
    public int[] clustersOf(int agent) {
        return clustersOf[agent];
    }

    /** d_n, the number of clusters that hold the agent. */
    public int degree(int agent) {
        return clustersOf[agent].length;
    }

    /** The sum of the clusters' sizes, the paper's T. */
    public int memberships() {
        return memberships;
    }

    /** Whether every cluster has two members, so that the network is a graph and needs no heads. */
    public boolean isGraph() {
        return memberships() == 2 * members.length;
    }

    /** For example "3 clusters: {1, 2} {4, 5} {2, 3, 4}", abridged when large. */
    public String describe() {
        return members.length
                + (members.length == 1 ? " cluster" : " clusters")
                + (clustering == null ? ": " : " (" + clustering.describe() + "): ")
                + Listing.abridged(members.length, " ", cluster -> Listing.set(names, members[cluster]));
    }

    static void requireSize(int agents, long memberships) {
        if (agents < 2) {
            throw new BadInputException("A network needs at least 2 agents, and this job has " + agents
                    + ".\nGive two or more costs or data files, or split one file with data.agents or data.split-by.");
        }
        if (agents > Limits.MAX_AGENTS) {
            throw new BadInputException(
                    "The job has " + agents + " agents, and the limit is " + Limits.MAX_AGENTS + ". Use fewer.");
        }
        if (memberships > Limits.MAX_MEMBERSHIPS) {
            throw new BadInputException(
                    "The network's clusters hold " + memberships + " members in all, and the limit is "
                            + Limits.MAX_MEMBERSHIPS + ".\nUse a sparser network or fewer agents.");
        }
    }

    private static void requireProperClusters(List<String> names, int[][] clusters) {
        int[] lastCluster = new int[names.size()];
        Arrays.fill(lastCluster, -1);
        for (int cluster = 0; cluster < clusters.length; cluster++) {
            for (int agent : clusters[cluster]) {
                if (agent < 0 || agent >= names.size()) {
                    throw badCluster(
                            cluster, "names agent " + (agent + 1) + ", but there are " + names.size() + " agents.");
                }
                if (lastCluster[agent] == cluster) {
                    throw badCluster(cluster, "lists agent " + names.get(agent) + " twice. List each member once.");
                }
                lastCluster[agent] = cluster;
            }
            if (clusters[cluster].length < 2) {
                String fault = clusters[cluster].length == 0
                        ? "is empty"
                        : "has only one member, agent " + names.get(clusters[cluster][0]);
                throw badCluster(cluster, fault + ".\nA cluster needs at least two members: add to it, or remove it.");
            }
        }
    }

    private static BadInputException badCluster(int cluster, String fault) {
        return new BadInputException("Cluster " + (cluster + 1) + " of the network " + fault);
    }

    private void requireEveryAgentCovered() {
        int[] alone =
                IntStream.range(0, agents()).filter(agent -> degree(agent) == 0).toArray();
        if (alone.length > 0) {
            throw new BadInputException("The network is not connected: "
                    + (alone.length == 1 ? "agent " : "agents ")
                    + Listing.abridged(alone.length, ", ", i -> names.get(alone[i]))
                    + (alone.length == 1 ? " is" : " are")
                    + " in no cluster.\nEvery agent must share a cluster or a link with another.");
        }
    }

    private void requireConnected() {
        Pieces pieces = Pieces.of(agents(), members);
        if (pieces.count() > 1) {
            throw new BadInputException("The network is not connected. " + pieces.describe(names)
                    + "\nJoin them with a link, or with a cluster that has a member in each.");
        }
    }
}
