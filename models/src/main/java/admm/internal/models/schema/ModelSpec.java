package admm.internal.models.schema;

import admm.internal.core.Names;
import admm.internal.models.family.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The job's model section.
 *
 * @param features null for every column that has no other use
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
        InferenceOptions inference) {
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

    Optional<List<String>> declaredLevels(String column) {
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
