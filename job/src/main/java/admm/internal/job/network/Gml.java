package admm.internal.job.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/**
 * The Graph Modelling Language: nested lists of keys and values. JGraphT's importer reports no lines, refuses some legal
 * names, and stops without a word at a stray bracket.
 */
final class Gml {
    private static final Pattern TOKEN = Pattern.compile("(?<skip>#.*+)|\"[^\"]*+\"|[^\\s\\[\\]\"]++|\\S");
    private static final Pattern KEY = Pattern.compile("[A-Za-z_][\\w.-]*+");
    private static final Set<String> ONCE_ONLY = Set.of("id", "source", "target");

    private record Value(String text, int line) {}

    /** A node or an edge, with the values that stand directly in it. */
    private record Element(boolean isNode, int line, Map<String, Value> values) {}

    private final Tokens tokens;
    private final GraphBuilder graph;
    private final List<Element> elements = new ArrayList<>();
    private int graphs;
    private boolean inGraph;
    private @Nullable Element element;

    private Gml(NetworkText file, GraphBuilder graph) {
        tokens = new Tokens(file, "GML", TOKEN);
        this.graph = graph;
    }

    static void read(NetworkText file, GraphBuilder graph) {
        new Gml(file, graph).read();
    }

    private void read() {
        for (Optional<String> token = tokens.next(); token.isPresent(); token = tokens.next()) {
            if (token.get().equals("]")) {
                tokens.close();
            } else {
                readPair(token.get());
            }
        }
        for (Element node : elements.stream().filter(Element::isNode).toList()) {
            Value id = required(node, "id");
            int place = graph.declare(id.text(), id.line());
            Value label = node.values().getOrDefault("label", node.values().get("name"));
            graph.label(place, label == null ? "" : label.text());
        }
        for (Element edge : elements.stream().filter(each -> !each.isNode()).toList()) {
            graph.link(end(edge, "source"), end(edge, "target"));
        }
    }

    private void readPair(String key) {
        if (!KEY.matcher(key).matches()) {
            throw tokens.error("'" + NetworkText.abridged(key) + "' stands where a key should");
        }
        String value = tokens.next().orElse("]");
        if (value.equals("]") || value.equals("\"")) {
            throw tokens.error("the key '" + NetworkText.abridged(key) + "' has no value, or a quote is not closed");
        }
        if (key.equalsIgnoreCase("target") && (tokens.depth() == 1 || (tokens.depth() == 2 && element == null))) {
            throw tokens.error("'" + key + "' stands outside an edge, which must start with 'edge ['");
        }
        if (value.equals("[")) {
            openList(key);
            return;
        }
        if (tokens.depth() == 2
                && element != null
                && element.values().put(key, valueOf(value)) != null
                && ONCE_ONLY.contains(key)) {
            throw tokens.error("'" + key + "' is given twice");
        }
        if (key.equals("directed") && value.equals("1")) {
            graph.noteDirections();
        }
    }

    private Value valueOf(String token) {
        boolean quoted = token.startsWith("\"");
        return new Value(
                quoted ? StringEscapeUtils.unescapeHtml4(token.substring(1, token.length() - 1)) : token,
                tokens.line());
    }

    private void openList(String key) {
        boolean isElement = key.equals("node") || key.equals("edge");
        if (isElement && tokens.depth() != 1) {
            throw tokens.error("this " + key + " is not directly inside the graph");
        }
        if (key.equals("graph") && tokens.depth() == 0 && ++graphs > 1) {
            throw tokens.error("a second graph starts, and a file may hold only one");
        }
        if (tokens.depth() == 0) {
            inGraph = key.equals("graph");
        } else if (tokens.depth() == 1) {
            element = isElement ? new Element(key.equals("node"), tokens.line(), new HashMap<>()) : null;
            if (element != null && inGraph) {
                elements.add(element);
            }
        }
        tokens.open();
    }

    private int end(Element edge, String key) {
        Value id = required(edge, key);
        return graph.declared(id.text(), id.line());
    }

    private Value required(Element owner, String key) {
        Value value = owner.values().get(key);
        if (value == null) {
            throw tokens.error(owner.line(), (owner.isNode() ? "a node" : "an edge") + " has no " + key);
        }
        return value;
    }
}
