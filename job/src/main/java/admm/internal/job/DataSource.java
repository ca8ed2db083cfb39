package admm.internal.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The job's data section. There is one file, unless the sharing is {@link PerFile}.
 *
 * @param excluded the agents to leave out, which {@code files} and {@code sharing} still count
 */
public record DataSource(List<DataFile> files, Format format, Sharing sharing, List<String> excluded) {
    public enum Format {
        CSV,
        LIBSVM
    }

    /** How rows are shared out among agents. */
    public sealed interface Sharing {}

    /** An agent for each file, in the same order. */
    public record PerFile(List<String> names) implements Sharing {}

    /** An agent for each value of a column, in order of first appearance. */
    public record ByColumn(String column) implements Sharing {}

    /** Consecutive blocks of the usable rows. The first ones take the remainder. */
    public record InBlocks(int agents) implements Sharing {
        /** The place of an agent's first row among all rows; the end of the rows for {@code agent == agents}. */
        public int start(int agent, int rows) {
            return agent * (rows / agents) + Math.min(agent, rows % agents);
        }

        public List<String> names() {
            return IntStream.rangeClosed(1, agents).mapToObj(Integer::toString).toList();
        }
    }

    /** The agents that take part. Empty only where the names are values in the file. */
    public Optional<List<String>> agentNames() {
        return allNames()
                .map(all ->
                        all.stream().filter(name -> !excluded.contains(name)).toList());
    }

    /** The places in {@code files} of those that are read. An excluded agent's own file need not even exist. */
    public int[] usedFiles() {
        return IntStream.range(0, files.size())
                .filter(place -> !(sharing instanceof PerFile own
                        && excluded.contains(own.names().get(place))))
                .toArray();
    }

    /** With the excluded agents. */
    public Optional<List<String>> allNames() {
        if (sharing instanceof PerFile perFile) {
            return Optional.of(perFile.names());
        }
        return sharing instanceof InBlocks blocks ? Optional.of(blocks.names()) : Optional.empty();
    }
}
