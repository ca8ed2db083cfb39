package admm.internal.job.network;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One link on each line: two nodes, then any other columns. A header may put the two nodes elsewhere. */
final class EdgeList {
    private static final String SOURCE_WORD = "(source|src|from|start|origin)(node|id|name|\\w+id)?";
    private static final Pattern SOURCE_BY_WORD = Pattern.compile(SOURCE_WORD);
    private static final Pattern SOURCE = Pattern.compile(SOURCE_WORD + "|(node|vertex|id)(1|a)");
    private static final Pattern TARGET =
            Pattern.compile("(target|tgt|dst|dest|destination|to|end)(node|id|name|\\w+id)?|(node|vertex|id)(2|b)");
    private static final Pattern PAIR = Pattern.compile("u,v|i,j|(\\D{2,}?)[ _-]?[a1],\\1[ _-]?[b2]");
    private static final String FORM = "Write each link as two nodes on a line, such as '1 2' or 'north,south'.";
    private static final String OTHER_FORMS =
            "\nPut double quotes around names with spaces. Name an adjacency list *.adjlist.";
    private static final String SET_RADIUS =
            "For a file of coordinates, set network.radius to the distance that a link can span.";

    private EdgeList() {}

    /** Whether the row names a source and a target, in words that are unlikely names for nodes. */
    static boolean isHeader(NetworkTable.Row row) {
        return !NetworkTable.isNumber(row.get(1)) && row.column(SOURCE_BY_WORD) >= 0 && row.column(TARGET) >= 0;
    }

    static void read(NetworkText file, NetworkTable table, GraphBuilder graph) {
        List<NetworkTable.Row> rows = table.rows();
        OptionalInt named = namedHeader(file, table);
        OptionalInt header =
                named.isPresent() ? named : namesItsColumns(rows) ? OptionalInt.of(0) : wordsAboveNumbers(rows);
        int first = header.orElse(-1) + 1;
        NetworkTable.Row top = rows.get(header.orElse(0));
        // A data frame's index, in a first column without a name, is no node.
        int skipped = header.isPresent() && top.get(0).isEmpty() ? 1 : 0;
        int source = named.isPresent() ? top.column(SOURCE) : skipped;
        int target = named.isPresent() ? top.column(TARGET) : skipped + 1;
        if (named.isEmpty() && header.isPresent() && Coordinates.namesIdAndAxes(top)) {
            throw file.errorAt(top.line(), "these columns are coordinates", SET_RADIUS);
        }
        if (header.isPresent()) {
            graph.note("line " + top.line() + " is the header; the links go from '" + top.get(source) + "' to '"
                    + top.get(target) + "'.");
        }
        for (NetworkTable.Row row : rows.subList(first, rows.size())) {
            if (header.isPresent() && row.fields().equals(top.fields())) {
                continue;
            }
            if (row.get(source).isEmpty() || row.get(target).isEmpty()) {
                throw file.errorAt(row.line(), "this is not a link between two nodes", FORM + OTHER_FORMS);
            }
            int columns = row.fields().size();
            if (row.hasAttributes() && header.isEmpty() && row.byBlanks() && columns > 2) {
                throw file.errorAt(
                        row.line(),
                        "there are " + columns + " fields before the attributes, so it is not clear where a name ends",
                        "Put double quotes around names with spaces, or write the file with delimiter=\",\".");
            }
            if (columns > top.fields().size()
                    || (header.isEmpty() && columns < top.fields().size())) {
                throw file.errorAt(
                        row.line(),
                        "there are " + columns + " fields, but line " + top.line() + " has "
                                + top.fields().size(),
                        FORM + " Start a comment with #." + OTHER_FORMS);
            }
            if (columns > 2 + skipped) {
                graph.note("the other columns, such as weights, are ignored.");
            }
            graph.link(node(file, graph, row, source, target), node(file, graph, row, target, source));
        }
        if (header.isEmpty()) {
            Ambiguities.refuse(file, rows);
        }
        if (graph.isComplete() && top.fields().size() == skipped + 3 && Math.max(source, target) == skipped + 1) {
            refuseZeroWeights(file, rows.subList(first, rows.size()), skipped);
        }
    }

