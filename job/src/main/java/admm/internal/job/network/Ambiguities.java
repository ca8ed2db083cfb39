package admm.internal.job.network;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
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
    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");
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
        boolean mayBeNames = !endsInAttributes();
        for (NetworkTable.Row row : rows) {
            if (row.byBlanks()
                    && !numbered
                    && others(row).anyMatch(field -> oneLink || (mayBeNames && isWord(field)))) {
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
        boolean neighbours = listsMutualNeighbours() || mayListNeighbours();
        for (NetworkTable.Row row : rows) {
            if (others(row)
                    .anyMatch(
                            field -> neighbours || field.startsWith("(") || (isWord(field) && nodes.contains(field)))) {
                throw file.errorAt(
                        row.line(),
                        "there are more than two nodes on this line",
                        "If each line has a node and its neighbours, name this adjacency list *.adjlist, and give every node a line.\n"
                                + "Otherwise add a header that names every column, and the two ends source and target.");
            }
        }
    }

    /**
     * As in 'a b fiber': the further words are never nodes, and one of them follows different nodes, which the York of
     * New York does not.
     */
    private boolean endsInAttributes() {
        Map<String, Set<String>> follows = new HashMap<>();
        for (NetworkTable.Row row : rows) {
            others(row)
                    .filter(Ambiguities::isWord)
                    .forEach(word -> follows.computeIfAbsent(word, unused -> new HashSet<>())
                            .add(row.get(1)));
        }
        return follows.keySet().stream().noneMatch(nodes::contains)
                && follows.values().stream().anyMatch(before -> before.size() > 1);
    }

    /** Each line starts with another node and repeats none, and the further fields vary and look like nodes. */
    private boolean mayListNeighbours() {
        List<String> further = rows.stream()
                .flatMap(Ambiguities::others)
                .filter(field -> !field.isEmpty() && !NetworkTable.isMissing(field))
                .toList();
        Set<String> distinct = Set.copyOf(further);
        if (rows.size() < 2
                || further.isEmpty()
                || rows.stream().map(row -> row.get(0)).distinct().count() < rows.size()
                || rows.stream()
                        .anyMatch(row ->
                                Set.copyOf(row.fields()).size() < row.fields().size())) {
            return false;
        }
        if (nodes.containsAll(distinct)) {
            // Weights that happen to be nodes' numbers are mostly the same few.
            return 2 * distinct.size() > rows.size();
        }
        if (nodes.stream().allMatch(NetworkTable::isNumber)) {
            return fillsGaps(distinct);
        }
        Set<String> forms = nodes.stream().map(Ambiguities::form).collect(Collectors.toSet());
        return !endsInAttributes() && further.stream().allMatch(field -> isWord(field) && forms.contains(form(field)));
    }

    /** Whether the nodes' numbers have gaps, and run on without one only together with the further fields. */
    private boolean fillsGaps(Set<String> further) {
        Set<String> all = new HashSet<>(nodes);
        all.addAll(further);
        return !runsOn(nodes) && runsOn(all);
    }

    private static boolean runsOn(Set<String> names) {
        if (!names.stream().allMatch(WHOLE.asMatchPredicate())) {
            return false;
        }
        IntSummaryStatistics numbers =
                names.stream().mapToInt(Integer::parseInt).summaryStatistics();
        return numbers.getMax() - numbers.getMin() + 1 == names.size();
    }

    /** The same for all plain words, and for names that differ only in their numbers. */
    private static String form(String name) {
        return name.chars().anyMatch(Character::isDigit) ? name.replaceAll("\\d+", "0") : "";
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
