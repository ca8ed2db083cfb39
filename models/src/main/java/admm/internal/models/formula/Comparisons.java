package admm.internal.models.formula;

import admm.internal.core.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** ==, &lt; and their kin, and %in%. Two texts are equal if they would be one level of a category. */
final class Comparisons {
    /** The one kind of text whose order by character is its meaning. */
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private Comparisons() {}

    /** Empty if the chain is arithmetic or logic. */
    static Optional<RowExpression> of(Syntax.Chain chain, ExpressionCompiler compiler) {
        Syntax.Step step = chain.steps().get(chain.steps().size() - 1);
        if (step.operator().equals("%in%")) {
            List<Syntax.Step> earlier = chain.steps().subList(0, chain.steps().size() - 1);
            if (earlier.stream().anyMatch(other -> other.operator().equals("%in%"))) {
                throw step.position().error("tests with %in% must be joined with & or |.");
            }
            Syntax left = earlier.isEmpty() ? chain.first() : new Syntax.Chain(chain.first(), earlier);
            return Optional.of(membership(left, step.operand(), compiler));
        }
        if (!FormulaParser.COMPARISONS.contains(step.operator())) {
            return Optional.empty();
        }
        for (Syntax side : List.of(chain.first(), step.operand())) {
            if (side.bare().text().equals("NA")) {
                throw side.position().error("nothing is equal to NA, or unequal. Test for it with is.na().");
            } else if (side.bare() instanceof Syntax.Call call
                    && call.function().equals("c")) {
                throw step.position().error("to compare with several values, write %in%.");
            }
        }
        DoubleBinaryOperator operator = Operators.binary(step);
        if (step.operand().bare() instanceof Syntax.Quoted text) {
            return Optional.of(withText(chain.first(), text, step, operator, compiler));
        } else if (chain.first().bare() instanceof Syntax.Quoted text) {
            return Optional.of(withText(step.operand(), text, step, (a, b) -> operator.applyAsDouble(b, a), compiler));
        }
        NumericOperand left = compiler.operand(chain.first());
        NumericOperand right = compiler.operand(step.operand());
        return Optional.of(scope -> compare(left, right, step, scope));
    }

    /** For each row, the place of its value among some texts: −1 if it is none of them, and NaN if it is missing. */
    static double[] places(Values values, List<Syntax.Quoted> texts, RowScope scope) {
        Values.Text cells = values.asText();
        UnaryOperator<String> key = scope.levelKey(cells.column());
        Map<String, Integer> places = new HashMap<>();
        for (int place = 0; place < texts.size(); place++) {
            places.putIfAbsent(key.apply(texts.get(place).value()), place);
        }
        Set<String> present = cells.labels().stream().map(key).collect(Collectors.toSet());
        texts.stream()
                .filter(text -> !present.contains(key.apply(text.value())))
                .findFirst()
                .ifPresent(text -> scope.unmatched(text.position(), text.value(), cells.labels()));
        return cells.byRow(cells.labels().stream()
                .mapToDouble(label -> label.isEmpty() ? Double.NaN : places.getOrDefault(key.apply(label), -1))
                .toArray());
    }

    /** As in R, a missing value is in no set. */
    private static RowExpression membership(Syntax left, Syntax set, ExpressionCompiler compiler) {
        List<Syntax.Quoted> texts = Constants.texts(set);
        if (Constants.hasText(set)) {
            RowExpression labels = compiler.labels(left, texts);
            return scope -> logical(Arrays.stream(places(labels.evaluate(scope), texts, scope))
                    .map(place -> Operators.truth(place >= 0))
                    .toArray());
        }
        double[] members =
                Arrays.stream(Constants.numbers(set)).map(x -> x + 0.0).sorted().toArray();
        NumericOperand operand = compiler.operand(left);
        return scope ->
                logical(Arrays.stream(codes(operand, operand.expression().evaluate(scope), scope))
                        .map(x -> Operators.truth(Arrays.binarySearch(members, x + 0.0) >= 0))
                        .toArray());
    }

