package admm.internal.models.formula;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The arguments that a formula must spell out, such as knots, breaks and levels. */
final class Constants {
    /** Far above any list of knots or codes, and it keeps 1:1e9 from filling the memory. */
    private static final int MAX_VALUES = 10_000;

    private Constants() {}

    static double[] numbers(Syntax given) {
        Syntax syntax = given.bare();
        if (syntax instanceof Syntax.Numeral numeral && !Double.isNaN(numeral.value())) {
            return new double[] {numeral.value()};
        }
        double[] values;
        if (syntax instanceof Syntax.Prefix prefix) {
            values = Arrays.stream(numbers(prefix.operand()))
                    .map(Operators.prefix(prefix.operator()))
                    .toArray();
        } else if (syntax instanceof Syntax.Chain chain) {
            values = numbers(chain.first());
            for (Syntax.Step step : chain.steps()) {
                values = step.operator().equals(":") ? range(values, step) : combine(values, step);
            }
        } else if (syntax instanceof Syntax.Call call && call.function().equals("c")) {
            values = items(call)
                    .flatMapToDouble(item -> Arrays.stream(numbers(item)))
                    .limit(MAX_VALUES + 1)
                    .toArray();
        } else if (syntax instanceof Syntax.Call call && Operators.FUNCTIONS.containsKey(call.function())) {
            values = Arrays.stream(numbers(CallArguments.of(call, "x").required("x")))
                    .map(requireNonNull(Operators.FUNCTIONS.get(call.function())))
                    .toArray();
        } else {
            throw syntax.position().error("numbers must be spelt out here, as in 50 or c(50, 70).");
        }
        if (values.length > MAX_VALUES || Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw syntax.position().error("this must give from 1 to " + MAX_VALUES + " numbers, and no NA.");
        }
        return values;
    }

    static double number(Syntax syntax) {
        double[] values = numbers(syntax);
        if (values.length > 1 || !Double.isFinite(values[0])) {
            throw syntax.position().error("this must be one finite number.");
        }
        return values[0];
    }

    static int whole(Syntax syntax, String what, int most) {
        double value = number(syntax);
        if (value < 1 || value > most || value % 1 != 0) {
            throw syntax.position().error(what + " must be a whole number from 1 to " + most + ".");
        }
        return (int) value;
    }

    /** Empty for anything but TRUE, FALSE and their initials. */
    static Optional<Boolean> truth(Syntax syntax) {
        return switch (syntax.bare().text()) {
            case "TRUE", "T" -> Optional.of(true);
            case "FALSE", "F" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    static boolean hasText(Syntax given) {
        Syntax syntax = given.bare();
        return syntax instanceof Syntax.Quoted
                || (syntax instanceof Syntax.Call call
                        && call.function().equals("c")
                        && items(call).anyMatch(Constants::hasText));
    }

    /** Texts, or numbers written as texts, each with its place. */
    static List<Syntax.Quoted> texts(Syntax given) {
        Syntax syntax = given.bare();
        if (syntax instanceof Syntax.Quoted quoted) {
            if (quoted.value().isBlank()) {
                throw quoted.position().error("an empty cell is a missing value. Test for it with is.na().");
            }
            return List.of(quoted);
        }
        if (syntax instanceof Syntax.Name name) {
            throw name.position()
                    .error("values must be spelt out here. If this is a text, write '" + name.name() + "'.");
        }
        if (syntax instanceof Syntax.Call call && call.function().equals("c")) {
            List<Syntax.Quoted> texts = items(call)
                    .flatMap(item -> texts(item).stream())
                    .limit(MAX_VALUES + 1)
                    .toList();
            if (texts.size() > MAX_VALUES) {
                throw call.position().error("this has more than the limit of " + MAX_VALUES + " values.");
            }
            return texts;
        }
        double[] values = numbers(syntax);
        boolean logical = syntax instanceof Syntax.Numeral numeral && numeral.logical();
        return Arrays.stream(values)
                .mapToObj(value -> new Syntax.Quoted(syntax.position(), logical ? syntax.text() : Values.label(value)))
                .toList();
    }

    private static Stream<Syntax> items(Syntax.Call list) {
        return CallArguments.ofList(list).list().stream();
    }

    private static double[] range(double[] start, Syntax.Step step) {
        double from = start[0];
        double to = number(step.operand());
        if (start.length > 1 || !(Math.abs(to - from) < MAX_VALUES)) {
            throw step.position()
                    .error("a range runs from one number to another, in fewer than " + MAX_VALUES + " steps.");
        }
        return IntStream.rangeClosed(0, (int) Math.abs(to - from))
                .mapToDouble(k -> from + Math.copySign(k, to - from))
                .toArray();
    }

    private static double[] combine(double[] left, Syntax.Step step) {
        DoubleBinaryOperator operator = Operators.binary(step);
        double[] right = numbers(step.operand());
        if (left.length != right.length && Math.min(left.length, right.length) > 1) {
            throw step.position().error("the two lists differ in length.");
        }
        return IntStream.range(0, Math.max(left.length, right.length))
                .mapToDouble(k -> operator.applyAsDouble(left[k % left.length], right[k % right.length]))
                .toArray();
    }
}
