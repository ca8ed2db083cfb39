package admm.internal.job.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;

/** The Graph Modelling Language: nested lists of keys and values. */
final class Gml {
    private static final Pattern TOKEN = Pattern.compile("(?<skip>#.*+)|\"[^\"]*+\"|[^\\s\\[\\]\"]++|\\S");
    private static final Pattern KEY = Pattern.compile("[A-Za-z_][\\w.-]*+");
    private static final Set<String> USED_KEYS =
            Set.of("graph", "node", "edge", "id", "label", "name", "source", "target");
    /** The value of an id or an end that the file leaves out. No file can hold it. */
    private static final String MISSING = "\0";

    private final Tokens tokens;
    private final GraphBuilder graph;
    private final Set<String> keysSeen = new HashSet<>();
    private int graphs;
    private boolean inElement;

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
                tokens.close("]");
            } else {
                rewritePair(token.get());
            }
        }
        List<int[]> links = new ArrayList<>();
        GmlEventDrivenImporter importer = new GmlEventDrivenImporter();
        importer.addVertexConsumer(id -> graph.declare(present(id, "a node has no id"), tokens.line(id)));
        importer.addVertexAttributeConsumer((nodeAndKey, attribute) -> {
            if (Set.of("label", "name").contains(nodeAndKey.getSecond())) {
                graph.label(
                        graph.node(tokens.value(nodeAndKey.getFirst())),
                        tokens.value(Integer.parseInt(attribute.getValue())));
            }
        });
        importer.addEdgeConsumer(edge -> links.add(new int[] {edge.getFirst(), edge.getSecond()}));
        tokens.importWith(importer);
        for (int[] link : links) {
            graph.link(end(link[0], "source"), end(link[1], "target"));
        }
    }

    private void rewritePair(String key) {
        if (!KEY.matcher(key).matches()) {
            throw tokens.error("'" + NetworkText.abridged(key) + "' stands where a key should");
        }
        String value = tokens.next().orElse("]");
        if (value.equals("]") || value.equals("\"")) {
            throw tokens.error("the key '" + NetworkText.abridged(key) + "' has no value, or a quote is not closed");
        }
        if (value.equals("[")) {
            openList(key);
            return;
        }
        if (tokens.depth() == 2 && Set.of("id", "source", "target").contains(key) && !keysSeen.add(key)) {
            throw tokens.error("'" + key + "' is given twice");
        }
        if (key.equalsIgnoreCase("target") && (tokens.depth() == 1 || (tokens.depth() == 2 && !inElement))) {
            throw tokens.error("'" + key + "' stands outside an edge, which must start with 'edge ['");
        }
        if (key.equals("directed") && value.equals("1")) {
            graph.noteDirections();
        }
        tokens.keep(USED_KEYS.contains(key) ? key : "other");
        tokens.replace(
                value.startsWith("\"")
                        ? StringEscapeUtils.unescapeHtml4(value.substring(1, value.length() - 1))
                        : value);
    }

    private void openList(String key) {
        boolean element = key.equals("node") || key.equals("edge");
        if (element && tokens.depth() != 1) {
            throw tokens.error("this " + key + " is not directly inside the graph");
        }
        if (key.equals("graph") && tokens.depth() == 0 && ++graphs > 1) {
            throw tokens.error("a second graph starts, and a file may hold only one");
        }
        if (tokens.depth() == 1) {
            inElement = element;
        }
        tokens.keep(element || key.equals("graph") ? key : "other");
        tokens.open("[");
        if (element) {
            keysSeen.clear();
            // The importer would skip an edge that lacks an end. The file's own values replace these.
            for (String required : key.equals("node") ? List.of("id") : List.of("source", "target")) {
                tokens.keep(required);
                tokens.replace(MISSING);
            }
        }
    }

    private int end(int serial, String which) {
        return graph.declared(present(serial, "an edge has no " + which), tokens.line(serial));
    }

    private String present(int serial, String fault) {
        if (tokens.value(serial).equals(MISSING)) {
            throw tokens.error(tokens.line(serial), fault);
        }
        return tokens.value(serial);
    }
}
