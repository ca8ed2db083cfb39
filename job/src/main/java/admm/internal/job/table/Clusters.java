package admm.internal.job.table;

import admm.internal.core.Names;
import admm.internal.models.design.Groups;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Levels;
import admm.internal.models.schema.ModelSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The clusters of clustered standard errors. Their values become codes, which mean nothing at another site. */
final class Clusters {
    private Clusters() {}

    /** Without a column of its own, the name that site effects use stands for the agent here too. */
    static void addWant(ModelSpec model, List<ColumnRequest.Want> wants) {
        String name = model.inference().clusterBy();
        if (name != null) {
            wants.add(new ColumnRequest.Want(
                    name, ColumnRequest.CLUSTER_BY, ColumnRequest.Kind.LABELS, !name.equals(ModelSpec.SITE)));
        }
    }

    /** For each of an agent's rows. Null unless the errors are clustered. */
    static int @Nullable [] codes(ModelSpec model, RawTable table, int[] lines) {
        if (model.inference().clusterBy() == null) {
            return null;
        }
        return table.column(ColumnRequest.CLUSTER_BY)
                .filter(column -> !table.columns(ColumnRequest.SPLIT_BY).contains(column))
                .map(column -> codes(column.take(lines)))
                .orElseGet(() -> new int[lines.length]);
    }

    private static int[] codes(Column column) {
        IntFunction<Object> value = column instanceof Column.Labels text
                ? row -> key(text.labels().get(text.codes()[row]))
                : row -> ((Column.Numbers) column).values()[row] + 0.0;
        return Groups.codes(column.rows(), value);
    }

    /** Unlike levels, identifiers may differ in nothing but their case. */
    private static String key(String label) {
        return Levels.isNumber(label) ? Levels.key(label) : label;
    }

    /** Only where one file is shared out can it be seen that a value occurs at several agents. */
    static void warnIfSplit(RawTable table, List<Share> shares) {
        RawColumn column = table.column(ColumnRequest.CLUSTER_BY).orElse(null);
        if (column == null
                || shares.size() < 2
                || table.columns(ColumnRequest.SPLIT_BY).contains(column)) {
            return;
        }
        int[] lines = shares.stream()
                .flatMapToInt(share -> Arrays.stream(share.usable()))
                .sorted()
                .toArray();
        int inFile = count(column, lines);
        int atAgents =
                shares.stream().mapToInt(share -> count(column, share.usable())).sum();
        if (atAgents > inFile) {
            table.doubt("column " + Names.quote(column.name()) + " of model.cluster-by has " + inFile
                    + " values, which make " + atAgents + " clusters, since no cluster crosses agents. That is right if"
                    + " each agent numbers its own. Otherwise the standard errors are wrong: give each cluster's rows"
                    + " to one agent, with data.split-by.");
        }
    }

    private static int count(RawColumn column, int[] lines) {
        return Arrays.stream(codes(column.take(lines))).max().orElse(-1) + 1;
    }
}
