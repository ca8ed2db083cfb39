package admm.internal.job.network;

import admm.internal.core.network.Topology;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Reads a network file of any supported format, which it tells from the content or else from the name. */
public final class NetworkFiles {
    private static final Pattern GML_START = Pattern.compile("(?m)^[ \\t]*+graph\\s*+\\[");
    private static final Pattern DOT_START =
            Pattern.compile("(?im)^[ \\t]*+(strict\\s++)?(di)?graph\\b[^{\\[\\n]*+\\s*+\\{");

    private NetworkFiles() {}

    /** A file's network, and a sentence for each thing that was dropped or assumed. */
    public record Imported(Topology.Graph graph, List<String> notes) {}

    /** With a range, the file holds coordinates, and nodes are linked when they are at most that far apart. */
    public static Imported read(Path path, OptionalDouble range) {
        NetworkText file = NetworkText.read(path);
        GraphBuilder graph = new GraphBuilder(file);
        Optional<BiConsumer<NetworkText, GraphBuilder>> structured = structuredReader(file);
        if (range.isEmpty()) {
            structured.orElse(NetworkFiles::readTable).accept(file, graph);
        } else if (structured.isEmpty()) {
            Coordinates.read(file, range.getAsDouble(), graph);
        } else {
            throw file.error(
                    "lists its links, but a radius is only for a table of coordinates.\nRemove network.radius.");
        }
        return graph.build();
    }

    private static void readTable(NetworkText file, GraphBuilder graph) {
        NetworkTable table = NetworkTable.of(file);
        if (AdjacencyList.isDeclared(file, table)) {
            AdjacencyList.read(file, table, graph);
        } else if (!AdjacencyMatrix.tryToRead(file, table, graph)) {
            EdgeList.read(file, table, graph);
        }
    }

    private static Optional<BiConsumer<NetworkText, GraphBuilder>> structuredReader(NetworkText file) {
        String start = file.text().stripLeading();
        String name = file.name().toLowerCase(Locale.ROOT);
        if (start.startsWith("<")) {
            return Optional.of(GraphMl::read);
        }
        if (start.regionMatches(true, 0, MatrixMarket.BANNER, 0, MatrixMarket.BANNER.length())) {
            return Optional.of(MatrixMarket::read);
        }
        if (DOT_START.matcher(start).find() || name.endsWith(".dot") || name.endsWith(".gv")) {
            return Optional.of(Dot::read);
        }
        if (GML_START.matcher(start).find() || name.endsWith(".gml")) {
            return Optional.of(Gml::read);
        }
        if (name.endsWith(".graphml")) {
            return Optional.of(GraphMl::read);
        }
        if (name.endsWith(".mtx")) {
            return Optional.of(MatrixMarket::read);
        }
        if (start.startsWith("{") || start.startsWith("[") || start.startsWith("*")) {
            throw file.error("is in a format that admm does not read.\n"
                    + "Export it as an edge list, an adjacency matrix, GraphML, GML, DOT or Matrix Market.");
        }
        return Optional.empty();
    }
}
