package admm.internal.job.network;

import admm.internal.core.Limits;
import java.util.List;
import java.util.stream.IntStream;

/** A sparse square matrix in Matrix Market's coordinate form. Each entry that is not zero is a link. */
final class MatrixMarket {
    static final String BANNER = "%%MatrixMarket";
    private static final int PARTS_OF_A_COMPLEX_NUMBER = 2;

    private MatrixMarket() {}

    static void read(NetworkText file, GraphBuilder graph) {
        List<NetworkTable.Row> rows = NetworkTable.of(file).rows();
        NetworkTable.Row sizes = rows.get(0);
        if (sizes.fields().size() != 3 || count(file, sizes, 0) != count(file, sizes, 1)) {
            throw file.errorAt(
                    sizes.line(),
                    "this is not the size of a sparse square matrix",
                    "Use the coordinate form, which starts with 'rows columns entries'.");
        }
        if (count(file, sizes, 2) != rows.size() - 1) {
            throw file.errorAt(
                    sizes.line(),
                    sizes.get(2) + " entries are announced, but " + (rows.size() - 1) + " follow",
                    "Check that the file is whole.");
        }
        int nodes = count(file, sizes, 0);
        graph.requireWithin(nodes, Limits.MAX_AGENTS, "nodes");
        IntStream.rangeClosed(1, nodes).forEach(node -> graph.node(String.valueOf(node)));
        for (NetworkTable.Row row : rows.subList(1, rows.size())) {
            int first = graph.declared(String.valueOf(count(file, row, 0)), row.line());
            int second = graph.declared(String.valueOf(count(file, row, 1)), row.line());
            List<String> values = row.fields().subList(2, row.fields().size());
            if (row.fields().size() != rows.get(1).fields().size()
                    || values.size() > PARTS_OF_A_COMPLEX_NUMBER
                    || !values.stream().allMatch(NetworkTable::isNumber)) {
                throw file.errorAt(
                        row.line(),
                        "this is not an entry of the matrix",
                        "Write every entry as 'row column', or every entry as 'row column number'.");
            }
            if (!values.isEmpty()) {
                graph.note("an entry that is not zero is a link, whatever its value.");
            }
            if (values.isEmpty() || values.stream().anyMatch(value -> NetworkTable.number(value) != 0)) {
                graph.link(first, second);
            }
        }
    }

    private static int count(NetworkText file, NetworkTable.Row row, int column) {
        if (!row.get(column).matches("\\d{1,9}")) {
            throw file.errorAt(
                    row.line(), "field " + (column + 1) + " is not a whole number", "Write an entry as 'row column'.");
        }
        return Integer.parseInt(row.get(column));
    }
}
