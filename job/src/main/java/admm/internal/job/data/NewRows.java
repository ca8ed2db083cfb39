package admm.internal.job.data;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.MissingCodes;
import admm.internal.job.libsvm.LibsvmFile;
import admm.internal.job.table.ColumnPlan;
import admm.internal.job.table.ColumnRequest;
import admm.internal.job.table.ComputedColumns;
import admm.internal.job.table.RawTable;
import admm.internal.job.table.Responses;
import admm.internal.job.table.SharedTable;
import admm.internal.job.table.TableLayout;
import admm.internal.job.table.TableReader;
import admm.internal.job.table.TablesInMemory;
import admm.internal.job.text.Cells;
import admm.internal.job.text.Sample;
import admm.internal.models.design.FollowUp;
import admm.internal.models.formula.Values;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Expansion;
import admm.internal.models.schema.FittedModel;
import admm.internal.models.schema.Levels;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.SiteData;
import admm.internal.models.schema.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows to be scored by a fitted model. None is dropped: a missing value is NaN, or an empty label.
 *
 * @param columns one for each of the model's terms, in order
 * @param target null if the file has none; likewise {@code weights}
 */
public record NewRows(
        int rows,
        List<Column> columns,
        SiteData.@Nullable Indexed indexed,
        @Nullable Column target,
        double @Nullable [] weights,
        double @Nullable [] offsets,
        @Nullable FollowUp followUp) {
    private static final String SITE = "model.site-effects";
    /** The keys of the columns without which a row gets no prediction. */
    private static final Set<String> NEEDED =
            Set.of(ColumnRequest.FEATURES, ColumnRequest.OFFSET, ColumnRequest.EXPOSURE, SITE);

    /**
     * Reads a file, which need not be saved like those of the fit.
     *
     * @param trained how the fit's files were saved, which settles what this file and its settings leave open
     * @param agent for a model with site effects, the agent of all rows; null to take it from a column
     */
    public static NewRows read(
            DataFile file, DataFile trained, FittedModel model, @Nullable String agent, List<String> notes) {
        if (model.design().indexed() > 0) {
            LibsvmFile sparse = new LibsvmFile(file, model.family());
            SiteData all = sparse.site(0, sparse.rows(), model.target(), Dropped.NONE);
            List<Column> columns = model.siteColumn() == null ? List.of() : List.of(site(model, agent, all.rows()));
            return new NewRows(all.rows(), columns, all.indexed(), all.target(), null, null, null);
        }
        Expansion expansion = model.design().expansion();
        RawTable table = expansion == null
                ? table(file, trained, request(model, agent), notes)
                : computed(file, trained, model, expansion, agent, notes);
        return of(table, model, agent, notes);
    }

    /** Takes the columns from a program's memory. */
    public static NewRows inMemory(FittedModel model, List<String> names, List<Values> columns, int rows) {
        if (model.design().indexed() > 0) {
            throw new BadInputException("A fit to LIBSVM files has no named columns. Score each row as an array.");
        }
        String site = model.siteColumn();
        if (site != null && Names.ofColumns(names).find(site) < 0) {
            throw new BadInputException("The model has site effects, so the table needs a column " + Names.quote(site)
                    + " with each row's agent.");
        }
        List<String> notes = new ArrayList<>();
        ColumnRequest keys = request(model, null);
        Expansion expansion = model.design().expansion();
        if (expansion == null) {
            return of(TablesInMemory.checked("the table", keys, names, columns, rows), model, null, notes);
        }
        ColumnPlan plan = ColumnPlan.ofScoring(expansion, model.family(), keys, names);
        RawTable source = TablesInMemory.checked("the table", plan.request(), names, columns, rows);
        return of(ComputedColumns.of(plan, source, notes, undefined -> {}), model, null, notes);
    }

    private static NewRows of(RawTable table, FittedModel model, @Nullable String agent, List<String> notes) {
        Expansion expansion = model.design().expansion();
        notes.addAll(table.doubts());
        SharedTable.checkRanges(table, model.family(), line -> true);
        int[] lines = table.rows(line -> true);
        Function<String, List<Column>> byKey = key ->
                table.columns(key).stream().map(column -> column.take(lines)).toList();
        List<Column> inputs = byKey.apply(ColumnRequest.FEATURES);
        List<Column> columns = new ArrayList<>(expansion == null ? inputs : expansion.applyToNew(inputs, notes::add));
        if (model.siteColumn() != null) {
            columns.add(table.column(SITE)
                    .map(column -> column.take(lines))
                    .orElseGet(() -> site(model, agent, lines.length)));
        }
        for (RawTable.Use use : table.uses()) {
            if (use.column().hasGaps() && NEEDED.contains(use.key())) {
                notes.add("Column " + Names.quote(use.column().name()) + " has no value in "
                        + table.rows(use.column()::isMissing).length + " row(s), which get no prediction.");
            }
        }
        return new NewRows(
                lines.length,
                List.copyOf(columns),
                null,
                table.column(ColumnRequest.TARGET)
                        .map(column -> column.take(lines))
                        .orElse(null),
                SharedTable.sum(byKey.apply(ColumnRequest.WEIGHT)),
                SharedTable.offsets(
                        SharedTable.sum(byKey.apply(ColumnRequest.OFFSET)),
                        SharedTable.sum(byKey.apply(ColumnRequest.EXPOSURE))),
                Responses.followUp(byKey));
    }

    private static RawTable computed(
            DataFile file,
            DataFile trained,
            FittedModel model,
            Expansion expansion,
            @Nullable String agent,
            List<String> notes) {
        ColumnRequest keys = request(model, agent);
        ColumnRequest spelt =
                ColumnPlan.ofScoring(expansion, model.family(), keys, List.of()).request();
        List<String> header = isHeadless(file, trained, spelt)
                ? trained.columns()
                : TableLayout.of(file, Sample.of(file), spelt).names();
        ColumnPlan plan = ColumnPlan.ofScoring(expansion, model.family(), keys, header);
        return ComputedColumns.of(
                plan,
                table(file, trained, plan.request(), notes),
                notes,
                undefined -> notes.add(String.valueOf(undefined.getMessage())
                        .lines()
                        .findFirst()
                        .orElseThrow()));
    }

    private static boolean isHeadless(DataFile given, DataFile trained, ColumnRequest request) {
        return given.columns().isEmpty()
                && !trained.columns().isEmpty()
                && !TableLayout.of(given, Sample.of(given), request).hasHeader();
    }

    /** With a formula, only what the other keys ask for. */
    private static ColumnRequest request(FittedModel model, @Nullable String agent) {
        List<ColumnRequest.Want> wants = new ArrayList<>();
        wants.add(new ColumnRequest.Want(
                model.target(),
                ColumnRequest.TARGET,
                model.outcome() == null && !model.family().hasManyClasses()
                        ? ColumnRequest.Kind.NUMBERS
                        : ColumnRequest.Kind.LABELS,
                false));
        ColumnRequest.addNumbers(wants, model.exposure(), ColumnRequest.EXPOSURE, true);
        ColumnRequest.addNumbers(wants, model.offset(), ColumnRequest.OFFSET, true);
        ColumnRequest.addNumbers(wants, model.weight(), ColumnRequest.WEIGHT, false);
        List<Term> terms = model.design().terms();
        String site = model.siteColumn();
        for (Term term : site == null ? terms : terms.subList(0, terms.size() - 1)) {
            wants.add(new ColumnRequest.Want(
                    term.name(),
                    ColumnRequest.FEATURES,
                    term.categorical() ? ColumnRequest.Kind.LABELS : ColumnRequest.Kind.NUMBERS,
                    true));
        }
        if (model.design().expansion() != null) {
            wants.removeIf(
                    want -> Set.of(ColumnRequest.TARGET, ColumnRequest.FEATURES).contains(want.key()));
        }
        if (site != null && agent == null) {
            wants.add(new ColumnRequest.Want(site, SITE, ColumnRequest.Kind.LABELS, false));
        }
        List<Term> levels = new ArrayList<>(terms);
        if (site != null) {
            levels.add(new Term(site, terms.get(terms.size() - 1).levels()));
        }
        BinaryOutcome outcome = model.outcome();
        if (outcome != null) {
            levels.add(new Term(model.target(), outcome.positive()));
            levels.add(new Term(model.target(), outcome.negative()));
        }
        levels.add(new Term(model.target(), model.family().classes()));
        return new ColumnRequest(wants, false, List.of(), levels);
    }

    /** The fit's skip-lines could swallow a row here, so it applies only where the file cannot be read without. */
    private static RawTable table(DataFile given, DataFile trained, ColumnRequest request, List<String> notes) {
        boolean headless = isHeadless(given, trained, request);
        // New rows need not have every column of the fit's files, such as the target.
        Names present = Names.ofColumns(
                headless
                        ? trained.columns()
                        : TableLayout.of(given, Sample.of(given), request).names());
        SortedMap<String, List<String>> byColumn =
                new TreeMap<>(trained.missing().byColumn());
        byColumn.keySet().removeIf(column -> present.find(column) < 0);
        MissingCodes missing =
                given.missing().plus(new MissingCodes(trained.missing().everywhere(), byColumn));
        IntFunction<DataFile> skipping = lines -> new DataFile(
                given.path(),
                headless ? trained.columns() : given.columns(),
                lines,
                given.separator(),
                given.decimal(),
                missing);
        if (headless) {
            notes.add(given.path() + " has no header, and is read with the job's data.columns.");
        }
        if (headless
                && given.skipLines() == 0
                && trained.skipLines() > 0
                && !startsWithRow(skipping.apply(0), request)) {
            notes.add(given.path() + " is read with the job's data.skip-lines = " + trained.skipLines() + ".");
            return TableReader.read(skipping.apply(trained.skipLines()), request, 1, notes);
        }
        return TableReader.read(skipping.apply(given.skipLines()), request, 1, notes);
    }

    private static boolean startsWithRow(DataFile file, ColumnRequest request) {
        Sample sample = Sample.of(file);
        TableLayout layout = TableLayout.of(file, sample, request);
        Cells cells = sample.cells(layout.start(), layout.separator());
        return cells.nextRecord().stream().anyMatch(Levels::isNumber)
                && cells.width() >= file.columns().size();
    }

    private static Column site(FittedModel model, @Nullable String agent, int rows) {
        if (agent == null) {
            throw new BadInputException(
                    "The model has site effects, so it must know each row's agent.\nGive --agent NAME"
                            + (model.design().indexed() > 0
                                    ? "."
                                    : ", or add a column named " + Names.quote(requireNonNull(model.siteColumn()))
                                            + "."));
        }
        return new Column.Labels(ModelSpec.SITE, List.of(agent), new int[rows]);
    }
}
