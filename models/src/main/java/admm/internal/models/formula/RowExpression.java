package admm.internal.models.formula;

/** An expression that has been checked, and that computes a value from each row alone. */
@FunctionalInterface
public interface RowExpression {
    Values evaluate(RowScope scope);
}