    private static RowExpression withText(
            Syntax other,
            Syntax.Quoted text,
            Syntax.Step step,
            DoubleBinaryOperator operator,
            ExpressionCompiler compiler) {
        List<Syntax.Quoted> texts = Constants.texts(text);
        RowExpression labels = compiler.labels(other, texts);
        if (isEquality(step)) {
            return scope -> logical(Arrays.stream(places(labels.evaluate(scope), texts, scope))
                    .map(place -> operator.applyAsDouble(place, 0))
                    .toArray());
        }
        if (!DATE.matcher(text.value()).matches()) {
            throw text.position()
                    .error("of texts, only dates such as '2024-01-31' have an order. List levels with %in%, and write"
                            + " a number without quotes.");
        }
        double date = Double.parseDouble(text.value().replace("-", ""));
        return scope -> logical(Arrays.stream(dates(labels.evaluate(scope).asText(), other, scope))
                .map(each -> operator.applyAsDouble(each, date))
                .toArray());
    }

    private static double[] dates(Values.Text cells, Syntax syntax, RowScope scope) {
        double[] dates = cells.byRow(cells.labels().stream()
                .mapToDouble(label ->
                        DATE.matcher(label).matches() ? Double.parseDouble(label.replace("-", "")) : Double.NaN)
                .toArray());
        for (int row = 0; row < dates.length; row++) {
            if (Double.isNaN(dates[row]) && !cells.isMissing(row)) {
                throw scope.error(
                        row,
                        Names.quote(syntax.text()) + " is "
                                + Names.quote(cells.labels().get(cells.codes()[row]))
                                + ", which is not a date such as 2024-01-31."
                                + syntax.position().pointer());
            }
        }
        return dates;
    }

    private static Values compare(NumericOperand left, NumericOperand right, Syntax.Step step, RowScope scope) {
        Values first = left.expression().evaluate(scope);
        Values second = right.expression().evaluate(scope);
        double[] a;
        double[] b;
        if (!isEquality(step)) {
            a = left.of(first, scope);
            b = right.of(second, scope);
        } else if (first instanceof Values.Text one && second instanceof Values.Text other) {
            UnaryOperator<String> key = scope.levelKey(one.column());
            Map<String, Integer> ids = new HashMap<>();
            a = ids(one, key, ids);
            b = ids(other, key, ids);
        } else {
            a = codes(left, first, scope);
            b = codes(right, second, scope);
        }
        DoubleBinaryOperator operator = Operators.binary(step);
        double[] result = new double[a.length];
        Arrays.setAll(result, row -> operator.applyAsDouble(a[row], b[row]));
        return logical(result);
    }

    private static double[] ids(Values.Text cells, UnaryOperator<String> key, Map<String, Integer> ids) {
        return cells.byRow(cells.labels().stream()
                .mapToDouble(label ->
                        label.isEmpty() ? Double.NaN : ids.computeIfAbsent(key.apply(label), unused -> ids.size()))
                .toArray());
    }

    /** Among codes such as 1, 2 and 3a, a word equals no number. Words alone are refused, as in sex == 1 for m and f. */
    private static double[] codes(NumericOperand operand, Values values, RowScope scope) {
        if (values instanceof Values.Text cells
                && cells.labels().stream().anyMatch(label -> !Double.isNaN(scope.number(label)))) {
            return cells.byRow(cells.labels().stream()
                    .mapToDouble(label -> label.isEmpty() || !Double.isNaN(scope.number(label))
                            ? scope.number(label)
                            : Double.MAX_VALUE)
                    .toArray());
        }
        return operand.of(values, scope);
    }

    private static boolean isEquality(Syntax.Step step) {
        return step.operator().equals("==") || step.operator().equals("!=");
    }

    private static Values logical(double[] values) {
        return new Values.Numeric(values, true);
    }
}
