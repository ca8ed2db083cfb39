package admm.internal.cli.deploy;

import static java.util.Objects.requireNonNull;

import admm.internal.core.network.ClusterNetwork;
import admm.internal.engine.node.Deployment;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.protocol.Layout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Decides which containers there are. A node's name is also its service's, its host's and its tls folder's. */
final class Services {
    static final String COORDINATOR = "coordinator";
    static final String SETUP = "setup";

    private static final int PORT = 2551;
    private static final int MAX_HEAD_NODES = 3;
    private static final int MAX_NAME_LENGTH = 50;

    private final Set<String> taken = new HashSet<>(Set.of(COORDINATOR, SETUP, "ca", "localhost"));

    private Services() {}

    /** The job's own nodes, moved to the project's network. */
    static List<NodeSpec> of(List<NodeSpec> nodes) {
        Services services = new Services();
        Map<String, String> names = new HashMap<>();
        nodes.forEach(
                node -> names.put(node.name(), node.coordinator() ? COORDINATOR : services.claim(node.name(), "node")));
        return nodes.stream()
                .map(node -> node(
                        requireNonNull(names.get(node.name())),
                        node.via().map(names::get),
                        node.agents(),
                        node.heads(),
                        node.minRows(),
                        node.minLevelRows()))
                .toList();
    }

    /** For a job with no nodes section: the coordinator alone, the heads apart unless they have centres, and neighbouring agents together. */
    static List<NodeSpec> spread(Job job, ClusterNetwork network, int agentNodes) {
        Services services = new Services();
        List<NodeSpec> nodes =
                new ArrayList<>(List.of(node(COORDINATOR, Optional.empty(), List.of(), List.of(), 0, 0)));
        int shares = Math.min(agentNodes, network.agents());
        Layout layout =
                Deployment.onLoopback(Collections.nCopies(shares, PORT), 0).layout(network, job.averaging());
        int[] headed = IntStream.range(0, network.clusterCount())
                .filter(cluster -> layout.hasHead(cluster) && !network.keepsHeadsAtCentres())
                .toArray();
        int headNodes = Math.min(MAX_HEAD_NODES, headed.length);
        for (int place = 0; place < headNodes; place++) {
            List<Integer> heads = IntStream.iterate(place, at -> at < headed.length, at -> at + headNodes)
                    .mapToObj(at -> headed[at] + 1)
                    .toList();
            nodes.add(node(services.claim("head-" + (place + 1), "head"), Optional.empty(), List.of(), heads, 0, 0));
        }
        for (int share = 0; share < shares; share++) {
            List<String> agents = Arrays.stream(layout.agentsOn(share))
                    .mapToObj(network::name)
                    .toList();
            String name = shares == network.agents() ? agents.get(0) : "agents-" + (share + 1);
            nodes.add(node(services.claim(name, "agent"), Optional.empty(), agents, List.of(), 0, 0));
        }
        return nodes;
    }

    /** A free host name close to the wish. It starts with a letter, or it could be taken for an address or a YAML number. */
    private String claim(String wish, String prefix) {
        String safe =
                wish.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceFirst("^-", "");
        String lettered = safe.matches("[a-z].*") && !safe.matches("true|false|null|y|n|yes|no|on|off")
                ? safe
                : prefix + "-" + safe;
        String stem = lettered.substring(0, Math.min(lettered.length(), MAX_NAME_LENGTH))
                .replaceFirst("-$", "");
        String name = stem;
        for (int copy = 2; !taken.add(name); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }

    /** Unless it dials, it listens on every address, as a container that rejoins its network may get another. */
    private static NodeSpec node(
            String name,
            Optional<String> via,
            List<String> agents,
            List<Integer> heads,
            int minRows,
            int minLevelRows) {
        return new NodeSpec(
                name,
                via.isPresent()
                        ? new NodeSpec.Dialing(via.orElseThrow(), Optional.empty())
                        : new NodeSpec.Listening(
                                new NodeSpec.Endpoint(name, PORT), new NodeSpec.Endpoint("0.0.0.0", PORT)),
                name.equals(COORDINATOR),
                agents,
                heads,
                Optional.of(Path.of("certs", name)),
                minRows,
                minLevelRows);
    }

    /** As an entry of a job's nodes section. */
    static Map<String, Object> entry(NodeSpec node) {
        Map<String, Object> entry = new HashMap<>(Map.of(
                "tls", "certs/" + node.name(),
                "coordinator", node.coordinator(),
                "agents", node.agents(),
                "heads", node.heads(),
                "min-rows", node.minRows(),
                "min-level-rows", node.minLevelRows()));
        node.via().ifPresent(via -> entry.put("via", via));
        if (node.contact() instanceof NodeSpec.Listening listening) {
            entry.put("address", listening.address().toString());
            entry.put("bind", listening.bind().toString());
        }
        entry.values().removeAll(List.of(false, List.of(), 0));
        return entry;
    }
}
