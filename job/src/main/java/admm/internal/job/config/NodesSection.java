package admm.internal.job.config;

import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.job.NodeSpec;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the nodes and checks them against each other. Whether they cover the job's agents and clusters is checked
 * when they are used: a run in one JVM ignores them, also after {@code --set} has changed the network.
 */
final class NodesSection {
    private static final int MAX_PORT = 65_535;

    private final Map<String, String> owners = new HashMap<>();

    private NodesSection() {}

    /** In the order of their names. */
    static List<NodeSpec> read(Setting section) {
        NodesSection reader = new NodesSection();
        List<NodeSpec> nodes = new ArrayList<>();
        for (String name : section.names()) {
            nodes.add(reader.node(name, section.child(name)));
        }
        nodes.forEach(node -> checkAmong(nodes, node, section.child(node.name())));
        if (!nodes.isEmpty() && nodes.stream().noneMatch(NodeSpec::coordinator)) {
            throw section.error("no node is the coordinator. Give one of them coordinator = true.");
        }
        return List.copyOf(nodes);
    }

    static void requireName(String name, Setting place) {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,62}")) {
            throw place.error("the name " + Names.quote(name)
                    + " must be 1 to 63 letters, digits, '-', '_' and '.', and start with a letter or digit.");
        }
    }

    private NodeSpec node(String name, Setting node) {
        requireName(name, node);
        node.allowing(JobKeys.NODE);
        NodeSpec.Contact contact = node.has("via") ? dialing(node) : listening(name, node);
        boolean coordinator =
                node.has("coordinator") && node.child("coordinator").flag();
        if (coordinator) {
            claim(node.child("coordinator"), "the coordinator", name);
        }
        List<String> agents = node.find("agents").map(Setting::distinctNames).orElse(List.of());
        agents.forEach(agent -> claim(node.child("agents"), "agent " + agent, name));
        List<Integer> heads = new ArrayList<>();
        for (Setting head : node.find("heads").map(Setting::items).orElse(List.of())) {
            int cluster = head.whole(1, Limits.MAX_MEMBERSHIPS / 2);
            claim(head, "the head of cluster " + cluster, name);
            heads.add(cluster);
        }
        return new NodeSpec(
                name,
                contact,
                coordinator,
                agents,
                List.copyOf(heads),
                node.find("tls").map(folder -> Path.of(folder.name())),
                least(node, "min-rows"),
                least(node, "min-level-rows"));
    }

    private NodeSpec.Listening listening(String name, Setting node) {
        if (node.has("proxy")) {
            throw node.child("proxy")
                    .error(
                            node.key()
                                    + ".proxy is for a node that dials out. Give the node via in place of address, or remove proxy.");
        }
        if (!node.has("address")) {
            throw node.error(
                    node.key()
                            + " needs an address, such as \"host.example.org:2551\". A node that only dials out has via = NODE in its place.");
        }
        Setting given = node.child("address");
        NodeSpec.Endpoint address = endpoint(given);
        if (address.host().equals("0.0.0.0") || address.host().equals("[::]")) {
            throw given.mustBe("the address at which the other nodes reach this one. Put the wildcard in bind");
        }
        if (!isCallable(address)) {
            throw given.error(
                    Names.quote(address.host())
                            + " is not a host name that nodes can call. Give an IP address, or a name of letters, digits, '-' and '.', with no '_', whose last part starts with a letter.");
        }
        claim(given, "the address " + address, name);
        return new NodeSpec.Listening(
                address, node.find("bind").map(NodesSection::endpoint).orElse(address));
    }

    private static NodeSpec.Dialing dialing(Setting node) {
        for (String key : List.of("address", "bind")) {
            if (node.has(key)) {
                throw node.child(key)
                        .error(node.key() + " has both via and " + key
                                + ". A node with via listens on nothing, so keep one.");
            }
        }
        return new NodeSpec.Dialing(node.child("via").name(), node.find("proxy").map(NodesSection::endpoint));
    }

    private static void checkAmong(List<NodeSpec> nodes, NodeSpec own, Setting node) {
        if (own.isIdleAmong(nodes)) {
            throw node.error(node.key() + " has nothing to do. Give it agents, heads or coordinator = true.");
        }
        if (own.via().isPresent()) {
            List<String> listening = nodes.stream()
                    .filter(other -> other.address().isPresent())
                    .map(NodeSpec::name)
                    .toList();
            if (!listening.contains(own.via().orElseThrow())) {
                throw node.child("via")
                        .mustBe("the name of a node that has an address"
                                + (listening.isEmpty()
                                        ? ". Give one node an address in place of via"
                                        : ", such as " + listening.get(0)));
            }
        }
    }

    /** Akka parses addresses as URIs. */
    private static boolean isCallable(NodeSpec.Endpoint address) {
        try {
            return new URI("//" + address).getHost() != null;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }

    private void claim(Setting setting, String thing, String node) {
        String owner = owners.putIfAbsent(thing, node);
        if (owner != null) {
            throw setting.error(thing + " is given twice, to nodes " + owner + " and " + node + ". Keep one.");
        }
    }

    private static int least(Setting node, String name) {
        return node.has(name) ? node.child(name).whole(0, Integer.MAX_VALUE) : 0;
    }

    static NodeSpec.Endpoint endpoint(Setting setting) {
        Matcher parts =
                Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})").matcher(setting.text());
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > MAX_PORT) {
            throw setting.mustBe("a host and a port from 1 to " + MAX_PORT + ", such as \"north.example.org:2551\"");
        }
        return new NodeSpec.Endpoint(parts.group(1).toLowerCase(Locale.ROOT), port);
    }
}
