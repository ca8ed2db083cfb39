package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.formula.Basis;
import admm.internal.models.formula.ExpandedFormula;
import admm.internal.models.formula.Formula;
import admm.internal.models.formula.PooledBasis;
import admm.internal.models.formula.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the columns that a site computes for a formula, its inputs, become R's model matrix. It holds all that the sites
 * had to agree on for that, and so it makes the same columns of any rows.
 *
 * @param dot the columns for which the formula's dot stands
 * @param categorical the columns that the job calls so, which are read as labels in any expression
 * @param hasConstant whether an intercept or site effects span the constant; if not, the first category has all levels
 * @param inputs with their levels
 */
public record Expansion(
        String formula,
        List<String> dot,
        List<String> categorical,
        boolean hasConstant,
        List<Term> inputs,
        List<InputMoments> moments) {
    public ExpandedFormula expanded() {
        return Formula.parse(formula).expand(dot);
    }

    /** A category has a reference level in a term only if the rest of that term lies within an earlier one. */
    List<Product> products() {
        Function<String, Term> input = byName(inputs, Term::name);
        List<Set<String>> earlier = new ArrayList<>(List.of(Set.of()));
        List<Product> products = new ArrayList<>();
        boolean spansConstant = hasConstant;
        for (List<Variable> term : expanded().terms()) {
            Set<String> names = term.stream().map(Variable::name).collect(Collectors.toSet());
            List<Product.Factor> factors = new ArrayList<>();
            for (Variable variable : term) {
                Term own = input.apply(variable.input().name());
                Set<String> rest = new HashSet<>(names);
                rest.remove(variable.name());
                boolean allLevels = own.categorical()
                        && (!spansConstant || earlier.stream().noneMatch(other -> other.containsAll(rest)));
                spansConstant |= own.categorical();
                factors.add(new Product.Factor(
                        variable.name(), new Term(own.name(), own.levels(), allLevels), basis(variable)));
            }
            earlier.add(names);
            products.add(new Product(List.copyOf(factors)));
        }
        Product.requireWithinLimit(products);
        return products;
    }

    private @Nullable Basis basis(Variable variable) {
        PooledBasis pooled = variable.pooledBasis();
        if (pooled == null) {
            return variable.basis();
        }
        InputMoments own =
                byName(moments, InputMoments::input).apply(variable.input().name());
        if (own.recurrence().degree() < pooled.degree() || own.recurrence().betas().length < pooled.degree()) {
            throw new BadInputException("The moments of " + Names.quote(variable.name()) + " are incomplete.");
        }
        return pooled.given(own.recurrence(), own.rows())
                .orElseThrow(() -> variable.input()
                        .position()
                        .error(variable.name() + " needs at least " + (pooled.degree() + 1)
                                + " different values in the usable rows of all agents."));
    }

    /** A plain term stays as it is, and any other gives a term of numbers for each of its columns. */
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (Product product : products()) {
            if (product.isPlain()) {
                terms.add(product.factors().get(0).input());
            } else {
                product.names().forEach(name -> terms.add(new Term(name, List.of())));
            }
        }
        return terms;
    }

    /** The coefficients of each term that is not plain, by the term's name. */
    Map<String, List<String>> coefficientsByTerm() {
        return products().stream()
                .filter(product -> !product.isPlain())
                .collect(Collectors.toMap(Product::name, Product::names, (first, same) -> first));
    }

    /** From a column for each input, in any order, one for each of the {@link #terms}. */
    public List<Column> apply(List<Column> columns) {
        Function<String, Column> input = byName(columns, Column::name);
        List<Product> products = products();
        double filled = products.stream()
                .filter(product -> !product.isPlain())
                .mapToDouble(product -> product.filledWidth(input))
                .sum();
        requireRoom(filled, columns.isEmpty() ? 0 : columns.get(0).rows());
        List<Column> made = new ArrayList<>();
        for (Product product : products) {
            made.addAll(product.isPlain() ? List.of(input.apply(product.name())) : product.columns(input));
        }
        return made;
    }

    /** For rows whose levels may be new. The model tells of those in a plain term, and {@code notes} hears of the others. */
    public List<Column> applyToNew(List<Column> columns, Consumer<String> notes) {
        Set<String> plain = terms().stream().map(Term::name).collect(Collectors.toSet());
        Function<String, Column> input = byName(columns, Column::name);
        for (Term term : inputs) {
            if (!plain.contains(term.name()) && input.apply(term.name()) instanceof Column.Labels text) {
                Names known = Levels.index(term.levels());
                List<String> unseen = text.labels().stream()
                        .filter(label -> !label.isEmpty() && known.find(label) < 0)
                        .map(Names::quote)
                        .toList();
                if (!unseen.isEmpty()) {
                    notes.accept("Column " + Names.quote(term.name())
                            + " has levels that were never seen in training, and their rows get no prediction: "
                            + Names.list(unseen) + ".");
                }
            }
        }
        return apply(columns);
    }

    private static void requireRoom(double columns, int rows) {
        long bytes = (long) (columns * rows * Double.BYTES);
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException("The terms of " + Formula.KEY + " need " + (bytes >> 20) + " MiB for " + rows
                    + " rows, and Java may use " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB.\nRaise -Xmx in JAVA_OPTS, or use fewer interactions.");
        }
    }

    static <T> Function<String, T> byName(List<T> items, Function<T, String> name) {
        Names names = Names.ofColumns(items.stream().map(name).toList());
        return wanted -> {
            int place = names.find(wanted);
            if (place < 0) {
                throw new BadInputException("Nothing is known of " + Names.quote(wanted) + " in " + Formula.KEY + ".");
            }
            return items.get(place);
        };
    }
}
