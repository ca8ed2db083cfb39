package admm.internal.models.formula;

import org.jspecify.annotations.Nullable;

/**
 * A factor of a formula's terms, such as age, log(crp) or poly(age, 3).
 *
 * @param input the column that it is, or to which its basis is applied
 * @param basis one that the formula spells out; at most one of this and {@code pooledBasis} is not null
 */
public record Variable(
        String name,
        ColumnExpression input,
        @Nullable Basis basis,
        @Nullable PooledBasis pooledBasis) {
    static Variable of(Syntax syntax) {
        return BasisCalls.of(syntax).orElseGet(() -> {
            ColumnExpression input = ExpressionCompiler.compile(syntax, ColumnExpression.Need.VALUES);
            return new Variable(input.name(), input, null, null);
        });
    }

    public boolean hasBasis() {
        return basis != null || pooledBasis != null;
    }

    /** The columns that it gives, if it is no category. */
    public int width() {
        return basis != null ? basis.width() : pooledBasis != null ? pooledBasis.width() : 1;
    }
}
