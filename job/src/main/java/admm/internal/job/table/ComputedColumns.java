package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.table.ColumnPlan.Role;
import admm.internal.job.table.ColumnRequest.Kind;
import admm.internal.job.text.Decimal;
import admm.internal.models.formula.ColumnExpression;
import admm.internal.models.formula.LeftSide;
import admm.internal.models.formula.RowFilter;
import admm.internal.models.formula.Values;
import admm.internal.models.schema.Dropped.Cause;
import admm.internal.models.schema.Levels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Evaluates a {@link ColumnPlan} on a table, which then looks as if the file had held the model's columns. */
public final class ComputedColumns {
    /** A scale from 0 to 10 has this many numbers. With more, text among them is likelier a fault than a level. */
    private static final int MAX_CODES = 11;

    private final RawTable source;
    private final TableScope scope;
    private final List<RawTable.Use> uses = new ArrayList<>();

    private ComputedColumns(ColumnPlan plan, RawTable source, List<String> notes) {
        this.source = source;
        scope = new TableScope(source, plan.levels(), notes);
    }

    /** What must be done to a table that was just read, before its values are checked. */
    static void prepare(ColumnPlan plan, RawTable source, List<String> notes) {
        keepSubset(plan, source, notes);
        if (plan.response() != null) {
            TableScope scope = new TableScope(source, plan.levels(), notes);
            plan.roles().stream()
                    .filter(role -> role.key().equals(ColumnRequest.FEATURES)
                            && role.expression().bare())
                    .forEach(role ->
                            takeCodesAsLevels(scope.raw(role.expression().name()), source));
        }
    }

    /** In a formula as in R, a column such as 0, 1, 2 and 3+ is a category. */
    private static void takeCodesAsLevels(RawColumn column, RawTable source) {
        if (column.kind() != Kind.EITHER
                || !column.isText()
                || source.find(line -> !column.word(line).isEmpty()) < 0) {
            return;
        }
        int[] numbers = source.rows(line -> !Double.isNaN(column.number(line)));
        long values = Arrays.stream(numbers)
                .mapToDouble(column::number)
                .distinct()
                .limit(MAX_CODES + 1)
                .count();
        if (values > 0 && values <= MAX_CODES) {
            column.spellNumbers(numbers);
            source.doubt("column " + Names.quote(column.name())
                    + " holds both numbers and text, and is taken as a category. If it is one,"
                    + " add it to model.categorical. If the text stands for a missing value, list it in data.missing.");
        }
    }

    /** Passes over the rows for which the subset is false, before their other values can get the file refused. */
    private static void keepSubset(ColumnPlan plan, RawTable source, List<String> notes) {
        for (Role role : plan.roles()) {
            if (role.key().equals(RowFilter.SUBSET)) {
                TableScope scope = new TableScope(source, plan.levels(), notes);
                double[] holds = role.expression().numbers(scope);
                for (int row = 0; row < holds.length; row++) {
                    if (holds[row] == 0) {
                        source.passOver(scope.lines()[row], Cause.OUTSIDE_SUBSET);
                    } else if (holds[row] != 1 && !Double.isNaN(holds[row])) {
                        throw scope.error(
                                row,
                                RowFilter.SUBSET + " gives " + Decimal.shown(holds[row]) + ", but must be a condition,"
                                        + " such as age >= 18."
                                        + role.expression().position().pointer());
                    }
                }
                if (source.find(line -> true) < 0) {
                    throw new NoUsableRowException(
                            RowFilter.SUBSET + " holds for no row of " + source.file()
                                    + ".\nCheck its values. If the file is one agent's, leave the agent out with data.exclude.");
                }
            }
        }
    }

