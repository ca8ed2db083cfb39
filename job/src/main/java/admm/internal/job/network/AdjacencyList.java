package admm.internal.job.network;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Each node with its neighbours, on one line or in NetworkX's multiline form. Such lines can look like weighted links,
 * so the file has to show what it is: by its name, by NetworkX's heading, or by a colon after each node.
 */
final class AdjacencyList {
    private static final Pattern NETWORKX_HEADING = Pattern.compile("\\s*+#.*+\\n# GMT \\w{3} \\w{3} ");
    private static final String FORM = "An adjacency list has one line for each node, and double quotes around a name"
            + " with spaces.\nFor a list of links, put the header 'source target' in the first line.";

    private AdjacencyList() {}

    static boolean isDeclared(NetworkText file, NetworkTable table) {
        return !EdgeList.isHeader(table.rows().get(0))
                && (file.name().toLowerCase(Locale.ROOT).contains("adjlist")
                        || NETWORKX_HEADING.matcher(file.text()).lookingAt()
                        || table.rows().stream().allMatch(row -> row.get(0).endsWith(":")));
    }

    static void read(NetworkText file, NetworkTable table, GraphBuilder graph) {
        graph.note("it is read as an adjacency list.");
        if (table.rows().stream().anyMatch(NetworkTable.Row::hasAttributes)) {
            readMultiline(file, table.rows(), graph);
            return;
        }
        List<NetworkTable.Row> rows = NetworkTable.ofLists(file).rows();
        Set<String> nodes = new HashSet<>();
        for (NetworkTable.Row row : rows) {
            if (!nodes.add(owner(row))) {
                throw file.errorAt(row.line(), "'" + NetworkText.abridged(owner(row)) + "' has a second line", FORM);
            }
            graph.node(owner(row));
        }
        for (NetworkTable.Row row : rows) {
            for (String neighbour : row.fields().subList(1, row.fields().size())) {
                if (!nodes.contains(neighbour)) {
                    throw file.errorAt(
                            row.line(), "'" + NetworkText.abridged(neighbour) + "' has no line of its own", FORM);
                }
                graph.link(graph.node(owner(row)), graph.node(neighbour));
            }
        }
    }

    private static String owner(NetworkTable.Row row) {
        return row.get(0).replaceFirst(":$", "");
    }

    /** A node and its degree, then a line for each neighbour. A name is the whole of a line, so it may have spaces. */
    private static void readMultiline(NetworkText file, List<NetworkTable.Row> rows, GraphBuilder graph) {
        for (int at = 0; at < rows.size(); ) {
            NetworkTable.Row head = rows.get(at++);
            int last = head.fields().size() - 1;
            int end = at;
            while (end < rows.size() && rows.get(end).hasAttributes()) {
                end++;
            }
            if (head.hasAttributes() || last == 0 || !head.get(last).equals(String.valueOf(end - at))) {
                throw file.errorAt(
                        head.line(),
                        "in a multiline adjacency list, this must be a node and the number of neighbours below it",
                        "Check that the file is whole, or export the network as GraphML.");
            }
            int node = graph.node(String.join(" ", head.fields().subList(0, last)));
            for (; at < end; at++) {
                graph.link(node, graph.node(String.join(" ", rows.get(at).fields())));
            }
        }
    }
}
