package admm.internal.core.network;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A rule for tying agents together, which becomes a {@link ClusterNetwork} once the agents are known. */
public sealed interface Topology {
    /** Refuses, as bad input, agents for which the rule gives no network within Assumption 3 and the limits. */
    ClusterNetwork connect(List<String> agentNames);

    /** A few words, such as "ring". */
    String describe();

    private static int[][] chain(int agents, int links) {
        ClusterNetwork.requireSize(agents, 2L * links);
        int[][] clusters = new int[links][];
        Arrays.setAll(clusters, agent -> new int[] {agent, (agent + 1) % agents});
        return clusters;
    }

    /** One cluster of all agents. */
    record Centralized() implements Topology {
        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            return ClusterNetwork.of(
                    agentNames,
                    new int[][] {IntStream.range(0, agentNames.size()).toArray()});
        }

        @Override
        public String describe() {
            return "centralized";
        }
    }

    /**
     * The holders of the same variables form a cluster. Those are known only once the agents have compared the names in
     * their programs, so until then one cluster of all agents stands in.
     */
    record Peers() implements Topology {
        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            return new Centralized().connect(agentNames);
        }

        @Override
        public String describe() {
            return "peers";
        }
    }

    /** A ring of two agents is a single link. */
    record Ring() implements Topology {
        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            int agents = agentNames.size();
            return ClusterNetwork.of(agentNames, chain(agents, agents == 2 ? 1 : agents));
        }

        @Override
        public String describe() {
            return "ring";
        }
    }

    record Path() implements Topology {
        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            return ClusterNetwork.of(agentNames, chain(agentNames.size(), agentNames.size() - 1));
        }

        @Override
        public String describe() {
            return "path";
        }
    }

    /** Agents fill the rows from the left, and the last row may be short. With 0 columns the grid is near square. */
    record Grid(int columns) implements Topology {
        public Grid {
            if (columns < 0) {
                throw new BadInputException("network.columns is " + columns + ", but must be at least 1.");
            }
        }

        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            int agents = agentNames.size();
            ClusterNetwork.requireSize(agents, 4L * agents);
            int width = columns > 0 ? Math.min(columns, agents) : (int) Math.ceil(Math.sqrt(agents));
            List<int[]> links = new ArrayList<>();
            for (int agent = 0; agent < agents; agent++) {
                if ((agent + 1) % width != 0 && agent + 1 < agents) {
                    links.add(new int[] {agent, agent + 1});
                }
                if (agent + width < agents) {
                    links.add(new int[] {agent, agent + width});
                }
            }
            return ClusterNetwork.of(agentNames, links.toArray(int[][]::new));
        }

        @Override
        public String describe() {
            return columns == 0 ? "grid" : "grid of " + columns + " columns";
        }
    }

    /** A link between every two agents. */
    record Complete() implements Topology {
        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            int agents = agentNames.size();
            ClusterNetwork.requireSize(agents, (long) agents * (agents - 1));
            List<int[]> links = new ArrayList<>();
            for (int first = 0; first < agents; first++) {
                for (int second = first + 1; second < agents; second++) {
                    links.add(new int[] {first, second});
                }
            }
            return ClusterNetwork.of(agentNames, links.toArray(int[][]::new));
        }

        @Override
        public String describe() {
            return "complete";
        }
    }

    /** Agents at random points of the unit square, linked within the radius, and drawn again until connected. */
    record RandomGeometric(double radius, long seed) implements Topology {
        /** Allows 100,000 draws of the paper's 20 agents, which are connected about once in 2,000. */
        private static final int MAX_POINTS_DRAWN = 2_000_000;

        public RandomGeometric {
            if (!(radius > 0 && Double.isFinite(radius))) {
                throw new BadInputException("network.radius is " + radius + ", but must be a positive number.");
            }
        }

        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            int agents = agentNames.size();
            ClusterNetwork.requireSize(agents, 0);
            // A quarter of the disc around an agent always lies in the square.
            if ((double) agents * (agents - 1) * Math.PI / 4 * Math.min(1, radius * radius) > Limits.MAX_MEMBERSHIPS) {
                throw Proximity.tooMany(radius);
            }
            Random random = new Random(seed);
            int draws = MAX_POINTS_DRAWN / agents;
            double[][] points = new double[agents][];
            for (int draw = 0; draw < draws; draw++) {
                Arrays.setAll(points, agent -> new double[] {random.nextDouble(), random.nextDouble()});
                int[][] links = Proximity.links(points, radius);
                if (Pieces.of(agents, links).count() == 1) {
                    return ClusterNetwork.of(agentNames, links);
                }
            }
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "None of %d random geometric networks of %d agents with network.radius = %s was connected.\n"
                            + "Use a larger radius, such as %.2g.",
                    draws,
                    agents,
                    radius,
                    Math.sqrt(2 * Math.log(agents) / (Math.PI * agents))));
        }

        @Override
        public String describe() {
            return "random geometric, radius " + radius;
        }
    }

    /** A graph whose links are gathered into larger clusters. */
    record Clustered(Topology graph, ClusteringRule rule) implements Topology {
        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            ClusterNetwork links = graph.connect(agentNames);
            return rule.choose(links).of(links);
        }

        @Override
        public String describe() {
            return graph.describe() + ", clustering " + rule.describe();
        }
    }

    /** Each entry is an agent's name or, failing that, its number from 1. */
    record Clusters(List<List<String>> members) implements Topology {
        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            ClusterNetwork.requireSize(
                    agentNames.size(), members.stream().mapToLong(List::size).sum());
            Map<String, Integer> agents = new HashMap<>();
            for (int agent = 0; agent < agentNames.size(); agent++) {
                agents.putIfAbsent(String.valueOf(agent + 1), agent);
                agents.put(agentNames.get(agent), agent);
            }
            int[][] clusters = new int[members.size()][];
            for (int cluster = 0; cluster < clusters.length; cluster++) {
                List<String> entries = members.get(cluster);
                clusters[cluster] = new int[entries.size()];
                for (int i = 0; i < entries.size(); i++) {
                    Integer agent = agents.get(entries.get(i));
                    if (agent == null) {
                        throw new BadInputException("Cluster " + (cluster + 1) + " of network.clusters names agent '"
                                + entries.get(i) + "', but there is no such agent.\nThe " + agentNames.size()
                                + " agents are " + Listing.abridged(agentNames.size(), ", ", agentNames::get) + ".");
                    }
                    clusters[cluster][i] = agent;
                }
            }
            return ClusterNetwork.of(agentNames, clusters);
        }

        @Override
        public String describe() {
            return members.size() == 1 ? "1 cluster" : members.size() + " clusters";
        }
    }

    /**
     * The nodes and links of a file.
     *
     * @param source the file's name, for messages
     * @param labels one for each id, empty where a node has none
     * @param links pairs of places in {@code ids}, without repeats or self-loops
     */
    record Graph(String source, List<String> ids, List<String> labels, int[][] links) implements Topology {
        /** Whether the agents are called 1, 2, …, and so have no names to match a file's nodes by. */
        public static boolean takeNodesInOrder(List<String> names) {
            return IntStream.range(0, names.size())
                    .allMatch(agent -> names.get(agent).equals(String.valueOf(agent + 1)));
        }

        @Override
        public ClusterNetwork connect(List<String> agentNames) {
            Pieces pieces = Pieces.of(ids.size(), links);
            if (pieces.count() > 1) {
                List<String> nodes = IntStream.range(0, ids.size())
                        .mapToObj(node -> NodeMatching.describe(this, node))
                        .toList();
                throw new BadInputException("The network in " + source + " is not connected. " + pieces.describe(nodes)
                        + "\nAdd links that join them, or keep one piece. For coordinates, raise network.radius.");
            }
            int[] agentOfNode = NodeMatching.agentOfNode(this, agentNames);
            int[][] clusters = new int[links.length][];
            Arrays.setAll(clusters, link -> new int[] {agentOfNode[links[link][0]], agentOfNode[links[link][1]]});
            return ClusterNetwork.of(agentNames, clusters);
        }

        @Override
        public String describe() {
            return source;
        }
    }
}