    /**
     * The same rows, with a column for each of the plan's roles.
     *
     * @param undefined hears of the first row in which an expression gives no finite number, and which is then missing
     */
    public static RawTable of(
            ColumnPlan plan, RawTable source, List<String> notes, Consumer<BadInputException> undefined) {
        List<String> remarks = new ArrayList<>();
        ComputedColumns computed = new ComputedColumns(plan, source, remarks);
        for (Role role : plan.roles()) {
            int earlier = remarks.size();
            computed.uses.add(new RawTable.Use(role.key(), computed.column(role)));
            if (role.key().equals(RowFilter.SUBSET)) {
                // What it matched was noted when all rows were still there.
                remarks.subList(earlier, remarks.size()).clear();
            }
        }
        notes.addAll(remarks.stream().distinct().toList());
        IntPredicate counts = computed.rowsThatCount(plan.roles());
        for (int r = 0; r < plan.roles().size(); r++) {
            computed.requireDefined(
                    plan.roles().get(r).expression(), computed.uses.get(r).column(), counts, undefined);
        }
        LeftSide response = plan.response();
        RawTable table = source.with(computed.uses);
        return response == null ? table : Responses.complete(response, table, computed.scope);
    }

    private RawColumn column(Role role) {
        ColumnExpression expression = role.expression();
        if (expression.bare()) {
            RawColumn raw = scope.raw(expression.name());
            // A column that was read as labels for another role's sake still counts as the numbers that it holds.
            boolean numbers = role.kind() == Kind.NUMBERS
                    || (role.kind() == Kind.EITHER
                            && role.key().equals(ColumnRequest.FEATURES)
                            && raw.words().stream().allMatch(word -> Levels.isNumber(raw.label(word))));
            if (raw.isText() ? !numbers : role.kind() != Kind.LABELS) {
                return raw;
            }
            return scope.computed(
                    expression.name(),
                    numbers
                            ? numbers(expression)
                            : scope.column(expression.name()).asText());
        }
        if (role.kind() == Kind.NUMBERS) {
            return scope.computed(expression.name(), numbers(expression));
        }
        Values values = expression.expression().evaluate(scope);
        boolean category =
                role.kind() == Kind.LABELS || (values instanceof Values.Numeric numeric && numeric.logical());
        return scope.computed(expression.name(), category ? values.asText() : values);
    }

    private Values numbers(ColumnExpression expression) {
        return new Values.Numeric(expression.numbers(scope), false);
    }

    /** A row that is dropped in any case may hold anything. */
    private IntPredicate rowsThatCount(List<Role> roles) {
        List<IntPredicate> drops = new ArrayList<>();
        for (int r = 0; r < roles.size(); r++) {
            ColumnExpression expression = roles.get(r).expression();
            RawColumn column = uses.get(r).column();
            if (column.hasGaps()) {
                drops.add(line -> column.isMissing(line) && mayBeMissing(expression, line));
            }
            if (roles.get(r).key().equals(ColumnRequest.WEIGHT)) {
                drops.add(line -> column.number(line) == 0);
            }
        }
        return line -> drops.stream().noneMatch(drop -> drop.test(line));
    }

    private boolean mayBeMissing(ColumnExpression expression, int line) {
        return expression.omits()
                || expression.mentions().stream()
                        .anyMatch(mention -> scope.raw(mention.column()).isMissing(line));
    }

    private void requireDefined(
            ColumnExpression expression, RawColumn column, IntPredicate counts, Consumer<BadInputException> undefined) {
        if (expression.bare()) {
            return;
        }
        int line = source.find(
                each -> (column.isMissing(each) || Double.isInfinite(column.number(each))) && counts.test(each));
        column.dropInfinite();
        if (line >= 0) {
            undefined.accept(source.error(
                    line,
                    Names.quote(expression.name()) + " gives no finite number where " + cells(expression, line)
                            + ".\nChange the term, correct the row, or leave such rows out with " + RowFilter.SUBSET
                            + "."
                            + expression.position().pointer()));
        }
    }

    private String cells(ColumnExpression expression, int line) {
        return expression.mentions().stream()
                .map(mention -> scope.raw(mention.column()))
                .distinct()
                .map(column -> column.name() + " is "
                        + (column.isMissing(line)
                                ? "missing"
                                : column.isText()
                                        ? Names.quote(column.word(line))
                                        : Decimal.shown(column.number(line))))
                .collect(Collectors.joining(" and "));
    }
}
