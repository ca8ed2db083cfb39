package admm.internal.models.formula;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.formula.ColumnExpression.Mention;
import admm.internal.models.formula.ColumnExpression.Need;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Gives an expression its meaning. Whatever can be refused without rows is refused here, when the job is read. */
final class ExpressionCompiler {
    private static final Set<String> OTHER_FUNCTIONS = Set.of("I", "pmin", "pmax", "is.na", "ifelse");

    private final List<Mention> mentions = new ArrayList<>();
    private boolean omits;

    private ExpressionCompiler() {}

    static ColumnExpression compile(Syntax given, Need need) {
        Syntax syntax = given.bare();
        ExpressionCompiler compiler = new ExpressionCompiler();
        Categories.Category category = Categories.of(syntax, compiler).orElse(null);
        RowExpression expression = category == null ? compiler.expression(syntax, need) : category.expression();
        if (compiler.mentions.isEmpty()) {
            throw syntax.position()
                    .error("this names no column."
                            + (syntax instanceof Syntax.Quoted
                                    ? " Write a column's name in backticks, not in quotes."
                                    : ""));
        }
        return new ColumnExpression(
                syntax instanceof Syntax.Name name ? name.name() : syntax.text(),
                syntax.position(),
                expression,
                List.copyOf(compiler.mentions),
                syntax instanceof Syntax.Name,
                category == null ? null : category.order(),
                compiler.omits);
    }

    /** Notes that the expression makes some rows missing on purpose. */
    void omits() {
        omits = true;
    }

    /** An expression whose values are matched with some texts. */
    RowExpression labels(Syntax syntax, List<Syntax.Quoted> texts) {
        if (syntax.bare() instanceof Syntax.Name name) {
            return column(
                    name, Need.LABELS, texts.stream().map(Syntax.Quoted::value).toList());
        }
        return expression(syntax, Need.LABELS);
    }

    NumericOperand numbers(Syntax syntax) {
        if (syntax.bare() instanceof Syntax.Quoted quoted) {
            throw quoted.position().error("a number is needed here, and this is a text.");
        }
        return operand(syntax);
    }

    /** An expression that may give numbers or text. */
    NumericOperand operand(Syntax syntax) {
        return new NumericOperand(expression(syntax, Need.VALUES), syntax.text(), syntax.position());
    }

    private RowExpression expression(Syntax given, Need need) {
        Syntax syntax = given.bare();
        if (syntax instanceof Syntax.Name name) {
            return column(name, need, List.of());
        } else if (syntax instanceof Syntax.Numeral numeral) {
            omits |= Double.isNaN(numeral.value());
            return scope -> {
                double[] values = new double[scope.rows()];
                Arrays.fill(values, numeral.value());
                return new Values.Numeric(values, numeral.logical());
            };
        } else if (syntax instanceof Syntax.Quoted quoted) {
            List<String> label = List.of(Constants.texts(quoted).get(0).value());
            return scope -> new Values.Text("", label, new int[scope.rows()]);
        } else if (syntax instanceof Syntax.Prefix prefix) {
            return map(
                    numbers(prefix.operand()),
                    Operators.prefix(prefix.operator()),
                    prefix.operator().equals("!"));
        } else if (syntax instanceof Syntax.Chain chain) {
            return Comparisons.of(chain, this).orElseGet(() -> arithmetic(chain));
        } else if (syntax instanceof Syntax.Call call) {
            return Categories.of(call, this)
                    .map(Categories.Category::expression)
                    .orElseGet(() -> call(call, need));
        }
        throw syntax.position().error("the dot stands for all other columns, and cannot be part of an expression.");
    }

    private RowExpression column(Syntax.Name name, Need need, List<String> texts) {
        mentions.add(new Mention(name.name(), name.position(), need, texts));
        return scope -> scope.column(name.name());
    }

    private RowExpression arithmetic(Syntax.Chain chain) {
        List<NumericOperand> operands = new ArrayList<>(List.of(numbers(chain.first())));
        chain.steps().forEach(step -> operands.add(numbers(step.operand())));
        return fold(
                operands,
                chain.steps().stream().map(Operators::binary).toList(),
                Operators.isLogical(chain.steps().get(0).operator()));
    }

    private RowExpression call(Syntax.Call call, Need need) {
        DoubleUnaryOperator function = Operators.FUNCTIONS.get(call.function());
        return switch (call.function()) {
            case "I" -> expression(CallArguments.of(call, "x").required("x"), need);
            case "log" -> logarithm(CallArguments.of(call, "x", "base"));
            case "pmin" -> extreme(call, Math::min);
            case "pmax" -> extreme(call, Math::max);
            case "is.na" -> isMissing(expression(CallArguments.of(call, "x").required("x"), Need.PRESENCE));
            case "ifelse" -> choice(CallArguments.of(call, "test", "yes", "no"));
            case "scale" -> {
                CallArguments arguments = BasisCalls.ofScale(call);
                Powers powers = BasisCalls.givenScale(arguments, 1).orElseThrow(() -> misplaced(call));
                yield map(numbers(arguments.required("x")), x -> (x - powers.center()) / powers.scale(), false);
            }
            default -> {
                if (function == null) {
                    throw misplaced(call);
                }
                yield map(numbers(CallArguments.of(call, "x").required("x")), function, false);
            }
        };
    }

