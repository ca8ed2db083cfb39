package admm.internal.models.formula;

import admm.internal.core.Limits;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the calls that turn a number into a {@link Basis}. */
final class BasisCalls {
    static final Set<String> FUNCTIONS = Set.of("scale", "poly", "ns", "bs");

    private BasisCalls() {}

    /** Empty for any other syntax. */
    static Optional<Variable> of(Syntax syntax) {
        if (!(syntax instanceof Syntax.Call call)) {
            return Optional.empty();
        }
        return switch (call.function()) {
            case "scale" -> Optional.of(scale(call, ofScale(call), 1));
            case "I" -> powerOfScale(call);
            case "poly" -> Optional.of(poly(CallArguments.of(call, "x", "degree", "raw")));
            case "ns" -> {
                CallArguments ns = CallArguments.of(call, "x", "df", "knots", "intercept", "Boundary.knots");
                yield Optional.of(variable(call, ns, new NaturalSplines(knots(ns), ns.flag("intercept", false)), null));
            }
            case "bs" -> {
                CallArguments bs = CallArguments.of(call, "x", "df", "knots", "degree", "intercept", "Boundary.knots");
                yield Optional.of(
                        variable(call, bs, new BSplines(knots(bs), degree(bs, 3), bs.flag("intercept", false)), null));
            }
            default -> Optional.empty();
        };
    }

    static CallArguments ofScale(Syntax.Call call) {
        return CallArguments.of(call, "x", "center", "scale");
    }

    /** Empty if a call of scale() needs the pooled moments. */
    static Optional<Powers> givenScale(CallArguments arguments, int power) {
        OptionalDouble center = given(arguments, "center", 0);
        OptionalDouble scale = given(arguments, "scale", 1);
        if (scale.orElse(1) == 0) {
            throw arguments.required("scale").position().error("the scale cannot be 0.");
        }
        return center.isPresent() && scale.isPresent()
                ? Optional.of(new Powers(center.getAsDouble(), scale.getAsDouble(), power, power))
                : Optional.empty();
    }

    /** Empty for TRUE. */
    private static OptionalDouble given(CallArguments arguments, String parameter, double ifFalse) {
        return arguments
                .find(parameter)
                .map(value -> Constants.truth(value)
                        .map(pooled -> pooled ? OptionalDouble.empty() : OptionalDouble.of(ifFalse))
                        .orElseGet(() -> OptionalDouble.of(Constants.number(value))))
                .orElse(OptionalDouble.empty());
    }

    private static Variable scale(Syntax.Call whole, CallArguments arguments, int power) {
        Powers known = givenScale(arguments, power).orElse(null);
        PooledBasis pooled =
                new PooledBasis.Standardized(given(arguments, "center", 0), given(arguments, "scale", 1), power);
        return variable(whole, arguments, known, known == null ? pooled : null);
    }

    private static Optional<Variable> powerOfScale(Syntax.Call call) {
        if (CallArguments.of(call, "x").required("x").bare() instanceof Syntax.Chain chain
                && chain.steps().get(0).operator().equals("^")
                && chain.first().bare() instanceof Syntax.Call inner
                && inner.function().equals("scale")
                && givenScale(ofScale(inner), 1).isEmpty()) {
            int power = Constants.whole(chain.steps().get(0).operand(), "the power of scale()", Limits.MAX_DEGREE);
            return Optional.of(scale(call, ofScale(inner), power));
        }
        return Optional.empty();
    }

    private static Variable poly(CallArguments arguments) {
        int degree = degree(arguments, 1);
        if (arguments.call().arguments().stream()
                        .filter(each -> each.name().isEmpty())
                        .count()
                > 2) {
            throw arguments
                    .required("raw")
                    .position()
                    .error("poly() takes one column and a degree. Name any other argument.");
        }
        return arguments.flag("raw", false)
                ? variable(arguments.call(), arguments, new Powers(0, 1, 1, degree), null)
                : variable(arguments.call(), arguments, null, new PooledBasis.Orthogonal(degree));
    }

    private static int degree(CallArguments arguments, int usual) {
        return arguments
                .find("degree")
                .map(given -> Constants.whole(given, "the degree", Limits.MAX_DEGREE))
                .orElse(usual);
    }

    private static double[] knots(CallArguments arguments) {
        Syntax boundary = arguments.find("Boundary.knots").orElse(null);
        if (boundary == null || arguments.find("df").isPresent()) {
            throw arguments
                    .find("df")
                    .orElse(arguments.call())
                    .position()
                    .error("a spline needs its knots spelt out, and no df, since a pooled quantile or extreme is some"
                            + " patient's value.\nWrite it as in "
                            + arguments.call().function()
                            + "(age, knots = c(50, 70), Boundary.knots = c(18, 95)).");
        }
        double[] ends = Arrays.stream(Constants.numbers(boundary)).sorted().toArray();
        if (ends.length != 2 || ends[0] == ends[1] || !Vectors.isFinite(ends)) {
            throw boundary.position().error("Boundary.knots must be two different finite numbers.");
        }
        double[] inner = arguments.find("knots").map(Constants::numbers).orElse(new double[0]);
        if (Arrays.stream(inner)
                        .filter(knot -> knot > ends[0] && knot < ends[1])
                        .distinct()
                        .count()
                < inner.length) {
            throw arguments
                    .required("knots")
                    .position()
                    .error("the knots must differ, and lie between Boundary.knots.");
        }
        return Stream.of(ends, inner).flatMapToDouble(Arrays::stream).sorted().toArray();
    }

    private static Variable variable(
            Syntax.Call whole, CallArguments arguments, @Nullable Basis basis, @Nullable PooledBasis pooled) {
        ColumnExpression input = ExpressionCompiler.compile(arguments.required("x"), ColumnExpression.Need.VALUES);
        if (input.order() != null) {
            throw input.position().error(arguments.call().function() + "() needs numbers, and this is a category.");
        }
        return new Variable(whole.text(), input, basis, pooled);
    }
}
