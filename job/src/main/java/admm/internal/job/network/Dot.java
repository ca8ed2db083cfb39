package admm.internal.job.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Graphviz's DOT, with a method for each rule of its grammar. JGraphT's importer gives another graph than Graphviz for
 * lists of nodes, and for subgraphs that hold known nodes or are opened again.
 */
final class Dot {
    private static final String NAME = "[\\w.\\x{80}-\\x{10FFFF}]++";
    private static final Pattern PLAIN_NAME = Pattern.compile(NAME);
    private static final Pattern TOKEN = Pattern.compile("(?<skip>#.*+|//.*+|/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?)"
            + "|\"(?:[^\"\\\\]++|\\\\[\\s\\S])*+\"|<(?:[^<>]++|<[^<>]*+>)*+>|--|->|-?" + NAME + "(?:-" + NAME
            + ")*+|\\S");
    private static final Set<String> RESERVED = Set.of(
            "strict",
            "graph",
            "digraph",
            "subgraph",
            "node",
            "edge",
            "--",
            "->",
            "{",
            "}",
            "[",
            "]",
            "=",
            ";",
            ",",
            ":");
    private static final String END = "";

    private final Tokens tokens;
    private final GraphBuilder graph;
    private String token;
    private int nodesMet;

    /** A subgraph's name is known only in its parent, where it stands for the same subgraph each time. */
    private static final class Subgraph {
        final @Nullable Subgraph parent;
        final Map<String, Subgraph> children = new HashMap<>();
        final Set<Integer> nodes = new TreeSet<>();

        @Nullable
        String defaultLabel;

        Subgraph(@Nullable Subgraph parent) {
            this.parent = parent;
        }
    }

    private Dot(NetworkText file, GraphBuilder graph) {
        tokens = new Tokens(file, "DOT", TOKEN);
        this.graph = graph;
        token = tokens.next().orElse(END);
    }

    static void read(NetworkText file, GraphBuilder graph) {
        new Dot(file, graph).graph();
    }

    private void graph() {
        accept("strict");
        if (!accept("digraph")) {
            expect("graph");
        }
        if (!at("{")) {
            name();
        }
        statements(new Subgraph(null));
        accept(";");
        if (!at(END)) {
            throw tokens.error("there is more after the graph's closing brace");
        }
    }

    private void statements(Subgraph scope) {
        expect("{");
        while (!accept("}")) {
            if (!accept(";")) {
                statement(scope);
            }
        }
    }

    private void statement(Subgraph scope) {
        if (accept("node")) {
            attributes().ifPresent(label -> scope.defaultLabel = label);
        } else if (accept("edge") || accept("graph")) {
            attributes();
        } else if (atSubgraph()) {
            links(subgraph(scope), scope);
        } else {
            String name = name();
            if (accept("=")) {
                name();
                accept(",");
                return;
            }
            List<Integer> nodes = nodeList(name, scope);
            if (atLink()) {
                links(nodes, scope);
            } else {
                attributes().ifPresent(label -> nodes.forEach(node -> label(node, label)));
            }
        }
    }

    /** As in Graphviz, a subgraph stands for the nodes that it holds when the whole statement has been read. */
    private void links(Collection<Integer> first, Subgraph scope) {
        List<Collection<Integer>> ends = new ArrayList<>(List.of(first));
        while (atLink()) {
            if (at("->")) {
                graph.noteDirections();
            }
            advance();
            ends.add(atSubgraph() ? subgraph(scope) : nodeList(name(), scope));
        }
        attributes();
        for (int i = 1; i < ends.size(); i++) {
            graph.expectLinks((long) ends.get(i - 1).size() * ends.get(i).size());
            for (int from : ends.get(i - 1)) {
                ends.get(i).forEach(to -> graph.link(from, to));
            }
        }
    }

    private Set<Integer> subgraph(Subgraph scope) {
        Subgraph inner = accept("subgraph") && !at("{")
                ? scope.children.computeIfAbsent(name(), unused -> new Subgraph(scope))
                : new Subgraph(scope);
        statements(inner);
        return inner.nodes;
    }

    private List<Integer> nodeList(String first, Subgraph scope) {
        List<Integer> nodes = new ArrayList<>(List.of(node(first, scope)));
        while (accept(",")) {
            nodes.add(node(name(), scope));
        }
        return nodes;
    }

    private int node(String name, Subgraph scope) {
        while (accept(":")) {
            name();
        }
        int node = graph.node(name);
        boolean lacksLabel = node == nodesMet;
        nodesMet = Math.max(nodesMet, node + 1);
        for (Subgraph holder = scope; holder != null; holder = holder.parent) {
            holder.nodes.add(node);
            if (lacksLabel && holder.defaultLabel != null) {
                label(node, holder.defaultLabel);
                lacksLabel = false;
            }
        }
        return node;
    }

    private void label(int node, String label) {
        graph.label(node, label.equals("\\N") ? "" : label);
    }

    /** Reads any lists of attributes, and returns the label among them. */
    private Optional<String> attributes() {
        Optional<String> label = Optional.empty();
        while (accept("[")) {
            while (!accept("]")) {
                String key = name();
                String value = accept("=") ? name() : "true";
                if (key.equals("label")) {
                    label = Optional.of(value);
                }
                if (at(",") || at(";")) {
                    advance();
                }
            }
        }
        return label;
    }

    private String name() {
        if (at(END) || RESERVED.contains(token.toLowerCase(Locale.ROOT))) {
            throw tokens.outOfPlace();
        }
        if (!atQuoted()) {
            if (!PLAIN_NAME.matcher(token).matches() && !NetworkTable.isNumber(token)) {
                throw tokens.error(
                        "'" + NetworkText.abridged(token) + "' is out of place, or needs quotes around its name");
            }
            return advance();
        }
        StringBuilder joined = new StringBuilder();
        do {
            if (!atQuoted()) {
                throw tokens.outOfPlace();
            }
            String quoted = advance();
            joined.append(quoted.substring(1, quoted.length() - 1)
                    .replace("\\\"", "\"")
                    .replace("\\\n", ""));
        } while (accept("+"));
        return joined.toString();
    }

    private boolean atQuoted() {
        return token.length() > 1 && (token.startsWith("\"") || token.startsWith("<"));
    }

    private boolean atSubgraph() {
        return at("{") || at("subgraph");
    }

    private boolean atLink() {
        return at("--") || at("->");
    }

    private boolean at(String expected) {
        return token.equalsIgnoreCase(expected);
    }

    private boolean accept(String expected) {
        boolean found = at(expected);
        if (found) {
            advance();
        }
        return found;
    }

    private void expect(String expected) {
        if (!accept(expected)) {
            throw tokens.outOfPlace();
        }
    }

    /** Returns the token that it moves past. */
    private String advance() {
        String passed = token;
        if (at("{")) {
            tokens.open();
        } else if (at("}")) {
            tokens.close();
        }
        token = tokens.next().orElse(END);
        return passed;
    }
}
