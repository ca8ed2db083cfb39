package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.ProblemSpec;
import admm.internal.models.formula.Values;
import admm.internal.models.schema.Dropped.Cause;
import admm.internal.models.schema.SiteData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes one agent's columns from a program's memory, and treats them as it would those of a file. */
public final class TablesInMemory {
    private TablesInMemory() {}

    /** In messages, a row's line is its index. */
    public static SiteData site(
            ProblemSpec.Fit fit, String agent, List<String> names, List<Values> columns, int rows, List<String> notes) {
        String place = "the table of agent " + agent;
        ColumnPlan plan = ColumnPlan.ofFit(fit.model(), ColumnRequest.of(fit), names);
        plan.requireColumns(place);
        RawTable source = raw(place, plan.request(), names, columns, rows);
        ComputedColumns.prepare(plan, source, notes);
        TableReader.check(source, notes);
        return SharedTable.ofOneAgent(fit.model(), ModelTable.computed(plan, source, notes), agent)
                .sites(each -> true)
                .values()
                .iterator()
                .next();
    }

    /** The requested columns. {@code title} names the table in messages. */
    private static RawTable raw(
            String title, ColumnRequest request, List<String> names, List<Values> columns, int rows) {
        int[] lines = IntStream.range(0, rows).toArray();
        List<RawTable.Use> uses = new ArrayList<>();
        for (ColumnRequest.Want want : request.wants()) {
            int c = Names.ofColumns(names).find(want.name());
            if (c >= 0) {
                uses.add(new RawTable.Use(
                        want.key(), RawColumn.of(want.name(), want.kind(), columns.get(c), lines, rows)));
            } else if (want.required()) {
                throw new BadInputException("There is no column " + Names.quote(want.name()) + " in " + title + ", but "
                        + want.key() + " names it.\nIts columns are " + Names.list(names) + ".");
            }
        }
        boolean[] isRow = new boolean[rows];
        Arrays.fill(isRow, true);
        return new RawTable(Path.of(title), uses, isRow, 0, new Cause[rows], 0, new ArrayList<>());
    }

    /** As {@link #raw}, with each column checked for its kind. */
    public static RawTable checked(
            String title, ColumnRequest request, List<String> names, List<Values> columns, int rows) {
        RawTable table = raw(title, request, names, columns, rows);
        TableReader.check(table, new ArrayList<>());
        return table;
    }
}
