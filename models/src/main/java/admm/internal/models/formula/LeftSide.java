package admm.internal.models.formula;

import admm.internal.models.formula.ColumnExpression.Need;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The left side of a formula.
 *
 * @param parts the value; or successes and failures; or the start if there is one, the time and the event
 */
public record LeftSide(String name, Position position, Kind kind, List<ColumnExpression> parts) {
    public enum Kind {
        VALUE,
        COUNTS,
        SURVIVAL
    }

    static LeftSide of(Syntax given) {
        Syntax syntax = given.bare();
        if (syntax instanceof Syntax.Call call && call.function().equals("cbind")) {
            if (call.arguments().size() != 2) {
                throw call.position().error("cbind() takes the successes and the failures, as in cbind(k, n - k).");
            }
            List<ColumnExpression> counts = call.arguments().stream()
                    .map(count -> ExpressionCompiler.compile(count.value(), Need.VALUES))
                    .toList();
            return new LeftSide(call.text(), call.position(), Kind.COUNTS, counts);
        }
        if (syntax instanceof Syntax.Call call && call.function().equals("Surv")) {
            return survival(call);
        }
        ColumnExpression value = ExpressionCompiler.compile(syntax, Need.VALUES);
        return new LeftSide(value.name(), value.position(), Kind.VALUE, List.of(value));
    }

    private static LeftSide survival(Syntax.Call call) {
        CallArguments arguments = CallArguments.of(call, "time", "time2", "event");
        List<Syntax> given = new ArrayList<>(List.of(arguments.required("time")));
        arguments.find("time2").ifPresent(given::add);
        arguments.find("event").ifPresent(given::add);
        if (given.size() < 2) {
            throw call.position().error("write Surv(time, event), or Surv(start, stop, event).");
        }
        List<ColumnExpression> parts = IntStream.range(0, given.size())
                .mapToObj(k ->
                        ExpressionCompiler.compile(given.get(k), k == given.size() - 1 ? Need.LABELS : Need.VALUES))
                .toList();
        return new LeftSide(call.text(), call.position(), Kind.SURVIVAL, parts);
    }

    /** Whether it is just a column's name, as model.target would be. */
    public boolean isColumn() {
        return kind == Kind.VALUE && parts.get(0).bare();
    }
}
