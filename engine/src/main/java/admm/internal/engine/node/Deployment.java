package admm.internal.engine.node;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Averaging;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.protocol.Layout;
import admm.internal.transport.Address;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.Transport;
import admm.internal.transport.artery.Artery;
import admm.internal.transport.artery.ArterySettings;
import admm.internal.transport.dial.DialSettings;
import admm.internal.transport.dial.DialTransport;
import admm.internal.transport.tls.Credentials;
import admm.internal.transport.tls.NodeNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The processes of a run, and which of them this one is.
 *
 * @param placedByJob whether the nodes name their agents and heads; otherwise those are spread over them
 */
public record Deployment(List<NodeSpec> nodes, int self, boolean placedByJob) {
    private static final String LOOPBACK = "127.0.0.1";

    public static Deployment oneJvm() {
        return onLoopback(List.of(0), 0);
    }

    /** A JVM for each port. The first is the coordinator's. */
    public static Deployment onLoopback(List<Integer> ports, int self) {
        List<NodeSpec> nodes = new ArrayList<>();
        for (int port : ports) {
            NodeSpec.Endpoint address = new NodeSpec.Endpoint(LOOPBACK, port);
            nodes.add(new NodeSpec(
                    "jvm-" + (nodes.size() + 1),
                    new NodeSpec.Listening(address, address),
                    nodes.isEmpty(),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    0,
                    0));
        }
        return new Deployment(nodes, self, false);
    }

    /** The named one of the job's nodes. */
    public static Deployment of(Job job, String name) {
        List<NodeSpec> nodes = job.nodes().stream()
                .sorted(Comparator.comparing(NodeSpec::name))
                .toList();
        List<String> names = nodes.stream().map(NodeSpec::name).toList();
        if (!names.contains(name)) {
            throw new BadInputException(job.file() + " has no node named '" + name + "'.\n"
                    + (names.isEmpty()
                            ? "It has no nodes section. Add one, or use `admm run`."
                            : "Its nodes are " + String.join(", ", names) + "."));
        }
        return new Deployment(nodes, names.indexOf(name), true);
    }

    public NodeSpec own() {
        return nodes.get(self);
    }

    public boolean isCluster() {
        return nodes.size() > 1;
    }

    public List<String> names() {
        return nodes.stream().map(NodeSpec::name).toList();
    }

    /** Of the nodes that have one. */
    public List<NodeAddress> addresses() {
        return nodes.stream()
                .filter(node -> node.address().isPresent())
                .map(Deployment::addressOf)
                .toList();
    }

    /** The node must have an address. */
    public static NodeAddress addressOf(NodeSpec node) {
        NodeSpec.Listening listening = (NodeSpec.Listening) node.contact();
        return new NodeAddress(node.name(), addressOf(listening.address()), addressOf(listening.bind()), node.tls());
    }

    /** Present if a node has via. Then all nodes use dialed connections, and none Akka Cluster. */
    public Optional<DialPlan> dialPlan() {
        return nodes.stream().anyMatch(node -> node.via().isPresent())
                ? Optional.of(new DialPlan(this))
                : Optional.empty();
    }

    /** This node's key and certificates, if it has a tls folder. Refuses whatever its peers would refuse. */
    public Optional<Credentials> credentials() {
        return dialPlan()
                .map(DialPlan::credentials)
                .orElseGet(() -> new NodeNames(addresses()).credentialsOf(addressOf(own())));
    }

    /** Checks the addresses and certificates now, and starts the transport when asked. */
    Supplier<Transport> transport(boolean insecure) {
        if (!isCluster()) {
            return () -> Transport.NONE;
        }
        Optional<DialSettings> dialed = dialPlan().map(plan -> plan.settings(insecure));
        if (dialed.isPresent()) {
            return () -> DialTransport.start(dialed.orElseThrow());
        }
        ArterySettings settings = arterySettings(insecure);
        return () -> Artery.start(settings);
    }

    /** Where this node listens and whom it dials, as what follows its name in a sentence. */
    public String describeContact() {
        return dialPlan()
                .map(DialPlan::describe)
                .orElseGet(() -> "listens on " + addressOf(own()).bind());
    }

    /** Refuses bad certificates, and plain TCP beyond loopback unless {@code insecure}. */
    public ArterySettings arterySettings(boolean insecure) {
        return ArterySettings.of(addresses(), self, leader(), insecure);
    }

    static Address addressOf(NodeSpec.Endpoint endpoint) {
        return new Address(endpoint.host(), endpoint.port());
    }

    public int leader() {
        return IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).coordinator())
                .findFirst()
                .orElseThrow();
    }

    public Layout layout(ClusterNetwork network, Averaging averaging) {
        int[] agentNodes = placedByJob ? Placement.ofAgents(network, nodes) : Placement.spread(network, nodes.size());
        return new Layout(
                network, averaging, names(), leader(), agentNodes, Placement.ofHeads(network, nodes, agentNodes));
    }

    /** What all nodes must agree on; where a node binds and keeps its files is its own business. */
    String signature() {
        return nodes.stream()
                .map(node -> List.of(
                                node.name(),
                                node.via()
                                        .map(via -> "via " + via)
                                        .orElseGet(() ->
                                                node.address().orElseThrow().toString()),
                                node.coordinator(),
                                node.agents(),
                                node.heads())
                        .toString())
                .collect(Collectors.joining());
    }
}
