package admm.internal.job.table;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Names;
import admm.internal.core.linalg.Vectors;
import admm.internal.job.DataSource;
import admm.internal.job.ProblemSpec;
import admm.internal.job.text.Decimal;
import admm.internal.models.design.RowExtras;
import admm.internal.models.family.Family;
import admm.internal.models.formula.RowFilter;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Dropped.Tally;
import admm.internal.models.schema.Levels;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Shares;
import admm.internal.models.schema.SiteData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A table whose values suit the model, and whose rows are shared out among agents.
 *
 * @param ownFile whether the file is one agent's, so that the lines passed over count for that agent
 */
public record SharedTable(ModelSpec model, ModelTable rows, Sharer sharer, List<Share> shares, boolean ownFile) {
    private static final Set<String> ID_NAMES = Set.of("id", "index", "idx", "row", "rowid", "rownames", "obs");

    /** Reads the file at a place in the job's list. */
    public static SharedTable read(ProblemSpec.Fit fit, int place, List<String> notes) {
        DataSource.Sharing sharing = fit.data().sharing();
        List<String> excluded = fit.data().excluded();
        int segments = sharing instanceof DataSource.InBlocks blocks ? blocks.agents() : 1;
        ModelTable rows = ModelTable.read(fit, fit.data().files().get(place), segments, notes);
        RawTable table = rows.columns();
        Sharer sharer = new Sharer(table);
        List<Share> shares;
        if (sharing instanceof DataSource.PerFile files) {
            shares = sharer.whole(files.names().get(place));
        } else {
            shares = sharing instanceof DataSource.InBlocks blocks
                    ? sharer.inBlocks(blocks, excluded)
                    : sharer.byColumn(excluded, notes);
        }
        check(fit.model().family(), table, sharer);
        for (RawColumn column : table.columns(ColumnRequest.FEATURES)) {
            if (place == fit.data().usedFiles()[0]
                    && (rows.plan() == null
                            ? fit.model().features() == null
                            : rows.dot().contains(column.name()))
                    && ID_NAMES.contains(column.name().toLowerCase(Locale.ROOT))) {
                notes.add(table.file() + ": column " + Names.quote(column.name())
                        + " is used as a feature. If it only numbers the rows, list the others in "
                        + fit.model().featuresKey() + ".");
            }
        }
        Clusters.warnIfSplit(table, shares);
        return new SharedTable(fit.model(), rows, sharer, shares, sharing instanceof DataSource.PerFile);
    }

    static SharedTable ofOneAgent(ModelSpec model, ModelTable rows, String agent) {
        Sharer sharer = new Sharer(rows.columns());
        List<Share> shares = sharer.whole(agent);
        check(model.family(), rows.columns(), sharer);
        return new SharedTable(model, rows, sharer, shares, true);
    }

    private static void check(Family family, RawTable table, Sharer sharer) {
        checkRanges(table, family, sharer::isUsable);
        if (!family.hasManyClasses()) {
            checkClasses(table, sharer);
        }
    }

    public static void checkRanges(RawTable table, Family family, IntPredicate usable) {
        family.targetRule()
                .ifPresent(rule -> refuse(table, usable, ColumnRequest.TARGET, rule.refuses(), rule.reason()));
        refuse(table, usable, ColumnRequest.WEIGHT, weight -> weight < 0, "a weight cannot be negative");
        refuse(table, usable, ColumnRequest.EXPOSURE, exposure -> exposure < 0, "an exposure cannot be negative");
        for (RawColumn count : table.columns(ColumnRequest.TARGET)) {
            refuse(
                    table,
                    line -> usable.test(line) && count.number(line) > 0,
                    ColumnRequest.EXPOSURE,
                    exposure -> exposure == 0,
                    "the row's count is not 0, and where there are events the exposure must be above 0");
        }
    }

