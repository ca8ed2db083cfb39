package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.job.DataFile;
import admm.internal.job.ProblemSpec;
import admm.internal.models.schema.ModelSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a model uses, beside those of the file from which they come.
 *
 * @param plan null if the model takes the file's columns as they are
 */
public record ModelTable(
        RawTable source, RawTable columns, @Nullable ColumnPlan plan) {
    /** {@code segments} is as for {@link TableReader#read}. */
    static ModelTable read(ProblemSpec.Fit fit, DataFile file, int segments, List<String> notes) {
        ModelSpec model = fit.model();
        ColumnRequest keys = ColumnRequest.of(fit);
        List<String> excluded = fit.data().excluded();
        if (model.formula() == null && model.filter().isNone()) {
            RawTable table = TableReader.read(file, keys, segments, read -> Sharer.exclude(read, excluded), notes);
            return new ModelTable(table, table, null);
        }
        // The names that the job spells out find the header, and the header then gives the dot its meaning.
        ColumnRequest spelt = ColumnPlan.ofFit(model, keys, List.of()).request();
        ColumnPlan plan = ColumnPlan.ofFit(model, keys, TableReader.visibleColumns(file, spelt));
        plan.requireColumns(file.path().toString());
        RawTable source = TableReader.read(
                file,
                plan.request(),
                segments,
                read -> {
                    Sharer.exclude(read, excluded);
                    ComputedColumns.prepare(plan, read, notes);
                },
                notes);
        return computed(plan, source, notes);
    }

    static ModelTable computed(ColumnPlan plan, RawTable source, List<String> notes) {
        RawTable columns = ComputedColumns.of(plan, source, notes, undefined -> {
            throw undefined;
        });
        return new ModelTable(source, columns, plan);
    }

    List<String> dot() {
        return plan == null ? List.of() : plan.dot();
    }

    /** What an agent's own file must hold for the same model. */
    public List<RawColumn> columnsOfOwnFile() {
        boolean needsSplit = plan != null && plan.usesSplitColumn();
        if (needsSplit && plan != null && plan.dotWouldTakeSplitColumn()) {
            throw new BadInputException("The model uses the column of data.split-by, which in an agent's own file would"
                    + " count among all other columns.\nSpell the terms out, in model.formula or model.features.");
        }
        List<RawColumn> written = new ArrayList<>(source.columns(ColumnRequest.TARGET));
        if (plan == null) {
            written.addAll(source.columns(ColumnRequest.FEATURES));
        }
        source.uses().stream()
                .filter(use -> needsSplit || !use.key().equals(ColumnRequest.SPLIT_BY))
                .forEach(use -> written.add(use.column()));
        return written.stream().distinct().toList();
    }
}
