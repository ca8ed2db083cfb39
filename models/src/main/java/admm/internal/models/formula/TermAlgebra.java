package admm.internal.models.formula;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out the right side of a formula, with the order of terms that R gives. A term is the set of its variables,
 * which are numbered as they first appear.
 */
final class TermAlgebra {
    /** Products of two terms, in all. It ends (a + b + …)^20 within a moment. */
    private static final int MAX_PRODUCTS = 2_000_000;

    private final List<String> dot;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Syntax> variables = new ArrayList<>();
    private final List<BitSet> terms;
    private boolean intercept = true;
    private boolean removing;
    private @Nullable Position dotPosition;
    private long products;

    /** {@code dot} are the columns for which a dot stands. */
    TermAlgebra(Syntax right, List<String> dot) {
        this.dot = dot;
        terms = expand(right).stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList();
    }

    List<Syntax> variables() {
        return variables;
    }

    /** Single variables first, then pairs, and so on. */
    List<BitSet> terms() {
        return terms;
    }

    boolean intercept() {
        return intercept;
    }

    boolean hasDot() {
        return dotPosition != null;
    }

    private Set<BitSet> expand(Syntax given) {
        Syntax syntax = given.bare();
        Set<BitSet> result = new LinkedHashSet<>();
        if (syntax instanceof Syntax.Numeral numeral && !numeral.logical()) {
            if (numeral.value() != 0 && numeral.value() != 1) {
                throw syntax.position()
                        .error("a number is no term, except 0 and 1 for the intercept. Put arithmetic in I(), as in"
                                + " I(age / 10).");
            }
            intercept = (numeral.value() == 1) != removing;
        } else if (syntax instanceof Syntax.Dot) {
            dotPosition = syntax.position();
            dot.forEach(column -> result.add(single(new Syntax.Name(syntax.position(), column))));
        } else if (syntax instanceof Syntax.Prefix prefix) {
            return apply(result, new Syntax.Step(prefix.position(), prefix.operator(), prefix.operand()));
        } else if (syntax instanceof Syntax.Chain chain) {
            Set<BitSet> left = expand(chain.first());
            for (Syntax.Step step : chain.steps()) {
                left = apply(left, step);
            }
            return left;
        } else {
            result.add(single(syntax));
        }
        return bounded(result, syntax.position());
    }

    private BitSet single(Syntax variable) {
        BitSet term = new BitSet();
        term.set(numbers.computeIfAbsent(variable.text(), unused -> {
            variables.add(variable);
            return variables.size() - 1;
        }));
        return term;
    }

    /** May change {@code left}. */
    private Set<BitSet> apply(Set<BitSet> left, Syntax.Step step) {
        switch (step.operator()) {
            case "+" -> left.addAll(expand(step.operand()));
            case "-" -> {
                removing = !removing;
                left.removeAll(expand(step.operand()));
                removing = !removing;
            }
            case ":" -> {
                return product(left, factor(left, step), step);
            }
            case "*" -> {
                Set<BitSet> right = factor(left, step);
                Set<BitSet> both = product(left, right, step);
                left.addAll(right);
                left.addAll(both);
            }
            case "/" -> left.addAll(product(Set.of(union(left)), factor(left, step), step));
            case "%in%" -> {
                return product(left, Set.of(union(factor(left, step))), step);
            }
            case "^" -> {
                Set<BitSet> power = left;
                for (int k = Constants.whole(step.operand(), "the power of terms", Limits.MAX_DEGREE); k > 1; k--) {
                    power = product(left, power, step);
                }
                if (left.size() == 1 && !hasDot()) {
                    throw step.position()
                            .error("between terms ^ means interactions, and so it would do nothing here. For a power,"
                                    + " write it in I(), as in I(age^2).");
                }
                return power;
            }
            case "|" ->
                throw step.position()
                        .error(
                                "there are no random effects. For a coefficient per site, set model.site-effects = true, and"
                                        + " put a condition in I().");
            default ->
                throw step.position()
                        .error(step.operator() + " does not join terms. Put the expression in I(), as in I(age > 65).");
        }
        return bounded(left, step.position());
    }

    private Set<BitSet> factor(Set<BitSet> left, Syntax.Step step) {
        Set<BitSet> right = expand(step.operand());
        if ((left.isEmpty() || right.isEmpty()) && !hasDot()) {
            throw step.position().error(step.operator() + " needs a term on either side.");
        }
        return right;
    }

    private Set<BitSet> product(Set<BitSet> left, Set<BitSet> right, Syntax.Step step) {
        products += (long) left.size() * right.size();
        if (products > MAX_PRODUCTS) {
            throw tooMany(step.position());
        }
        Set<BitSet> result = new LinkedHashSet<>();
        for (BitSet one : left) {
            right.forEach(other -> result.add(union(List.of(one, other))));
            bounded(result, step.position());
        }
        result.remove(new BitSet());
        return result;
    }

    private static BitSet union(Collection<BitSet> terms) {
        BitSet all = new BitSet();
        terms.forEach(all::or);
        return all;
    }

    private static Set<BitSet> bounded(Set<BitSet> terms, Position position) {
        if (terms.size() > Limits.MAX_FORMULA_COLUMNS) {
            throw tooMany(position);
        }
        return terms;
    }

    private static BadInputException tooMany(Position position) {
        return position.error(
                "this multiplies out to too many terms. The limit is " + Limits.MAX_FORMULA_COLUMNS + ".");
    }
}
