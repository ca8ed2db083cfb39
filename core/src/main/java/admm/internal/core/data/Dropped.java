package admm.internal.core.data;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows that a site left out.
 *
 * @param counts for each of {@code columns}, the rows that it spoiled; a row may count for several
 */
public record Dropped(int rows, List<String> columns, int[] counts) {
    public static final Dropped NONE = new Dropped(0, List.of(), new int[0]);

    /** The columns with their counts, the worst first. */
    public String blame() {
        return Names.list(IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(c -> -counts[c]))
                .map(c -> columns.get(c) + " (" + counts[c] + ")")
                .toList());
    }
}