    private RowExpression logarithm(CallArguments arguments) {
        NumericOperand x = numbers(arguments.required("x"));
        return arguments
                .find("base")
                .map(base -> fold(List.of(x, numbers(base)), List.of(Operators::log), false))
                .orElseGet(() -> map(x, StrictMath::log, false));
    }

    private RowExpression extreme(Syntax.Call call, DoubleBinaryOperator choice) {
        CallArguments arguments = CallArguments.ofList(call, "na.rm");
        DoubleBinaryOperator operator = arguments.flag("na.rm", false)
                ? (a, b) -> Double.isNaN(a) ? b : Double.isNaN(b) ? a : choice.applyAsDouble(a, b)
                : choice;
        List<NumericOperand> operands =
                arguments.list().stream().map(this::numbers).toList();
        return fold(operands, Collections.nCopies(operands.size() - 1, operator), false);
    }

    private static RowExpression isMissing(RowExpression operand) {
        return scope -> {
            Values values = operand.evaluate(scope);
            double[] missing = new double[scope.rows()];
            Arrays.setAll(missing, row -> Operators.truth(values.isMissing(row)));
            return new Values.Numeric(missing, true);
        };
    }

    private RowExpression choice(CallArguments arguments) {
        NumericOperand test = numbers(arguments.required("test"));
        RowExpression ifYes = expression(arguments.required("yes"), Need.VALUES);
        RowExpression ifNo = expression(arguments.required("no"), Need.VALUES);
        return scope -> choose(test.of(scope), ifYes.evaluate(scope), ifNo.evaluate(scope));
    }

    private static Values choose(double[] test, Values yes, Values no) {
        if (yes instanceof Values.Numeric a && no instanceof Values.Numeric b) {
            double[] values = new double[test.length];
            Arrays.setAll(values, i -> Double.isNaN(test[i]) ? Double.NaN : (test[i] != 0 ? a : b).values()[i]);
            return new Values.Numeric(values, a.logical() && b.logical());
        }
        Values.Text a = yes.asText();
        Values.Text b = no.asText();
        List<String> labels = Stream.of(List.of(""), a.labels(), b.labels())
                .flatMap(List::stream)
                .toList();
        int[] codes = new int[test.length];
        Arrays.setAll(
                codes,
                i -> Double.isNaN(test[i])
                        ? 0
                        : 1 + (test[i] != 0 ? a.codes()[i] : a.labels().size() + b.codes()[i]));
        return new Values.Text("", labels, codes);
    }

    private static RowExpression map(NumericOperand operand, DoubleUnaryOperator function, boolean logical) {
        return scope -> new Values.Numeric(
                Arrays.stream(operand.of(scope)).map(function).toArray(), logical);
    }

    private static RowExpression fold(
            List<NumericOperand> operands, List<DoubleBinaryOperator> operators, boolean logical) {
        return scope -> {
            double[] result = operands.get(0).of(scope).clone();
            for (int k = 0; k < operators.size(); k++) {
                DoubleBinaryOperator operator = operators.get(k);
                double[] next = operands.get(k + 1).of(scope);
                Arrays.setAll(result, row -> operator.applyAsDouble(result[row], next[row]));
            }
            return new Values.Numeric(result, logical);
        };
    }

    private static BadInputException misplaced(Syntax.Call call) {
        String name = call.function();
        return call.position()
                .error(
                        switch (name) {
                            case "c" -> "c() lists constants, after %in% or as an argument such as knots.";
                            case "scale" ->
                                "scale() needs the pooled moments, so it must be a term, or a power such as"
                                        + " I(scale(age)^2).\nElsewhere, spell them out, as in scale(age, center = 60, scale = 12).";
                            case "poly", "ns", "bs", "offset", "strata" ->
                                name + "() must be a term to the right of ~, and" + " cannot be part of an expression.";
                            case "cbind", "Surv" -> name + "() can only be the whole left side of a formula.";
                            case "mean", "sd", "median", "quantile", "min", "max" ->
                                name + "() would differ from site to"
                                        + " site. Spell the number out, or use scale(), pmin() or pmax().";
                            default -> unknown(name);
                        });
    }

    private static String unknown(String name) {
        List<String> known = Stream.of(
                        Operators.FUNCTIONS.keySet(),
                        OTHER_FUNCTIONS,
                        Categories.FUNCTIONS,
                        BasisCalls.FUNCTIONS,
                        Set.of("offset", "strata", "cbind", "Surv"))
                .flatMap(Set::stream)
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
        return "there is no function " + Names.quote(name) + "." + Names.suggestion(name, known)
                + "\nThe functions are " + String.join(", ", known) + ".";
    }
}
