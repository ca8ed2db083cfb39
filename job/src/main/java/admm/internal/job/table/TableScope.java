package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.formula.Position;
import admm.internal.models.formula.RowScope;
import admm.internal.models.formula.Values;
import admm.internal.models.schema.Codes;
import admm.internal.models.schema.Levels;
import admm.internal.models.schema.Term;
import java.util.List;
import java.util.function.UnaryOperator;

/** A table's rows, as the expressions of a formula or a subset see them. */
final class TableScope implements RowScope {
    private final RawTable table;
    private final List<RawColumn> columns;
    private final Names names;
    private final List<Term> declared;
    private final List<String> notes;
    private final int[] lines;

    /** {@code declared} are the levels that the job lists, which are different however alike they are spelt. */
    TableScope(RawTable table, List<Term> declared, List<String> notes) {
        this.table = table;
        this.declared = declared;
        this.notes = notes;
        columns = table.columns();
        names = Names.ofColumns(columns.stream().map(RawColumn::name).toList());
        lines = table.rows(line -> true);
    }

    int[] lines() {
        return lines;
    }

    RawColumn raw(String name) {
        return columns.get(names.find(name));
    }

    RawColumn computed(String name, Values values) {
        ColumnRequest.Kind kind =
                values instanceof Values.Numeric ? ColumnRequest.Kind.NUMBERS : ColumnRequest.Kind.LABELS;
        return RawColumn.of(name, kind, values, lines, table.isRow().length);
    }

    @Override
    public int rows() {
        return lines.length;
    }

    @Override
    public Values column(String name) {
        return raw(name).values(lines);
    }

    @Override
    public double number(String label) {
        return Levels.isNumber(label) ? Double.parseDouble(label) : Double.NaN;
    }

    @Override
    public UnaryOperator<String> levelKey(String column) {
        Names levels = Levels.index(declared.stream()
                .filter(term -> names.find(term.name()) >= 0 && names.find(term.name()) == names.find(column))
                .flatMap(term -> term.levels().stream())
                .toList());
        return label -> levels.find(label) + " " + Codes.key(label);
    }

    @Override
    public BadInputException error(int row, String message) {
        return table.error(lines[row], message);
    }

    @Override
    public void unmatched(Position position, String text, List<String> labels) {
        notes.add(table.file() + ": no row has the value " + Names.quote(text) + " that " + position.key() + " names."
                + Names.suggestion(text, labels));
    }
}
