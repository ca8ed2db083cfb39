package admm.internal.models.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a model uses, besides that they must have a value for all its columns.
 *
 * @param subset a condition; null for all rows
 * @param completeOn further columns in which a row must have a value
 */
public record RowFilter(@Nullable ColumnExpression subset, List<String> completeOn) {
    public static final String SUBSET = "model.subset";
    public static final String COMPLETE_ON = "model.complete-on";
    public static final RowFilter NONE = new RowFilter(null, List.of());

    public boolean isNone() {
        return subset == null && completeOn.isEmpty();
    }

    public static ColumnExpression parseSubset(String text) {
        return ExpressionCompiler.compile(FormulaParser.expression(SUBSET, text), ColumnExpression.Need.VALUES);
    }
}
