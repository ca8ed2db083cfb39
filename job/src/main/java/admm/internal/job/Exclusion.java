package admm.internal.job;

import admm.internal.core.network.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Takes the agents of data.exclude out of the job's network and nodes, which are written for all agents. */
public final class Exclusion {
    private final List<String> excluded;
    /** The excluded ones too; empty where the names are values in the file. */
    private final List<String> all;

    public Exclusion(ProblemSpec problem) {
        DataSource data = problem instanceof ProblemSpec.Fit fit ? fit.data() : null;
        excluded = data == null ? List.of() : data.excluded();
        all = data == null ? List.of() : data.allNames().orElse(List.of());
    }

    /** A rule such as a ring needs no change, as it is laid over the agents that are left. */
    public Topology from(Topology topology) {
        if (excluded.isEmpty()) {
            return topology;
        }
        if (topology instanceof Topology.Clusters clusters) {
            return new Topology.Clusters(clusters.members().stream()
                    .map(members -> members.stream()
                            .map(this::named)
                            .filter(agent -> !excluded.contains(agent))
                            .toList())
                    .filter(members -> members.size() > 1)
                    .toList());
        }
        return topology instanceof Topology.Graph graph ? from(graph) : topology;
    }

    /** An agent's number counts the excluded ones too. */
    private String named(String member) {
        int number = !all.contains(member) && member.matches("[1-9]\\d{0,8}") ? Integer.parseInt(member) : 0;
        return number > 0 && number <= all.size() ? all.get(number - 1) : member;
    }

    private Topology from(Topology.Graph graph) {
        boolean inOrder = all.size() == graph.ids().size() && Topology.Graph.takeNodesInOrder(all);
        List<String> ids = inOrder ? all : graph.ids();
        List<Integer> gone = excluded.stream()
                .map(agent -> ids.contains(agent)
                        ? ids.indexOf(agent)
                        : graph.labels().indexOf(agent))
                .toList();
        List<Integer> kept = new ArrayList<>();
        int[] place = new int[ids.size()];
        for (int node = 0; node < place.length; node++) {
            place[node] = gone.contains(node) ? -1 : kept.size();
            if (place[node] >= 0) {
                kept.add(node);
            }
        }
        return new Topology.Graph(
                graph.source() + " without the agents of data.exclude",
                kept.stream().map(ids::get).toList(),
                kept.stream().map(graph.labels()::get).toList(),
                IntStream.range(0, graph.links().length)
                        .mapToObj(link -> new int[] {place[graph.links()[link][0]], place[graph.links()[link][1]]})
                        .filter(link -> link[0] >= 0 && link[1] >= 0)
                        .toArray(int[][]::new));
    }

    /** A node that is left with nothing to do is no part of the run, so that nobody waits for it. */
    public List<NodeSpec> from(List<NodeSpec> nodes, List<String> notes) {
        List<NodeSpec> left = new ArrayList<>();
        for (NodeSpec node : nodes) {
            List<String> agents = node.agents().stream()
                    .filter(agent -> !excluded.contains(agent))
                    .toList();
            NodeSpec rest = new NodeSpec(
                    node.name(),
                    node.contact(),
                    node.coordinator(),
                    agents,
                    node.heads(),
                    node.tls(),
                    node.minRows(),
                    node.minLevelRows());
            if (rest.isIdleAmong(nodes)) {
                notes.add("Node " + node.name() + " takes no part, as data.exclude lists all its agents.");
            } else {
                left.add(rest);
            }
        }
        return List.copyOf(left);
    }
}
