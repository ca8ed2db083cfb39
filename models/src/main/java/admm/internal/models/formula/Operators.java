package admm.internal.models.formula;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** R's arithmetic and logic on single numbers, with NaN for NA. StrictMath gives every site the same bits. */
final class Operators {
    static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "log", StrictMath::log,
            "log2", x -> log(x, 2),
            "log10", StrictMath::log10,
            "log1p", StrictMath::log1p,
            "exp", StrictMath::exp,
            "sqrt", Math::sqrt,
            "abs", Math::abs);

    private Operators() {}

    static boolean isLogical(String operator) {
        return Set.of("&", "|", "!").contains(operator) || FormulaParser.COMPARISONS.contains(operator);
    }

    static DoubleUnaryOperator prefix(String operator) {
        return switch (operator) {
            case "-" -> x -> -x;
            case "!" -> x -> Double.isNaN(x) ? x : truth(x == 0);
            default -> x -> x;
        };
    }

    static DoubleBinaryOperator binary(Syntax.Step step) {
        return switch (step.operator()) {
            case "+" -> (a, b) -> a + b;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "^" -> (a, b) -> b == 2 ? a * a : a == 1 ? 1 : StrictMath.pow(a, b);
            case "%%" -> Operators::modulo;
            case "%/%" -> (a, b) -> b == 0 ? a / b : Math.rint((a - modulo(a, b)) / b);
            case "&" -> (a, b) -> a == 0 || b == 0 ? 0 : known(a, b, true);
            case "|" -> (a, b) -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : known(a, b, false);
            case "==" -> (a, b) -> known(a, b, a == b);
            case "!=" -> (a, b) -> known(a, b, a != b);
            case "<" -> (a, b) -> known(a, b, a < b);
            case "<=" -> (a, b) -> known(a, b, a <= b);
            case ">" -> (a, b) -> known(a, b, a > b);
            case ">=" -> (a, b) -> known(a, b, a >= b);
            default ->
                throw step.position()
                        .error(step.operator() + " cannot be used here."
                                + (step.operator().equals(":") ? " To multiply two numbers, write *." : ""));
        };
    }

    /** Exact at the powers of 2 and of 10, where a comparison would show a rounding. */
    static double log(double x, double base) {
        if (base == 2 && x == Math.scalb(1.0, Math.getExponent(x))) {
            return Math.getExponent(x);
        }
        return base == 10 ? StrictMath.log10(x) : StrictMath.log(x) / StrictMath.log(base);
    }

    static double truth(boolean holds) {
        return holds ? 1 : 0;
    }

    /** Has the sign of the divisor. */
    private static double modulo(double a, double b) {
        double rest = a % b;
        return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    }

    private static double known(double a, double b, boolean holds) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : truth(holds);
    }
}
