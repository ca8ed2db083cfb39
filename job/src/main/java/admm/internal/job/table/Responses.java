package admm.internal.job.table;

import admm.internal.core.Names;
import admm.internal.job.table.ColumnPlan.Role;
import admm.internal.job.table.ColumnRequest.Kind;
import admm.internal.job.text.Decimal;
import admm.internal.models.design.FollowUp;
import admm.internal.models.family.Family;
import admm.internal.models.formula.ColumnExpression;
import admm.internal.models.formula.ExpandedFormula;
import admm.internal.models.formula.LeftSide;
import admm.internal.models.formula.Values;
import admm.internal.models.schema.Codes;
import admm.internal.models.schema.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns the left side of a formula into a target, with the trials of cbind() or the follow-up of Surv(). */
public final class Responses {
    static final String EVENT = "the event";
    static final String TRIALS = "the trials";
    private static final String COUNT = "a count";
    private static final String TIME = "a time";
    private static final String STRATUM = "a stratum";

    private Responses() {}

    static List<Role> roles(LeftSide response, ExpandedFormula formula, Family family) {
        List<ColumnExpression> parts = response.parts();
        List<Role> roles = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            roles.add(
                    switch (response.kind()) {
                        case VALUE ->
                            new Role(
                                    ColumnRequest.TARGET,
                                    parts.get(k),
                                    family.hasClasses() ? Kind.LABELS : Kind.NUMBERS);
                        case COUNTS -> new Role(COUNT, parts.get(k), Kind.NUMBERS);
                        case SURVIVAL -> new Role(k == parts.size() - 1 ? EVENT : TIME, parts.get(k), Kind.NUMBERS);
                    });
        }
        formula.strata().forEach(stratum -> roles.add(new Role(STRATUM, stratum, Kind.LABELS)));
        return roles;
    }

    /** Adds the columns that follow from the response's parts. */
    static RawTable complete(LeftSide response, RawTable table, TableScope scope) {
        return switch (response.kind()) {
            case VALUE -> table;
            case COUNTS -> withShares(response.name(), table, scope);
            case SURVIVAL -> withEvents(response.name(), table, scope);
        };
    }

    /** As in R, a row's trials multiply its weight, so that one without trials is dropped. */
    private static RawTable withShares(String name, RawTable table, TableScope scope) {
        List<RawColumn> counts = table.columns(COUNT);
        for (RawColumn count : counts) {
            refuse(table, count, line -> count.number(line) < 0, "a count of " + name + " cannot be negative");
            if (table.find(line -> count.number(line) % 1 > 0) >= 0) {
                table.doubt(
                        Names.quote(count.name()) + " is not always a whole number, as a count of cbind() should be.");
            }
        }
        IntToDoubleFunction trials =
                line -> counts.get(0).number(line) + counts.get(1).number(line);
        RawColumn weight = table.column(ColumnRequest.WEIGHT).orElse(null);
        List<RawTable.Use> uses = new ArrayList<>(table.uses());
        uses.replaceAll(use ->
                use.key().equals(ColumnRequest.WEIGHT) ? new RawTable.Use(ColumnPlan.PRESENT, use.column()) : use);
        uses.add(use(
                ColumnRequest.TARGET,
                name,
                numbers(scope, line -> counts.get(0).number(line) / trials.applyAsDouble(line)),
                scope));
        uses.add(use(TRIALS, name, numbers(scope, trials), scope));
        uses.add(use(
                ColumnRequest.WEIGHT,
                weight == null ? name : weight.name() + " times the trials",
                numbers(scope, line -> trials.applyAsDouble(line) * (weight == null ? 1 : weight.number(line))),
                scope));
        return table.with(uses);
    }

    /** The codes stay labels, since only all sites together can tell what 1 means. */
    private static RawTable withEvents(String name, RawTable table, TableScope scope) {
        RawColumn event = table.column(EVENT).orElseThrow();
        refuse(
                table,
                event,
                line -> !event.isMissing(line) && !List.of(0.0, 1.0, 2.0).contains(event.number(line) + 0.0),
                "an event is coded 0/1, 1/2 or FALSE/TRUE. Say which value is the event, as in Surv(time, status == 3)");
        List<RawColumn> times = table.columns(TIME);
        if (times.size() == 2) {
            refuse(
                    table,
                    times.get(1),
                    line -> times.get(1).number(line) <= times.get(0).number(line),
                    "a row must stop after its start, "
                            + Names.quote(times.get(0).name()));
        }
        List<RawColumn> needed = new ArrayList<>(times);
        needed.addAll(table.columns(STRATUM));
        needed.removeIf(column -> !column.hasGaps());
        Values codes = numbers(
                scope,
                line -> needed.stream().anyMatch(column -> column.isMissing(line)) ? Double.NaN : event.number(line));
        List<RawTable.Use> uses = new ArrayList<>(table.uses());
        uses.add(use(ColumnRequest.TARGET, name, codes.asText(), scope));
        return table.with(uses);
    }

    private static void refuse(RawTable table, RawColumn column, IntPredicate wrong, String rule) {
        int line = table.find(wrong);
        if (line >= 0) {
            throw table.error(
                    line,
                    Names.quote(column.name()) + " is " + Decimal.shown(column.number(line)) + ", but " + rule
                            + ".\nCorrect the row, or leave such rows out with model.subset.");
        }
    }

    private static Values numbers(TableScope scope, IntToDoubleFunction ofLine) {
        return new Values.Numeric(
                Arrays.stream(scope.lines()).mapToDouble(ofLine).toArray(), false);
    }

    /** Its parts take the blame for a missing value. */
    private static RawTable.Use use(String key, String name, Values values, TableScope scope) {
        return new RawTable.Use(key, scope.computed(name, values).unblamed());
    }

    /** From some rows' columns under each key; null unless the response is Surv(). */
    public static @Nullable FollowUp followUp(Function<String, List<Column>> byKey) {
        List<double[]> times = byKey.apply(TIME).stream()
                .map(time -> ((Column.Numbers) time).values())
                .toList();
        if (times.isEmpty()) {
            return null;
        }
        int[] strata = null;
        for (Column column : byKey.apply(STRATUM)) {
            strata = crossed(strata == null ? new int[column.rows()] : strata, (Column.Labels) column);
        }
        return new FollowUp(times.size() == 2 ? times.get(0) : null, times.get(times.size() - 1), strata);
    }

    private static int[] crossed(int[] strata, Column.Labels column) {
        List<String> keys = column.labels().stream().map(Codes::key).toList();
        Map<Map.Entry<Integer, String>, Integer> codes = new HashMap<>();
        int[] crossed = new int[strata.length];
        for (int row = 0; row < strata.length; row++) {
            crossed[row] = codes.computeIfAbsent(
                    Map.entry(strata[row], keys.get(column.codes()[row])), unused -> codes.size());
        }
        return crossed;
    }
}
