package admm.internal.models.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * All that depends on a fit's loss. A new loss is a record with a constructor that takes no arguments, and its name in
 * the permits clause, from which the job file, the wire and the tests learn of it. Only the cost uses the row loss.
 */
public sealed interface Family extends RowLoss permits LeastSquares, Logistic, Poisson, Huber {
    /** The variance's factor, which decides between t tests, z tests and no standard errors at all. */
    enum Dispersion {
        ESTIMATED,
        ONE,
        UNDEFINED
    }

    /** A positive number that shapes the loss, under its key in the job's model section. */
    record Parameter(String key, double value, String units) {}

    /** Which numbers cannot be targets, and a clause that says why. */
    record TargetRule(DoublePredicate refuses, String reason) {}

    /** Weighted sums over all sites' rows. With classes, the target counts successes; otherwise failures are 0. */
    record Sums(double weight, double target, double failures, double offset, double exposure) {}

    /** Every family, with its default parameter. */
    static List<Family> all() {
        List<Family> families = new ArrayList<>();
        for (Class<?> kind : Family.class.getPermittedSubclasses()) {
            try {
                families.add((Family) kind.getConstructor().newInstance());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(kind + " needs a public constructor with no arguments", e);
            }
        }
        return families;
    }

    static Optional<Family> named(String name) {
        return all().stream().filter(family -> family.name().equals(name)).findAny();
    }

    static List<String> parameterKeys() {
        return all().stream()
                .flatMap(family -> family.parameter().stream())
                .map(Parameter::key)
                .toList();
    }

    /** The value of model.loss. The report calls the fit a regression of this name. */
    String name();

    /** The keys of the model section that apply to this family, but not to all. */
    default List<String> keys() {
        return parameter().map(Parameter::key).stream().toList();
    }

    default Optional<Parameter> parameter() {
        return Optional.empty();
    }

    default Family withParameter(double value) {
        return this;
    }

    /** Whether the target is read as labels, which the sites agree to be two classes or shares of successes. */
    default boolean hasClasses() {
        return false;
    }

    default Optional<TargetRule> targetRule() {
        return Optional.empty();
    }

    /** What a row with this offset adds to the sum of exposures, before its weight. */
    default double exposure(double offset) {
        return 1;
    }

    /** Where the intercept starts. The target's name is for an error. */
    default double startingIntercept(Sums sums, String target) {
        return (sums.target() - sums.offset()) / sums.weight();
    }

    Dispersion dispersion();

    /** If the estimate can run off to infinity, the words for why, up to the names of the columns at fault. */
    default Optional<String> separation() {
        return Optional.empty();
    }

    /** The way out when the objective is flat at its minimum, though no columns are collinear. */
    default String adviceWhenFlat() {
        return "Set model.l2 above 0.";
    }

    /** The expected target. */
    default double mean(double eta) {
        return eta;
    }

    /** How well predictions fit, by name and in order. A measure that the rows leave undefined is not finite. */
    default Map<String, Double> measures(Predictions rows) {
        Map<String, Double> measures = rows.errors();
        measures.put("r_squared", rows.rSquared());
        return measures;
    }
}
