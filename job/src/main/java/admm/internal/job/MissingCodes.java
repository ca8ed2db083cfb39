package admm.internal.job;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The cells that a job calls missing, besides the usual ones: in every column, and in single ones by their names. */
public record MissingCodes(List<String> everywhere, SortedMap<String, List<String>> byColumn) {
    public static final MissingCodes NONE = new MissingCodes(List.of(), new TreeMap<>());

    public MissingCodes plus(MissingCodes other) {
        SortedMap<String, List<String>> columns = new TreeMap<>(byColumn);
        for (Map.Entry<String, List<String>> column : other.byColumn.entrySet()) {
            columns.merge(column.getKey(), column.getValue(), MissingCodes::both);
        }
        return new MissingCodes(both(everywhere, other.everywhere), columns);
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
