package admm.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** How the agents are tied together. Agents are numbered from 1, in the order of their costs or rows. */
public final class Network {
    private final List<String> settings;

    private Network(String... settings) {
        this(Arrays.stream(settings).map(setting -> "network." + setting).toList());
    }

    private Network(List<String> settings) {
        this.settings = settings;
    }

    /** One cluster of all agents. */
    public static Network centralized() {
        return new Network("type=centralized");
    }

    /** For programs: the holders of the same variables form a cluster, and there is no common head. */
    public static Network peers() {
        return new Network("type=peers");
    }

    /** Each agent is linked to the next, and the last to the first. */
    public static Network ring() {
        return new Network("type=ring");
    }

    /** Each agent is linked to the next. */
    public static Network path() {
        return new Network("type=path");
    }

    /** Agents fill a grid row by row, and are linked to their four neighbours. */
    public static Network grid(int columns) {
        return new Network("type=grid", "columns=" + columns);
    }

    /** Each agent is linked to every other. */
    public static Network complete() {
        return new Network("type=complete");
    }

    /** Clusters of two or more agents, connected through shared members. A cluster of two is a link. */
    public static Network clusters(int[]... members) {
        return new Network("clusters=" + Arrays.deepToString(members));
    }

    /** The links in a file of any format that a job's {@code network.file} may have. */
    public static Network file(Path file) {
        return new Network("file=" + file.toAbsolutePath());
    }

    /** This graph with its links gathered into clusters: "links", "neighbourhoods", "stars" or "auto". */
    public Network clustering(String clustering) {
        return new Network(Stream.concat(settings.stream(), Stream.of("network.clustering=" + clustering))
                .toList());
    }

    List<String> settings() {
        return settings;
    }
}
