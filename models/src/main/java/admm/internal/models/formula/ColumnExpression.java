package admm.internal.models.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression that gives one column.
 *
 * @param name a bare column's own name, or else the text
 * @param mentions the columns that it reads
 * @param order null unless a function such as factor() makes it a category
 * @param omits whether it may make a row missing by design, as cut() does outside its breaks
 */
public record ColumnExpression(
        String name,
        Position position,
        RowExpression expression,
        List<Mention> mentions,
        boolean bare,
        @Nullable LevelOrder order,
        boolean omits) {
    /** How much of a column's cells must be understood, from the least to the most. */
    public enum Need {
        PRESENCE,
        LABELS,
        /** Numbers, if the column holds them. */
        VALUES
    }

    /** {@code texts} are those that the column is compared with, which are values of it even if spelt NA. */
    public record Mention(String column, Position position, Need need, List<String> texts) {}

    /**
     * What a formula says of a category's levels.
     *
     * @param column whose entry in model.levels applies; empty if there is none
     * @param listed all levels in their order; empty to take them from the rows
     * @param reference the level to put first; empty for none
     */
    public record LevelOrder(String column, List<String> listed, String reference) {}

    /** A column that a setting names by itself. */
    public static ColumnExpression ofColumn(String key, String name, Need need) {
        return ExpressionCompiler.compile(new Syntax.Name(new Position(key, name, 0), name), need);
    }

    /** A value for each row, where TRUE, FALSE and labels that spell numbers count as numbers. */
    public double[] numbers(RowScope scope) {
        return new NumericOperand(expression, name, position).of(scope);
    }
}
