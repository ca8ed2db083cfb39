package admm.internal.job.network;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses a table without a header whose lines could be links, but could as well mean another network. */
final class Ambiguities {
    private static final String NAME_THE_COLUMNS =
            "If the first two fields are the nodes, add a header that names every column, and those two source and target.";
    private static final Pattern WEIGHT = Pattern.compile("weights?");
    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("[\\d.]++(\\s++[\\d.]++)++");

    private final NetworkText file;
    private final List<NetworkTable.Row> rows;
    private final Set<String> nodes;

    private Ambiguities(NetworkText file, List<NetworkTable.Row> rows) {
        this.file = file;
        this.rows = rows;
        nodes = nodes(rows);
    }

    static void refuse(NetworkText file, List<NetworkTable.Row> rows) {
        Ambiguities table = new Ambiguities(file, rows);
        table.refuseHalfAHeader();
        table.refuseCounts();
        table.refuseSplitNames();
        table.refuseFurtherNodes();
    }

    static Set<String> nodes(List<NetworkTable.Row> rows) {
        return rows.stream().flatMap(row -> Stream.of(row.get(0), row.get(1))).collect(Collectors.toSet());
    }

    private void refuseHalfAHeader() {
        NetworkTable.Row top = rows.get(0);
        if (top.column(WEIGHT) == 0 || top.column(WEIGHT) == 1) {
            throw file.errorAt(
                    top.line(),
                    "this looks like a header, but it does not name two nodes",
                    "Give each link a column named source and one named target.");
        }
    }

    private void refuseCounts() {
        NetworkTable.Row top = rows.get(0);
        List<NetworkTable.Row> links = rows.subList(1, rows.size());
        if (top.fields().size() == 2
                && top.get(1).equals(String.valueOf(links.size()))
                && top.get(0).equals(String.valueOf(nodes(links).size()))) {
            throw file.errorAt(
                    top.line(),
                    "this may be a link, or the numbers of nodes and links",
                    "If it counts them, remove it. If it is a link, put the header 'source target' above it.");
        }
    }

    private void refuseSplitNames() {
        boolean numbered = nodes.stream().allMatch(NetworkTable::isNumber);
        // In 'hub Site 1' and 'hub Site 2', the numbers would pass for weights of one link.
        boolean oneLink = nodes.size() == 2 && rows.size() > 2;
        for (NetworkTable.Row row : rows) {
            if (row.byBlanks() && !numbered && others(row).anyMatch(field -> oneLink || isWord(field))) {
                throw file.errorAt(
                        row.line(),
                        "spaces part more than two fields, so it is not clear where a name ends",
                        "Put double quotes around names with spaces. Name an adjacency list *.adjlist.\n"
                                + NAME_THE_COLUMNS);
            }
            if (SEVERAL_NUMBERS.matcher(row.get(0)).matches()
                    || SEVERAL_NUMBERS.matcher(row.get(1)).matches()) {
                throw file.errorAt(
                        row.line(),
                        "it is not clear whether spaces part the nodes",
                        "Put double quotes around each name, and the header 'source target' above them.");
            }
        }
    }

    private void refuseFurtherNodes() {
        boolean mutual = listsMutualNeighbours();
        for (NetworkTable.Row row : rows) {
            if (others(row)
                    .anyMatch(field -> mutual || field.startsWith("(") || (isWord(field) && nodes.contains(field)))) {
                throw file.errorAt(
                        row.line(),
                        "there are more than two nodes on this line",
                        "If each line has a node and its neighbours, name this adjacency list *.adjlist.\n"
                                + "Otherwise add a header that names every column, and the two ends source and target.");
            }
        }
    }

    /** As in the adjacency list of a ring, whose third column would pass for weights. */
    private boolean listsMutualNeighbours() {
        Map<String, Set<String>> neighbours = new HashMap<>();
        for (NetworkTable.Row row : rows) {
            Set<String> named = new HashSet<>(row.fields());
            if (named.size() < row.fields().size() || neighbours.put(row.get(0), named) != null) {
                return false;
            }
        }
        return rows.stream()
                .allMatch(row -> row.fields().stream()
                        .allMatch(
                                node -> neighbours.getOrDefault(node, Set.of()).contains(row.get(0))));
    }

    private static Stream<String> others(NetworkTable.Row row) {
        return row.fields().stream().skip(2);
    }

    private static boolean isWord(String field) {
        return !NetworkTable.isNumber(field) && !NetworkTable.isMissing(field);
    }
}
