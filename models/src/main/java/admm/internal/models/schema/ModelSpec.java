package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.family.Family;
import admm.internal.models.formula.ColumnExpression.LevelOrder;
import admm.internal.models.formula.Formula;
import admm.internal.models.formula.RowFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The job's model section.
 *
 * @param target with a formula, the text of its left side
 * @param features null for every column that has no other use, and with a formula
 * @param positive the target's values that count as 1; at most one of this and {@code negative} has entries
 */
public record ModelSpec(
        Family family,
        String target,
        @Nullable List<String> features,
        List<String> categorical,
        List<Term> levels,
        boolean siteEffects,
        List<String> positive,
        List<String> negative,
        @Nullable String exposure,
        @Nullable String offset,
        @Nullable String weight,
        boolean intercept,
        double l2,
        double l1,
        Bounds lower,
        Bounds upper,
        PenaltySpec penalty,
        InferenceOptions inference,
        @Nullable Formula formula,
        RowFilter filter) {
    /** The name of the feature that site effects add. */
    public static final String SITE = "agent";

    /** The target's name where a program hands over its rows, with their times if they have any. */
    public static final String GIVEN_TARGET = "(target)";

    /** One side of the box: a value for every feature, except those that have their own. */
    public record Bounds(double all, List<String> names, double[] values) {
        public static Bounds uniform(double value) {
            return new Bounds(value, List.of(), new double[0]);
        }
    }

    /** Whether the job says which values of a logistic target are which class. */
    boolean namesClasses() {
        return !positive.isEmpty() || !negative.isEmpty();
    }

    /** The key that says which columns the model uses, for advice. */
    public String featuresKey() {
        return formula == null ? "model.features" : Formula.KEY;
    }

    /** What the formula says of the levels of a term or the target, if a function such as factor() makes them. */
    Optional<LevelOrder> levelOrder(String name) {
        return formula == null ? Optional.empty() : formula.levelOrder(name);
    }

    Optional<List<String>> declaredLevels(String name) {
        LevelOrder order = levelOrder(name).orElse(null);
        if (order == null) {
            return listedLevels(name);
        }
        return order.listed().isEmpty() ? listedLevels(order.column()) : Optional.of(order.listed());
    }

    /** With the level first that relevel() names. */
    List<String> withReferenceFirst(String name, List<String> found) {
        String reference = levelOrder(name).map(LevelOrder::reference).orElse("");
        if (reference.isEmpty()) {
            return found;
        }
        int place = Levels.index(found).find(reference);
        if (place < 0) {
            throw new BadInputException("No usable row has the reference level of " + Names.quote(name)
                    + ".\nIts levels are " + Names.list(found) + ".");
        }
        List<String> ordered = new ArrayList<>(found);
        ordered.add(0, ordered.remove(place));
        return List.copyOf(ordered);
    }

    private Optional<List<String>> listedLevels(String column) {
        int place = Names.ofColumns(levels.stream().map(Term::name).toList()).find(column);
        return place < 0 ? Optional.empty() : Optional.of(levels.get(place).levels());
    }

    /** The columns that the job calls categorical, by listing them or their levels. */
    public List<String> declaredCategorical() {
        List<String> names = new ArrayList<>(categorical);
        levels.forEach(term -> names.add(term.name()));
        return names;
    }
}
