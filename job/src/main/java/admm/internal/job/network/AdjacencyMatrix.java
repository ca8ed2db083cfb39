package admm.internal.job.network;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * A square table in which each entry off the diagonal that is not zero is a link. It may have names above it, beside it
 * or both. A small one can also be a list of weighted links, so it is read only where that is beyond doubt.
 */
final class AdjacencyMatrix {
    /** Two nodes, a weight and a time. A wider square of numbers is hardly a list of links. */
    private static final int WIDEST_EDGE_LIST = 4;
    /** Two rows of two give the same link, whichever way they are read. */
    private static final int LEAST_UNNAMED = 3;

    private static final String FORM =
            "For an adjacency matrix, put the same names above the columns and before the rows,"
                    + " and no number in the corner.\nFor a list of links, put a header above them that names the columns source and target.";

    private final List<NetworkTable.Row> rows;
    private final List<String> columnNames;
    private final List<String> rowNames;
    private final double[][] entries;

    private AdjacencyMatrix(List<NetworkTable.Row> rows, List<String> columnNames, int firstColumn) {
        this.rows = rows;
        this.columnNames = columnNames;
        rowNames = firstColumn == 0
                ? List.of()
                : rows.stream().map(row -> NetworkTable.nodeId(row.get(0))).toList();
        entries = rows.stream()
                .map(row -> IntStream.range(0, rows.size())
                        .mapToDouble(column -> entry(row.get(firstColumn + column)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns false, and adds nothing, if the table is no matrix. Refuses one that may be. */
    static boolean tryToRead(NetworkText file, NetworkTable table, GraphBuilder graph) {
        int width =
                table.rows().stream().mapToInt(row -> row.fields().size()).max().orElseThrow();
        List<NetworkTable.Row> rows = table.rows().stream()
                .dropWhile(row -> row.fields().size() < width - 1)
                .toList();
        if (width < LEAST_UNNAMED || rows.stream().anyMatch(NetworkTable.Row::hasAttributes)) {
            return false;
        }
        List<AdjacencyMatrix> layouts = layouts(rows, width);
        if (rows.stream().anyMatch(EdgeList::isHeader) && layouts.stream().noneMatch(AdjacencyMatrix::hasSameNames)) {
            return false;
        }
        Optional<AdjacencyMatrix> certain =
                layouts.stream().filter(AdjacencyMatrix::isCertain).findFirst();
        certain.ifPresent(matrix -> matrix.addTo(file, graph));
        if (certain.isEmpty() && (layouts.stream().anyMatch(AdjacencyMatrix::isLikely) || isPartOfOne(rows, width))) {
            throw file.errorAt(
                    rows.get(0).line(), "this may be an adjacency matrix, but that is not beyond doubt", FORM);
        }
        return certain.isPresent();
    }

    /** The ways to see a square in the rows. */
    private static List<AdjacencyMatrix> layouts(List<NetworkTable.Row> rows, int width) {
        List<String> top =
                rows.get(0).fields().stream().map(NetworkTable::nodeId).toList();
        List<NetworkTable.Row> below = rows.subList(1, rows.size());
        if (rows.size() == width) {
            AdjacencyMatrix named = new AdjacencyMatrix(below, top.subList(top.size() - below.size(), top.size()), 1);
            AdjacencyMatrix unnamed = new AdjacencyMatrix(rows, List.of(), 0);
            return top.size() == width && NetworkTable.isNumber(top.get(0))
                    ? List.of(unnamed)
                    : List.of(named, unnamed);
        }
        if (rows.size() == width + 1 && top.size() == width) {
            return List.of(new AdjacencyMatrix(below, top, 0));
        }
        return rows.size() == width - 1 ? List.of(new AdjacencyMatrix(rows, List.of(), 1)) : List.of();
    }

    private boolean isCertain() {
        if (!isDistinct(rowNames) || !isDistinct(columnNames)) {
            return false;
        }
        if (hasSameNames()) {
            return size() < LEAST_UNNAMED
                    ? hasZeroDiagonal() && isSymmetric()
                    : size() > WIDEST_EDGE_LIST
                            || hasZeroDiagonal()
                            || isSymmetric()
                            || !rowNames.stream().allMatch(NetworkTable::isNumber);
        }
        boolean reordered = !rowNames.isEmpty() && Set.copyOf(rowNames).equals(Set.copyOf(columnNames));
        return size() >= LEAST_UNNAMED
                && !reordered
                && !mayStartWithNumbersAsNames()
                && isFull()
                && isSymmetric()
                && (hasZeroDiagonal() || !couldBeLinks());
    }

    /** With a number in the corner, the nodes' numbers above and beside a matrix would pass for one more node. */
    private boolean mayStartWithNumbersAsNames() {
        double[] top = Arrays.copyOfRange(entries[0], 1, size());
        boolean counting = IntStream.range(0, top.length).allMatch(i -> top[i] == top[0] + i);
        boolean aboveBits = Arrays.stream(top).distinct().count() == top.length
                && Arrays.stream(entries)
                        .skip(1)
                        .flatMapToDouble(row -> Arrays.stream(row).skip(1))
                        .allMatch(entry -> entry == 0 || entry == 1);
        boolean evidence = size() > LEAST_UNNAMED ? counting || aboveBits : counting && aboveBits && top[0] > 0;
        return rowNames.isEmpty()
                && columnNames.isEmpty()
                && evidence
                && Arrays.stream(top).allMatch(entry -> entry >= 0);
    }

    private boolean isLikely() {
        if (size() < LEAST_UNNAMED) {
            return false;
        }
        if (!rowNames.isEmpty() && Set.copyOf(rowNames).equals(Set.copyOf(columnNames))) {
            return true;
        }
        // A few cells such as NA do not make a table of numbers something else.
        long numbers = Arrays.stream(entries)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .count();
        return numbers >= (long) size() * (size() - 1)
                && rows.stream().allMatch(row -> row.fields().size() >= size())
                && (isSymmetric()
                        || hasZeroDiagonal()
                        || all(entry -> entry == 0 || entry == 1)
                        || (size() > WIDEST_EDGE_LIST && isFull())
                        || (size() == WIDEST_EDGE_LIST && !couldBeLinks()));
    }

    /** A matrix that lacks rows or columns, or an incidence matrix: its second column cannot be that of the targets. */
    private static boolean isPartOfOne(List<NetworkTable.Row> rows, int width) {
        List<NetworkTable.Row> below = rows.subList(1, rows.size());
        int firstColumn = width > LEAST_UNNAMED ? 1 : 0;
        boolean signs = below.stream()
                .flatMap(row -> row.fields().stream().skip(firstColumn))
                .mapToDouble(AdjacencyMatrix::entry)
                .allMatch(entry -> entry == 0 || Math.abs(entry) == 1);
        boolean zeroDiagonal = width > LEAST_UNNAMED
                && IntStream.range(0, Math.min(width, rows.size()))
                        .allMatch(i -> !rows.get(i).get(i).isEmpty()
                                && entry(rows.get(i).get(i)) == 0);
        return rows.size() >= LEAST_UNNAMED && (signs || zeroDiagonal);
    }

    private void addTo(NetworkText file, GraphBuilder graph) {
        if (hasOffDiagonal(entry -> entry < 0) && hasOffDiagonal(entry -> entry > 0)) {
            throw file.errorAt(
                    rows.get(0).line(),
                    "this adjacency matrix has positive and negative entries, and a negative one may stand for no link",
                    "Write 1 for a link, and 0 for none.");
        }
        // R and pandas number the rows of a table that has names only for its columns.
        List<String> names =
                !columnNames.isEmpty() && rowNames.stream().allMatch(NetworkTable::isNumber) ? columnNames : rowNames;
        for (int i = 0; i < size(); i++) {
            graph.node(names.isEmpty() ? String.valueOf(i + 1) : names.get(i));
        }
        graph.note("it is read as an adjacency matrix: an entry off the diagonal that is not zero is a link.");
        if (!isSymmetric()) {
            graph.noteDirections();
        }
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                if (Double.isNaN(entries[i][j]) && i != j) {
                    throw file.errorAt(
                            rows.get(i).line(),
                            "entry " + (j + 1) + " of this row of an adjacency matrix is no number",
                            "Write 1 for a link, and 0 for none.");
                }
                if (j > i && (entries[i][j] != 0 || entries[j][i] != 0)) {
                    graph.link(i, j);
                }
            }
        }
    }

    /** Whether the lines' first two fields would make links with no loop, no repeat and no fraction for a node. */
    private boolean couldBeLinks() {
        Set<Set<String>> links = new HashSet<>();
        return size() <= WIDEST_EDGE_LIST
                && rows.stream().allMatch(row -> {
                    String from = NetworkTable.nodeId(row.get(0));
                    String to = NetworkTable.nodeId(row.get(1));
                    return !from.equals(to) && to.matches("\\d++") && links.add(Set.of(from, to));
                });
    }

    private boolean hasSameNames() {
        return !rowNames.isEmpty() && rowNames.equals(columnNames);
    }

    private int size() {
        return entries.length;
    }

    private boolean isFull() {
        return all(Double::isFinite)
                && rows.stream().allMatch(row -> row.fields().size() == size() + (rowNames.isEmpty() ? 0 : 1));
    }

    private boolean all(DoublePredicate test) {
        return Arrays.stream(entries).flatMapToDouble(Arrays::stream).allMatch(test);
    }

    private boolean hasOffDiagonal(DoublePredicate test) {
        return IntStream.range(0, size())
                .anyMatch(i -> IntStream.range(0, size()).anyMatch(j -> i != j && test.test(entries[i][j])));
    }

    private boolean hasZeroDiagonal() {
        return IntStream.range(0, size()).allMatch(i -> entries[i][i] == 0);
    }

    private boolean isSymmetric() {
        return IntStream.range(0, size())
                .allMatch(i -> IntStream.range(0, i).allMatch(j -> entries[i][j] == entries[j][i]));
    }

    private static boolean isDistinct(List<String> names) {
        return Set.copyOf(names).size() == names.size() && !names.contains("");
    }

    /** NaN for what is no number. */
    private static double entry(String field) {
        if (field.isEmpty() || field.equalsIgnoreCase("false")) {
            return 0;
        }
        return field.equalsIgnoreCase("true")
                ? 1
                : NetworkTable.isNumber(field) ? NetworkTable.number(field) : Double.NaN;
    }
}
