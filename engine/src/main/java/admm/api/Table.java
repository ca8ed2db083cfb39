package admm.api;

import admm.internal.core.Names;
import admm.internal.job.ProblemSpec;
import admm.internal.job.data.NewRows;
import admm.internal.job.table.TablesInMemory;
import admm.internal.models.formula.Values;
import admm.internal.models.schema.FittedModel;
import admm.internal.models.schema.SiteData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One agent's named columns, for {@link Problem#ofFormula}. A table is immutable, and copies what it is given. */
public final class Table {
    private static final Table EMPTY = new Table(List.of(), List.of(), 0);

    private final List<String> names;
    private final List<Values> columns;
    private final int rows;

    private Table(List<String> names, List<Values> columns, int rows) {
        this.names = names;
        this.columns = columns;
        this.rows = rows;
    }

    /** A table with no columns yet. */
    public static Table empty() {
        return EMPTY;
    }

    /**
     * Adds a column of numbers, in which NaN is a missing value.
     *
     * @throws AdmmException if the name is taken, the length is 0 or not that of the other columns, or a number is infinite
     */
    public Table with(String name, double... values) {
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new AdmmException("Column " + Names.quote(name) + " holds an infinite number.", null);
        }
        return with(name, new Values.Numeric(values.clone(), false), values.length);
    }

    /**
     * Adds a column of text, in which null or an empty text is a missing value.
     *
     * @throws AdmmException if the name is taken, or the length is 0 or not that of the other columns
     */
    public Table with(String name, @Nullable String... values) {
        List<String> labels = new ArrayList<>();
        Map<String, Integer> places = new HashMap<>();
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            String value = values[row];
            codes[row] = places.computeIfAbsent(value == null ? "" : value.strip(), label -> {
                labels.add(label);
                return labels.size() - 1;
            });
        }
        return with(name, new Values.Text("", labels, codes), values.length);
    }

    private Table with(String name, Values column, int length) {
        if (names.contains(name)) {
            throw new AdmmException("The table already has a column " + Names.quote(name) + ".", null);
        }
        if (length == 0 || (length != rows && !names.isEmpty())) {
            throw new AdmmException(
                    "Column " + Names.quote(name) + " has " + length + " values, but must have "
                            + (names.isEmpty() ? "at least one." : rows + ", like the others."),
                    null);
        }
        return new Table(
                Stream.concat(names.stream(), Stream.of(name)).toList(),
                Stream.concat(columns.stream(), Stream.of(column)).toList(),
                length);
    }

    SiteData asSite(String agent, ProblemSpec.Fit fit, List<String> notes) {
        return TablesInMemory.site(fit, agent, names, columns, rows, notes);
    }

    NewRows toScore(FittedModel model) {
        return NewRows.inMemory(model, names, columns, rows);
    }
}
