package admm.internal.models.schema;

import admm.internal.models.formula.Values;
import admm.internal.models.formula.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The columns whose sums a term of a formula may give away, as far as a site can tell before the sites agree. Every
 * level counts, since the reference's sums follow from the others'.
 */
final class TermCells {
    private TermCells() {}

    static List<Column> of(List<Variable> term, Function<String, Column> inputs, ModelSpec model) {
        Map<String, Column> columns = new HashMap<>();
        List<Product.Factor> factors = new ArrayList<>();
        for (Variable variable : term) {
            Column column = asLevelsIfFew(inputs.apply(variable.input().name()), variable);
            columns.put(variable.name(), column);
            factors.add(
                    column instanceof Column.Labels text
                            ? new Product.Factor(
                                    variable.name(), new Term(variable.name(), levels(text, model), true), null)
                            : new Product.Factor(
                                    variable.name(), new Term(variable.name(), List.of()), variable.basis()));
        }
        Product product = new Product(factors);
        Product.requireWithinLimit(List.of(product));
        return product.columns(
                Expansion.byName(List.copyOf(columns.keySet()), name -> name).andThen(columns::get));
    }

    /** With the constant, k functions of a number tell k + 1 values of it apart, as if they were levels. */
    private static Column asLevelsIfFew(Column column, Variable variable) {
        int few = variable.width() + 1;
        if (column instanceof Column.Numbers numbers
                && Arrays.stream(numbers.values()).distinct().limit(few + 1L).count() <= few) {
            Values.Text text = new Values.Numeric(numbers.values(), false).asText();
            return new Column.Labels(column.name(), text.labels(), text.codes());
        }
        return column;
    }

    static List<String> levels(Column.Labels column, ModelSpec model) {
        return model.declaredLevels(column.name()).orElseGet(() -> foundLevels(column));
    }

    static List<String> foundLevels(Column.Labels column) {
        SortedMap<String, Long> rowsByLabel = new TreeMap<>();
        PooledLevels.count(column.labels(), column.counts(), rowsByLabel);
        return Levels.merge(rowsByLabel, same -> {});
    }
}
