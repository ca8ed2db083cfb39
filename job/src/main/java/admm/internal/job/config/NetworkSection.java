package admm.internal.job.config;

import admm.internal.core.Limits;
import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Method;
import admm.internal.core.network.Clustering;
import admm.internal.core.network.Topology;
import admm.internal.core.rate.planning.QuickestClustering;
import admm.internal.job.network.NetworkFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Reads the rule that ties the agents together. */
final class NetworkSection {
    private static final List<String> TYPES =
            List.of("centralized", "ring", "path", "grid", "complete", "random-geometric", "peers");

    private static final List<String> CLUSTERINGS = List.of("links", "neighbourhoods", "stars", "auto");

    private NetworkSection() {}

    static Topology read(Setting network, Digest digest, List<String> notes) {
        String way = network.atMostOneOf("type", "clusters", "file").orElse("centralized");
        String kind = way.equals("type") ? network.child("type").choice(TYPES) : way;
        if (!kind.equals("grid")) {
            network.forbid("is only for type = grid", "columns");
        }
        if (!kind.equals("random-geometric")) {
            network.forbid("is only for type = random-geometric", "seed");
            if (!kind.equals("file")) {
                network.forbid("is only for type = random-geometric, or a file of coordinates", "radius");
            }
        }
        digest.add(kind);
        return switch (kind) {
            case "centralized" -> new Topology.Centralized();
            case "peers" -> new Topology.Peers();
            case "ring" -> new Topology.Ring();
            case "path" -> new Topology.Path();
            case "complete" -> new Topology.Complete();
            case "grid" -> grid(network, digest);
            case "random-geometric" -> geometric(network, digest);
            case "clusters" -> clusters(network.child("clusters"), digest);
            default -> imported(network, digest, notes);
        };
    }

    /** Whether the links are to be gathered into clusters. Only then is the digest touched, so stored runs keep theirs. */
    static boolean asksForClustering(Setting network, Topology topology, Digest digest) {
        String word = network.has("clustering") ? network.child("clustering").choice(CLUSTERINGS) : "links";
        if (word.equals("links")) {
            return false;
        }
        if (topology instanceof Topology.Centralized
                || (topology instanceof Topology.Clusters given
                        && given.members().stream().anyMatch(members -> members.size() > 2))) {
            network.forbid(
                    "is only for a graph: a file, a type other than centralized, or clusters that are all of two",
                    "clustering");
        }
        if (network.has("averaging") && network.child("averaging").is("gossip")) {
            network.forbid(
                    "needs network.averaging = head, as gossip would pass between agents that have no link",
                    "clustering");
        }
        digest.add(word);
        return true;
    }

    static Topology clustered(Setting network, Topology graph, Method method) {
        Setting given = network.child("clustering");
        return new Topology.Clustered(
                graph,
                given.is("auto") ? new QuickestClustering(method == Method.TUNED) : given.choice(Clustering.class));
    }

    static Averaging averaging(Setting network) {
        boolean gossips = network.has("averaging")
                && network.child("averaging").choice(List.of("head", "gossip")).equals("gossip");
        return gossips ? Averaging.GOSSIP : Averaging.HEAD;
    }

    private static Topology grid(Setting network, Digest digest) {
        int columns = network.has("columns") ? network.child("columns").whole(1, Limits.MAX_AGENTS) : 0;
        digest.add(columns);
        return new Topology.Grid(columns);
    }

    private static Topology geometric(Setting network, Digest digest) {
        double radius = network.require("radius", "0.3").positive();
        long seed = network.has("seed") ? network.child("seed").seed() : 1;
        digest.add(radius).add(seed);
        return new Topology.RandomGeometric(radius, seed);
    }

    private static Topology clusters(Setting clusters, Digest digest) {
        List<List<String>> members = new ArrayList<>();
        for (Setting cluster : clusters.items()) {
            if (!cluster.isList()) {
                throw clusters.mustBe("a list of lists of agents, such as [[1, 2], [2, 3, 4]]");
            }
            members.add(cluster.items().stream().map(Setting::name).toList());
        }
        digest.add(members);
        return new Topology.Clusters(List.copyOf(members));
    }

    private static Topology imported(Setting network, Digest digest, List<String> notes) {
        OptionalDouble range = network.has("radius")
                ? OptionalDouble.of(network.child("radius").positive())
                : OptionalDouble.empty();
        var imported = NetworkFiles.read(Path.of(network.child("file").name()), range);
        Topology.Graph graph = imported.graph();
        notes.addAll(imported.notes());
        digest.add(graph.ids()).add(graph.labels()).add(graph.links());
        return graph;
    }
}
