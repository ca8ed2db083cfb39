package admm.internal.models.formula;

import admm.internal.models.formula.ColumnExpression.LevelOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions that make a category. */
final class Categories {
    static final Set<String> FUNCTIONS = Set.of("factor", "as.factor", "relevel", "cut");

    record Category(RowExpression expression, LevelOrder order) {}

    private Categories() {}

    /** Empty for any other syntax. */
    static Optional<Category> of(Syntax syntax, ExpressionCompiler compiler) {
        if (!(syntax.bare() instanceof Syntax.Call call) || !FUNCTIONS.contains(call.function())) {
            return Optional.empty();
        }
        return Optional.of(
                switch (call.function()) {
                    case "cut" ->
                        cut(CallArguments.of(call, "x", "breaks", "labels", "include.lowest", "right"), compiler);
                    case "relevel" -> relevel(CallArguments.of(call, "x", "ref"), compiler);
                    default -> factor(CallArguments.of(call, "x", "levels", "labels"), compiler);
                });
    }

    private static Category found(Syntax x, ExpressionCompiler compiler) {
        return of(x, compiler).orElseGet(() -> {
            RowExpression labels = compiler.labels(x, List.of());
            return new Category(
                    scope -> labels.evaluate(scope).asText(),
                    new LevelOrder(x.bare() instanceof Syntax.Name name ? name.name() : "", List.of(), ""));
        });
    }

    private static Category factor(CallArguments arguments, ExpressionCompiler compiler) {
        Syntax x = arguments.required("x");
        Syntax given = arguments.find("levels").orElse(null);
        if (given == null) {
            arguments.find("labels").ifPresent(labels -> {
                throw labels.position().error("labels need their levels spelt out, as in levels = c(1, 2).");
            });
            return found(x, compiler);
        }
        List<Syntax.Quoted> levels = Constants.texts(given);
        List<String> usual = levels.stream().map(Syntax.Quoted::value).toList();
        if (Set.copyOf(usual).size() < usual.size()) {
            throw given.position().error("a level is listed twice.");
        }
        RowExpression cells = compiler.labels(x, levels);
        return listed(scope -> Comparisons.places(cells.evaluate(scope), levels, scope), usual, arguments, compiler);
    }

    private static Category relevel(CallArguments arguments, ExpressionCompiler compiler) {
        Syntax reference = arguments.required("ref");
        if (!(reference.bare() instanceof Syntax.Quoted)) {
            throw reference.position().error("ref must be a level in quotes, as in ref = 'placebo' or ref = '2'.");
        }
        Category inner = found(arguments.required("x"), compiler);
        if (!inner.order().reference().isEmpty()) {
            throw reference.position().error("the category has a reference already.");
        }
        return new Category(
                inner.expression(),
                new LevelOrder(
                        inner.order().column(),
                        inner.order().listed(),
                        Constants.texts(reference).get(0).value()));
    }

    private static Category cut(CallArguments arguments, ExpressionCompiler compiler) {
        NumericOperand x = compiler.numbers(arguments.required("x"));
        Syntax given = arguments.required("breaks");
        double[] breaks = Arrays.stream(Constants.numbers(given))
                .map(each -> each + 0.0)
                .sorted()
                .toArray();
        if (breaks.length < 2 || Arrays.stream(breaks).distinct().count() < breaks.length) {
            throw given.position()
                    .error(
                            "cut() needs two or more different breaks spelt out, as in c(0, 40, 65, Inf). Breaks from the"
                                    + " pooled rows would be some patients' values.");
        }
        boolean right = arguments.flag("right", true);
        boolean closed = arguments.flag("include.lowest", false);
        int last = breaks.length - 2;
        List<String> intervals = IntStream.rangeClosed(0, last)
                .mapToObj(k -> (!right || (closed && k == 0) ? "[" : "(") + Values.label(breaks[k]) + ","
                        + Values.label(breaks[k + 1]) + (right || (closed && k == last) ? "]" : ")"))
                .toList();
        return listed(
                scope -> Arrays.stream(x.of(scope))
                        .map(value -> {
                            int at = Arrays.binarySearch(breaks, value + 0.0);
                            int interval = at < 0 ? -at - 2 : right ? at - 1 : at;
                            return at >= 0 && closed
                                    ? Math.max(0, Math.min(last, interval))
                                    : interval > last ? -1 : interval;
                        })
                        .toArray(),
                intervals,
                arguments,
                compiler);
    }

    /** As in R, a row with no place among the levels is missing, and levels with one label are joined. */
    private static Category listed(
            Function<RowScope, double[]> places,
            List<String> usual,
            CallArguments arguments,
            ExpressionCompiler compiler) {
        List<String> names = arguments
                .find("labels")
                .map(given -> labels(given, usual.size()))
                .orElse(usual);
        List<String> labels = Stream.concat(Stream.of(""), names.stream()).toList();
        compiler.omits();
        return new Category(
                scope -> new Values.Text(
                        "",
                        labels,
                        Arrays.stream(places.apply(scope))
                                .mapToInt(place -> place >= 0 ? (int) place + 1 : 0)
                                .toArray()),
                new LevelOrder("", names.stream().distinct().toList(), ""));
    }

    private static List<String> labels(Syntax given, int levels) {
        List<Syntax.Quoted> texts = Constants.texts(given);
        if (texts.size() != levels || Constants.truth(given).isPresent()) {
            throw given.position().error("there must be one label for each of the " + levels + " levels.");
        }
        return texts.stream().map(Syntax.Quoted::value).toList();
    }
}
