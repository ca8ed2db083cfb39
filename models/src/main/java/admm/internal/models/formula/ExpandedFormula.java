package admm.internal.models.formula;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Limits;
import admm.internal.models.formula.ColumnExpression.Need;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A formula's right side, multiplied out.
 *
 * @param dot the columns for which its dot stands
 * @param terms in the order of R's model matrix, each with its variables in the order in which they first appear
 * @param removed the variables that are in no term. As in R, a row that lacks one is dropped all the same.
 */
public record ExpandedFormula(
        List<String> dot,
        List<List<Variable>> terms,
        List<ColumnExpression> offsets,
        List<ColumnExpression> strata,
        List<ColumnExpression> removed) {
    static ExpandedFormula of(TermAlgebra algebra, List<String> dot, LeftSide response) {
        BitSet used = new BitSet();
        algebra.terms().forEach(used::or);
        Map<Integer, Variable> variables = new HashMap<>();
        List<ColumnExpression> offsets = new ArrayList<>();
        List<ColumnExpression> strata = new ArrayList<>();
        List<ColumnExpression> removed = new ArrayList<>();
        for (int v = 0; v < algebra.variables().size(); v++) {
            Syntax syntax = algebra.variables().get(v);
            if (syntax instanceof Syntax.Call call && call.function().equals("offset")) {
                requireAlone(call, v, algebra);
                offsets.add(ExpressionCompiler.compile(
                        CallArguments.of(call, "object").required("object"), Need.VALUES));
            } else if (syntax instanceof Syntax.Call call && call.function().equals("strata")) {
                requireAlone(call, v, algebra);
                CallArguments.ofList(call)
                        .list()
                        .forEach(each -> strata.add(ExpressionCompiler.compile(each, Need.LABELS)));
            } else if (used.get(v)) {
                variables.put(v, Variable.of(syntax));
            } else {
                removed.add(
                        syntax instanceof Syntax.Name
                                ? ExpressionCompiler.compile(syntax, Need.PRESENCE)
                                : Variable.of(syntax).input());
            }
        }
        List<List<Variable>> terms = algebra.terms().stream()
                .filter(term -> variables.containsKey(term.nextSetBit(0)))
                .map(term -> term.stream()
                        .mapToObj(v -> requireNonNull(variables.get(v)))
                        .toList())
                .toList();
        check(terms, response);
        return new ExpandedFormula(dot, terms, List.copyOf(offsets), List.copyOf(strata), List.copyOf(removed));
    }

    private static void requireAlone(Syntax.Call call, int variable, TermAlgebra algebra) {
        List<BitSet> own =
                algebra.terms().stream().filter(term -> term.get(variable)).toList();
        if (own.size() != 1 || own.get(0).cardinality() > 1) {
            throw call.position()
                    .error(call.function() + "() must be added as a term of its own, with +."
                            + (call.function().equals("strata")
                                    ? " For a slope in each stratum, write as in strata(sex) + factor(sex):age."
                                    : " To subtract an offset, write as in offset(-x)."));
        }
    }

    private static void check(List<List<Variable>> terms, LeftSide response) {
        Map<String, Boolean> bareByName = new HashMap<>();
        double total = 0;
        for (List<Variable> term : terms) {
            double width = 1;
            for (Variable variable : term) {
                ColumnExpression input = variable.input();
                if (variable.name().equals(response.name())) {
                    throw input.position().error("the outcome cannot be a term too.");
                } else if (bareByName.computeIfAbsent(input.name(), unused -> input.bare()) != input.bare()) {
                    throw input.position().error("a column is named like an expression of the formula. Rename it.");
                }
                width *= variable.width();
            }
            total += width;
            if (total > Limits.MAX_FORMULA_COLUMNS) {
                throw term.get(term.size() - 1)
                        .input()
                        .position()
                        .error("this gives more than the limit of " + Limits.MAX_FORMULA_COLUMNS + " columns.");
            }
        }
    }

    /** The variables of the terms, each once. */
    public List<Variable> variables() {
        return distinct(terms.stream().flatMap(List::stream), Variable::name);
    }

    /** The columns from which the design is made, each once. */
    public List<ColumnExpression> inputs() {
        return distinct(variables().stream().map(Variable::input), ColumnExpression::name);
    }

    private static <T> List<T> distinct(Stream<T> items, Function<T, String> name) {
        Set<String> seen = new HashSet<>();
        return items.filter(item -> seen.add(name.apply(item))).toList();
    }
}
