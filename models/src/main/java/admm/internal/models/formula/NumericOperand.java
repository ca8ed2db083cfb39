package admm.internal.models.formula;

import admm.internal.core.Names;
import java.util.Set;

/** An expression in a place that needs numbers. */
record NumericOperand(RowExpression expression, String text, Position position) {
    private static final Set<String> TRUE = Set.of("TRUE", "True", "true", "T");
    private static final Set<String> FALSE = Set.of("FALSE", "False", "false", "F");

    /** The number that a label spells, with the truth values that R reads from a file; otherwise NaN. */
    static double valueOf(String label, RowScope scope) {
        return TRUE.contains(label) ? 1 : FALSE.contains(label) ? 0 : scope.number(label);
    }

    double[] of(RowScope scope) {
        return of(expression.evaluate(scope), scope);
    }

    double[] of(Values values, RowScope scope) {
        if (values instanceof Values.Numeric numeric) {
            return numeric.values();
        }
        Values.Text cells = values.asText();
        double[] numbers = cells.byRow(cells.labels().stream()
                .mapToDouble(label -> valueOf(label, scope))
                .toArray());
        for (int row = 0; row < numbers.length; row++) {
            if (Double.isNaN(numbers[row]) && !cells.isMissing(row)) {
                String label = Names.quote(cells.labels().get(cells.codes()[row]));
                throw scope.error(
                        row,
                        Names.quote(text) + " is " + label + ", but " + position.key() + " needs a number here."
                                + " To test for a text, compare with it, as in " + text + " == " + label
                                + ". If it stands for a missing value, list it in data.missing."
                                + position.pointer());
            }
        }
        return numbers;
    }
}
