package admm.internal.job.network;

import admm.internal.core.BadInputException;
import admm.internal.core.network.Proximity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One node on each line: x and y, or an id, x, y and perhaps z. A header may name the columns. */
final class Coordinates {
    private static final Pattern ID = Pattern.compile("(node|mote|sensor|agent)?(id|name|label)?(?<=.)");
    private static final List<Pattern> AXES = Stream.of("x", "y", "z")
            .map(axis -> Pattern.compile("(pos|coord|loc)?" + axis + "(pos|coord|loc|m|km)?"))
            .toList();
    private static final Pattern ANGLE = Pattern.compile("lat(itude)?");
    private static final String FORM = "Write each node as 'id x y', or name the columns id, x and y in a header.";

    private Coordinates() {}

    static boolean namesIdAndAxes(NetworkTable.Row header) {
        return header.column(AXES.get(0)) == 1 && header.column(AXES.get(1)) == 2;
    }

    static void read(NetworkText file, double range, GraphBuilder graph) {
        if (!(range > 0 && Double.isFinite(range))) {
            throw new BadInputException("network.radius is " + range + ", but must be a positive number.");
        }
        NetworkTable table = NetworkTable.of(file);
        OptionalInt header = table.header(
                row -> row.column(ANGLE) >= 0 || (row.column(AXES.get(0)) >= 0 && row.column(AXES.get(1)) >= 0));
        NetworkTable.Row top = table.rows().get(header.orElse(0));
        int width = top.fields().size();
        if (header.isPresent() && (top.column(AXES.get(0)) < 0 || top.column(AXES.get(1)) < 0)) {
            throw file.errorAt(
                    top.line(),
                    "latitude and longitude are angles, and a radius is a distance",
                    "Project them to x and y, in the unit of network.radius.");
        }
        if (header.isEmpty() && (width < 2 || width > 4)) {
            throw file.errorAt(top.line(), "this is not a node's position", FORM);
        }
        int id = header.isPresent() ? top.column(ID) : (width > 2 ? 0 : -1);
        int[] axes = header.isPresent()
                ? AXES.stream()
                        .mapToInt(top::column)
                        .filter(column -> column >= 0)
                        .toArray()
                : IntStream.range(id + 1, width).toArray();
        if (header.isEmpty()) {
            graph.note("the columns are read as "
                    + List.of("x, y", "id, x, y", "id, x, y, z").get(width - 2) + ".");
        }
        List<double[]> points = new ArrayList<>();
        for (NetworkTable.Row row :
                table.rows().subList(header.orElse(-1) + 1, table.rows().size())) {
            if (row.fields().size() > width || (id >= 0 && row.get(id).isEmpty())) {
                throw file.errorAt(row.line(), "the fields do not match those of line " + top.line(), FORM);
            }
            if (header.isEmpty()
                    && id >= 0
                    && NetworkTable.isNumber(row.get(id))
                    && NetworkTable.number(row.get(id)) % 1 != 0) {
                throw file.errorAt(
                        row.line(),
                        "'" + row.get(id) + "' stands where an id should, but looks like a coordinate",
                        "Name the columns in a header, such as 'x y z' or 'x y id'.");
            }
            points.add(Arrays.stream(axes)
                    .mapToDouble(axis -> coordinate(file, row, axis))
                    .toArray());
            graph.declare(id < 0 ? String.valueOf(points.size()) : NetworkTable.nodeId(row.get(id)), row.line());
        }
        for (int[] link : Proximity.links(points.toArray(double[][]::new), range)) {
            graph.link(link[0], link[1]);
        }
    }

    private static double coordinate(NetworkText file, NetworkTable.Row row, int column) {
        String field = row.get(column);
        if (!NetworkTable.isNumber(field) || Math.abs(NetworkTable.number(field)) > 1e100) {
            throw file.errorAt(
                    row.line(),
                    "column " + (column + 1) + " holds '" + NetworkText.abridged(field) + "', which is no coordinate",
                    FORM);
        }
        return NetworkTable.number(field);
    }
}