    private static void refuse(RawTable table, IntPredicate usable, String key, DoublePredicate wrong, String rule) {
        for (RawColumn column : table.columns(key)) {
            int line = table.find(row -> usable.test(row) && wrong.test(column.number(row)));
            if (line >= 0) {
                throw table.error(
                        line,
                        "column " + Names.quote(column.name()) + " holds " + Decimal.shown(column.number(line))
                                + ", but " + rule
                                + ".\nCorrect it, or drop such rows with "
                                + (column.isComputed()
                                        ? RowFilter.SUBSET
                                        : MissingCells.setting(column.name(), Decimal.shown(column.number(line))))
                                + ".");
            }
        }
    }

    private static void checkClasses(RawTable table, Sharer sharer) {
        RawColumn target = table.column(ColumnRequest.TARGET).orElseThrow();
        if (target.wordCount() > Levels.MAX_UNDECLARED) {
            Shares.requireClassesOrShares(table.file(), target.takeLabels(table.rows(sharer::isUsable)));
        }
    }

    /** Hands the table's memory over to the agents, so it can be called only once. */
    public Map<String, SiteData> sites(Predicate<String> wantedAgent) {
        RawTable table = rows.columns();
        List<Share> wanted =
                shares.stream().filter(share -> wantedAgent.test(share.agent())).toList();
        Tally passedOver = table.tallyPassedOver();
        List<Dropped> dropped = wanted.stream()
                .map(share -> sharer.blame(
                        share.dropped(),
                        ownFile ? passedOver : Tally.NONE,
                        !ownFile && share.agent().equals(shares.get(0).agent()) ? passedOver : Tally.NONE,
                        share.agent().equals(shares.get(0).agent()) ? List.copyOf(table.doubts()) : List.of()))
                .toList();
        int[] @Nullable [] clusters = new int[wanted.size()][];
        Arrays.setAll(
                clusters, site -> Clusters.codes(model, table, wanted.get(site).usable()));
        Map<RawColumn, Column[]> taken = new HashMap<>();
        for (RawColumn column : table.columns()) {
            Column[] parts = new Column[wanted.size()];
            for (int site = 0; site < parts.length; site++) {
                parts[site] = column.take(wanted.get(site).usable());
            }
            taken.put(column, parts);
            column.release();
        }
        Map<String, SiteData> sites = new LinkedHashMap<>();
        for (int site = 0; site < wanted.size(); site++) {
            Map<String, List<Column>> byKey = new HashMap<>();
            for (RawTable.Use use : table.uses()) {
                byKey.computeIfAbsent(use.key(), unused -> new ArrayList<>())
                        .add(requireNonNull(taken.get(use.column()))[site]);
            }
            sites.put(
                    wanted.get(site).agent(),
                    new SiteData(
                            List.copyOf(byKey.getOrDefault(ColumnRequest.FEATURES, List.of())),
                            null,
                            requireNonNull(byKey.get(ColumnRequest.TARGET)).get(0),
                            numbers(byKey, ColumnRequest.WEIGHT),
                            offsets(numbers(byKey, ColumnRequest.OFFSET), numbers(byKey, ColumnRequest.EXPOSURE)),
                            dropped.get(site).leaving(wanted.get(site).usable()),
                            new RowExtras(
                                    numbers(byKey, Responses.TRIALS),
                                    Responses.followUp(key -> byKey.getOrDefault(key, List.of())),
                                    clusters[site]),
                            rows.dot()));
        }
        return sites;
    }

    private static double @Nullable [] numbers(Map<String, List<Column>> byKey, String key) {
        return sum(byKey.getOrDefault(key, List.of()));
    }

    /** Null if there is no column. Only offsets can be several. */
    public static double @Nullable [] sum(List<Column> columns) {
        return columns.stream()
                .map(column -> ((Column.Numbers) column).values())
                .reduce((sum, next) -> {
                    double[] both = sum.clone();
                    Vectors.addScaled(both, 1, next);
                    return both;
                })
                .orElse(null);
    }

    public static double @Nullable [] offsets(double @Nullable [] offsets, double @Nullable [] exposures) {
        if (exposures == null) {
            return offsets;
        }
        double[] sums = new double[exposures.length];
        Arrays.setAll(sums, i -> StrictMath.log(exposures[i]) + (offsets == null ? 0 : offsets[i]));
        return sums;
    }
}
