package admm.internal.job.network;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;

/**
 * Graphviz's DOT. Each mention of a node gets its own serial number, which also keeps the importer from leaving out of
 * {@code a -- {b c}} a node that it has met before.
 */
final class Dot {
    private static final String NAME = "[\\w.\\x{80}-\\x{10FFFF}]++";
    private static final Pattern TOKEN = Pattern.compile("(?<skip>#.*+|//.*+|/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?)"
            + "|\"(?:[^\"\\\\]++|\\\\[\\s\\S])*+\"|<(?:[^<>]++|<[^<>]*+>)*+>|--|->|-?" + NAME + "(?:-" + NAME
            + ")*+|\\S");
    private static final Set<String> KEYWORDS = Set.of("strict", "graph", "digraph", "subgraph", "node", "edge");
    private static final Set<String> PUNCTUATION = Set.of("--", "->", "[", "]", "=", ";", ",", ":");

    private Dot() {}

    static void read(NetworkText file, GraphBuilder graph) {
        Tokens tokens = new Tokens(file, "DOT", TOKEN);
        boolean ended = false;
        for (Optional<String> next = tokens.next(); next.isPresent(); next = tokens.next()) {
            String token = next.get();
            if (ended && !token.equals(";")) {
                throw tokens.error("there is more after the graph's closing brace");
            }
            rewrite(token, tokens, graph);
            ended |= token.equals("}") && tokens.depth() == 0;
        }
        Function<String, String> text = serial -> tokens.value(Integer.parseInt(serial));
        DOTEventDrivenImporter importer = new DOTEventDrivenImporter();
        importer.addVertexConsumer(node -> graph.node(text.apply(node)));
        importer.addVertexAttributeConsumer((nodeAndKey, attribute) -> {
            if (text.apply(nodeAndKey.getSecond()).equals("label")) {
                String label = text.apply(attribute.getValue());
                if (!label.equals("\\N")) {
                    graph.label(graph.node(text.apply(nodeAndKey.getFirst())), label);
                }
            }
        });
        importer.addEdgeConsumer(
                edge -> graph.link(graph.node(text.apply(edge.getFirst())), graph.node(text.apply(edge.getSecond()))));
        tokens.importWith(importer);
    }

    private static void rewrite(String token, Tokens tokens, GraphBuilder graph) {
        char first = token.charAt(0);
        if (token.equals("->")) {
            graph.noteDirections();
        }
        if (first == '{') {
            tokens.open(token);
        } else if (first == '}') {
            tokens.close(token);
        } else if (PUNCTUATION.contains(token) || KEYWORDS.contains(token.toLowerCase(Locale.ROOT))) {
            // Graphviz allows commas between nodes in braces. Among attributes they are optional.
            tokens.keep(first == ',' ? ";" : token);
        } else if (token.length() > 1 && (first == '"' || first == '<')) {
            tokens.replace(
                    token.substring(1, token.length() - 1).replace("\\\"", "\"").replace("\\\n", ""));
        } else if (token.matches(NAME) || Table.isNumber(token)) {
            tokens.replace(token);
        } else {
            throw tokens.error(
                    "'" + NetworkText.abridged(token) + "' is out of place, or needs quotes around its name");
        }
    }
}
