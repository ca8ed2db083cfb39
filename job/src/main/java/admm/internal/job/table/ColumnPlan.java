package admm.internal.job.table;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.table.ColumnRequest.Kind;
import admm.internal.job.table.ColumnRequest.Want;
import admm.internal.models.family.Family;
import admm.internal.models.formula.ColumnExpression;
import admm.internal.models.formula.ColumnExpression.Mention;
import admm.internal.models.formula.ColumnExpression.Need;
import admm.internal.models.formula.ExpandedFormula;
import admm.internal.models.formula.Formula;
import admm.internal.models.formula.LeftSide;
import admm.internal.models.formula.RowFilter;
import admm.internal.models.formula.Variable;
import admm.internal.models.schema.Expansion;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a model with a formula or a filter, each as an expression of a table's own columns.
 *
 * @param header the names in the table; empty while they are still to be found
 * @param dot the columns that a formula's dot stands for, or that are features for want of model.features
 * @param response null without a formula, and for new rows that lack its columns
 * @param categorical the columns that the job calls so
 * @param levels as in {@link ColumnRequest}
 */
public record ColumnPlan(
        List<String> header,
        List<Role> roles,
        List<String> dot,
        @Nullable LeftSide response,
        List<String> categorical,
        List<Term> levels) {
    /** An expression, with the key under which the model uses it and what it must give. */
    record Role(String key, ColumnExpression expression, Kind kind) {
        static Role of(Want want) {
            Need need = want.kind() == Kind.LABELS ? Need.LABELS : Need.VALUES;
            return new Role(want.key(), ColumnExpression.ofColumn(want.key(), want.name(), need), want.kind());
        }
    }

    /** The key of a column in which a row must have a value, and that has no other use. */
    static final String PRESENT = RowFilter.COMPLETE_ON;

    /** {@code keys} is what the model's other keys ask for. */
    static ColumnPlan ofFit(ModelSpec model, ColumnRequest keys, List<String> header) {
        List<Role> roles = ofKeys(keys, header);
        Names categorical = Names.ofColumns(keys.categorical());
        Function<String, Kind> kind = name -> categorical.find(name) < 0 ? Kind.EITHER : Kind.LABELS;
        Formula formula = model.formula();
        List<String> dot =
                (formula == null ? keys.others() : formula.hasDot()) ? dot(header, roles, formula) : List.of();
        if (formula == null) {
            dot.forEach(name -> roles.add(Role.of(new Want(name, ColumnRequest.FEATURES, kind.apply(name), true))));
        } else {
            ExpandedFormula expanded = formula.expand(dot);
            roles.addAll(Responses.roles(formula.response(), expanded, model.family()));
            addTerms(expanded, input -> input.bare() ? kind.apply(input.name()) : Kind.EITHER, roles);
            expanded.removed().forEach(variable -> roles.add(new Role(PRESENT, variable, Kind.EITHER)));
        }
        ColumnExpression subset = model.filter().subset();
        if (subset != null) {
            roles.add(new Role(RowFilter.SUBSET, subset, Kind.EITHER));
        }
        for (String name : model.filter().completeOn()) {
            roles.add(new Role(PRESENT, ColumnExpression.ofColumn(PRESENT, name, Need.PRESENCE), Kind.EITHER));
        }
        return new ColumnPlan(
                header, roles, dot, formula == null ? null : formula.response(), keys.categorical(), keys.levels());
    }

    /** For rows to be scored, which need no outcome. */
    public static ColumnPlan ofScoring(Expansion expansion, Family family, ColumnRequest keys, List<String> header) {
        Names present = Names.ofColumns(header);
        List<Role> roles = ofKeys(keys, header);
        Formula formula = Formula.parse(expansion.formula());
        ExpandedFormula expanded = formula.expand(expansion.dot());
        Set<String> categories = expansion.inputs().stream()
                .filter(Term::categorical)
                .map(Term::name)
                .collect(Collectors.toSet());
        addTerms(expanded, input -> categories.contains(input.name()) ? Kind.LABELS : Kind.NUMBERS, roles);
        List<Role> outcome = Responses.roles(formula.response(), expanded, family);
        boolean measurable = mentions(outcome).allMatch(mention -> present.find(mention.column()) >= 0);
        roles.addAll(measurable ? outcome : List.of());
        List<Term> levels = new ArrayList<>(keys.levels());
        for (Term input : expansion.inputs()) {
            String column = formula.levelOrder(input.name())
                    .map(ColumnExpression.LevelOrder::column)
                    .orElse(input.name());
            levels.add(new Term(column.isEmpty() ? input.name() : column, input.levels()));
        }
        return new ColumnPlan(
                header,
                roles,
                expansion.dot(),
                measurable ? formula.response() : null,
                expansion.categorical(),
                levels);
    }

    private static List<Role> ofKeys(ColumnRequest keys, List<String> header) {
        Names present = Names.ofColumns(header);
        return keys.wants().stream()
                .filter(want -> want.required() || present.find(want.name()) >= 0)
                .map(Role::of)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static void addTerms(ExpandedFormula formula, Function<ColumnExpression, Kind> kind, List<Role> roles) {
        Set<String> ofBases = formula.variables().stream()
                .filter(Variable::hasBasis)
                .map(variable -> variable.input().name())
                .collect(Collectors.toSet());
        for (ColumnExpression input : formula.inputs()) {
            boolean hasBasis = ofBases.contains(input.name());
            if (hasBasis && kind.apply(input) == Kind.LABELS) {
                throw input.position().error("numbers are needed here, but the job calls this column categorical.");
            }
            roles.add(new Role(ColumnRequest.FEATURES, input, hasBasis ? Kind.NUMBERS : kind.apply(input)));
        }
        formula.offsets().forEach(offset -> roles.add(new Role(ColumnRequest.OFFSET, offset, Kind.NUMBERS)));
    }

    /** Every named column that neither a key nor the outcome uses, spelt as the formula spells it. */
    private static List<String> dot(List<String> header, List<Role> keyed, @Nullable Formula formula) {
        Names places = Names.ofColumns(header);
        Stream<Mention> ofOutcome = formula == null
                ? Stream.of()
                : formula.response().parts().stream().flatMap(part -> part.mentions().stream());
        Set<Integer> taken = Stream.concat(mentions(keyed), ofOutcome)
                .map(mention -> places.find(mention.column()))
                .collect(Collectors.toSet());
        Map<Integer, String> spelt = new HashMap<>();
        if (formula != null) {
            formula.mentions().forEach(mention -> spelt.putIfAbsent(places.find(mention.column()), mention.column()));
        }
        return IntStream.range(0, header.size())
                .filter(c -> !taken.contains(c) && !TableReader.isUnnamed(header.get(c)))
                .mapToObj(c -> spelt.getOrDefault(c, header.get(c)))
                .toList();
    }

    private static Stream<Mention> mentions(List<Role> roles) {
        return roles.stream().flatMap(role -> role.expression().mentions().stream());
    }

    /** Whether the column of data.split-by has another use too. */
    boolean usesSplitColumn() {
        return keysOfSplitColumn().count() > 1;
    }

    /** Without data.split-by, only another key would keep that column from the dot. */
    boolean dotWouldTakeSplitColumn() {
        return !dot.isEmpty() && keysOfSplitColumn().noneMatch(ColumnRequest.CLUSTER_BY::equals);
    }

    private Stream<String> keysOfSplitColumn() {
        Names places = Names.ofColumns(header);
        return roles.stream()
                .filter(role -> role.key().equals(ColumnRequest.SPLIT_BY))
                .flatMap(split -> roles.stream()
                        .filter(role -> role.expression().mentions().stream()
                                .anyMatch(each -> places.find(each.column())
                                        == places.find(split.expression().name()))))
                .map(Role::key);
    }

    /** Asks for each of the table's columns once, in the table's order, as the kind that serves all its roles. */
    public ColumnRequest request() {
        Names places = Names.ofColumns(header);
        Names declared = Names.ofColumns(categorical);
        Map<String, Want> wants = new LinkedHashMap<>();
        Map<String, Need> needs = new HashMap<>();
        List<Term> known = new ArrayList<>(levels);
        for (Role role : roles) {
            for (Mention mention : role.expression().mentions()) {
                int place = places.find(mention.column());
                String column = place < 0 ? mention.column() : header.get(place);
                boolean asItIs = role.expression().bare() && !role.key().equals(Responses.EVENT);
                Kind kind = declared.find(mention.column()) >= 0 ? Kind.LABELS : asItIs ? role.kind() : Kind.EITHER;
                boolean keepsKey = asItIs && role.key().equals(ColumnRequest.TARGET) && place >= 0;
                String key = keepsKey ? role.key() : mention.position().key();
                wants.merge(column, new Want(mention.column(), key, kind, true), ColumnPlan::both);
                needs.merge(column, mention.need(), (one, other) -> one == Need.VALUES ? one : other);
                known.add(new Term(mention.column(), mention.texts()));
            }
        }
        wants.replaceAll((column, want) -> want.kind() == Kind.EITHER && needs.get(column) != Need.VALUES
                ? new Want(want.name(), want.key(), Kind.LABELS, true)
                : want);
        return new ColumnRequest(
                wants.values().stream()
                        .sorted(Comparator.comparingInt(want -> places.find(want.name())))
                        .toList(),
                false,
                List.of(),
                known);
    }

    /** Numbers can be had from labels, but not the reverse: 01 and 1 may be two codes. */
    private static Want both(Want first, Want second) {
        Kind kind = first.kind() == Kind.EITHER || second.kind() == Kind.LABELS ? second.kind() : first.kind();
        String key = second.key().equals(ColumnRequest.SPLIT_BY) ? second.key() : first.key();
        return new Want(first.name(), key, kind, true);
    }

    /** If no name at all is there, the header is in doubt, and the reader has better advice. */
    public void requireColumns(String table) {
        Names places = Names.ofColumns(header);
        if (mentions(roles).noneMatch(mention -> places.find(mention.column()) >= 0)) {
            return;
        }
        for (String name : dot.isEmpty() ? List.<String>of() : categorical) {
            // A misspelt name would leave a column of codes to be fitted as numbers.
            if (places.find(name) < 0) {
                throw new BadInputException(table + " has no column " + Names.quote(name)
                        + ", which model.categorical or model.levels names." + Names.suggestion(name, header));
            }
        }
        for (Mention mention : mentions(roles).toList()) {
            boolean inText = Set.of(Formula.KEY, RowFilter.SUBSET)
                    .contains(mention.position().key());
            if (inText && places.find(mention.column()) < 0) {
                throw mention.position()
                        .error(table + " has no column " + Names.quote(mention.column()) + "."
                                + Names.suggestion(mention.column(), header) + "\nIts columns are "
                                + Names.list(header.stream()
                                        .filter(name -> !name.isEmpty())
                                        .toList())
                                + ". A text needs quotes, as in ward == 'icu'.");
            }
        }
    }
}