    /** The header that names the source and the target, unless those names are nodes, as in 'node1 node2'. */
    private static OptionalInt namedHeader(NetworkText file, NetworkTable table) {
        OptionalInt found = table.header(row -> row.column(SOURCE) >= 0 && row.column(TARGET) >= 0);
        if (found.isEmpty()) {
            return found;
        }
        NetworkTable.Row top = table.rows().get(found.getAsInt());
        List<Integer> ends = List.of(top.column(SOURCE), top.column(TARGET));
        List<String> names = ends.stream().map(top::get).toList();
        boolean nodes = table.rows().stream()
                .filter(row -> !row.fields().equals(top.fields()))
                .anyMatch(row -> ends.stream().map(row::get).anyMatch(names::contains));
        boolean namesMore = top.fields().stream().skip(2).anyMatch(field -> !NetworkTable.isNumber(field));
        if (!nodes || namesMore) {
            return found;
        }
        if (found.getAsInt() == 0 && isHeader(top) && top.fields().size() == 2 && !top.hasAttributes()) {
            throw file.errorAt(
                    top.line(),
                    "this may be a header or a link, since its names are also nodes",
                    "If it is a header, remove it or give the columns names that no node has, such as from_id and to_id."
                            + "\nIf it is a link, put such a header above it.");
        }
        return OptionalInt.empty();
    }

    /** A list of all pairs, with 0 for some, is most likely an adjacency matrix in long form. */
    private static void refuseZeroWeights(NetworkText file, List<NetworkTable.Row> links, int source) {
        List<NetworkTable.Row> pairs = links.stream()
                .filter(row -> !row.get(source).equals(row.get(source + 1)))
                .toList();
        List<NetworkTable.Row> zeros = pairs.stream()
                .filter(row ->
                        NetworkTable.isNumber(row.get(source + 2)) && NetworkTable.number(row.get(source + 2)) == 0)
                .toList();
        if (!zeros.isEmpty() && zeros.size() < pairs.size()) {
            throw file.errorAt(
                    zeros.get(0).line(),
                    "every pair of nodes is listed, as in an adjacency matrix, and this one has the weight 0",
                    "If 0 means no link, remove those lines. Otherwise remove the weights.");
        }
    }

    /** A first line such as u,v or Router A,Router B or left,right,km, whose words are like none of the nodes below. */
    private static boolean namesItsColumns(List<NetworkTable.Row> rows) {
        NetworkTable.Row top = rows.get(0);
        List<NetworkTable.Row> links = rows.subList(1, rows.size());
        Matcher pair = PAIR.matcher((top.get(0) + "," + top.get(1)).toLowerCase(Locale.ROOT));
        boolean paired = pair.matches();
        boolean aboveWeights = !NetworkTable.isNumber(top.get(2))
                && !NetworkTable.isMissing(top.get(2))
                && !top.get(2).isEmpty()
                && links.stream().allMatch(row -> NetworkTable.isNumber(row.get(2)));
        String stem = paired ? pair.group(1) : null;
        return !links.isEmpty()
                && (paired || aboveWeights)
                && links.stream()
                        .flatMap(row -> Stream.of(row.get(0), row.get(1)))
                        .noneMatch(node -> node.equals(top.get(0))
                                || node.equals(top.get(1))
                                || (stem != null
                                        && node.toLowerCase(Locale.ROOT).startsWith(stem)));
    }

    /** Any words are a header if all the links below join numbers. */
    private static OptionalInt wordsAboveNumbers(List<NetworkTable.Row> rows) {
        int first = rows.size();
        while (first > 0
                && NetworkTable.isNumber(rows.get(first - 1).get(0))
                && NetworkTable.isNumber(rows.get(first - 1).get(1))) {
            first--;
        }
        boolean words = rows.subList(0, first).stream()
                .allMatch(row -> !NetworkTable.isNumber(row.get(0)) && !NetworkTable.isNumber(row.get(1)));
        return first > 0
                        && first < rows.size()
                        && words
                        && rows.get(first - 1).fields().size() > 1
                ? OptionalInt.of(first - 1)
                : OptionalInt.empty();
    }

    private static int node(NetworkText file, GraphBuilder graph, NetworkTable.Row row, int column, int otherEnd) {
        String id = NetworkTable.nodeId(row.get(column));
        // Among named nodes, NA may well be a name.
        boolean missing =
                NetworkTable.isMissing(id) && (id.startsWith("#") || NetworkTable.isNumber(row.get(otherEnd)));
        if (missing || id.equals("--") || id.equals("->") || id.equals("-")) {
            throw file.errorAt(row.line(), "'" + id + "' stands where a node should", FORM);
        }
        if (id.indexOf('.') >= 0 && NetworkTable.isNumber(id) && row.fields().size() > 2) {
            throw file.errorAt(row.line(), "the node '" + id + "' looks like a coordinate", SET_RADIUS);
        }
        if (row.byBlanks() && (id.endsWith(",") || id.endsWith(";") || id.startsWith(","))) {
            throw file.errorAt(row.line(), "this line has another separator than the others", "Use one for all lines.");
        }
        if ((id.startsWith("#") || id.startsWith("%")) && !graph.has(id) && file.startsALine(id)) {
            throw file.errorAt(
                    row.line(),
                    "'" + NetworkText.abridged(id) + "' is a node here, but starts a comment on another line",
                    "Put double quotes around such names.");
        }
        return graph.node(id);
    }
}
