package admm.internal.models.family;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Scaling;
import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * All that depends on a fit's loss. A new loss is a record with a constructor that takes no arguments, and its name in
 * the permits clause here or in {@link RowFamily}, from which the job file, the wire and the tests learn of it.
 */
public sealed interface Family permits RowFamily, Multinomial, Ordinal, Cox {
    /** What the left side of a model holds. */
    enum Target {
        NUMBER,
        /** Two classes, or shares of successes. */
        BINARY,
        CLASSES,
        ORDERED_CLASSES,
        /** Times, each of which ends in an event or does not. */
        SURVIVAL
    }

    /** The variance's factor, which decides between t tests, z tests and no standard errors at all. */
    enum Dispersion {
        ESTIMATED,
        /** 1 by an assumption that the residuals can test, and that quasi errors drop. */
        ASSUMED,
        ONE,
        UNDEFINED;

        public boolean canBeEstimated() {
            return this == ESTIMATED || this == ASSUMED;
        }
    }

    /** A positive number that shapes the loss, under its key in the job's model section. */
    record Parameter(String key, double value, String units) {}

    /** Which numbers cannot be targets, and a clause that says why. */
    record TargetRule(DoublePredicate refuses, String reason) {}

    /** Weighted sums over all sites' rows. Shares count towards both of two classes. */
    record Sums(double weight, double target, double[] ofClasses, double offset, double exposure) {}

    /** Every family, with its default parameter. */
    static List<Family> all() {
        return under(Family.class).toList();
    }

    private static Stream<Family> under(Class<?> kind) {
        if (kind.isInterface()) {
            return Arrays.stream(kind.getPermittedSubclasses()).flatMap(Family::under);
        }
        try {
            return Stream.of((Family) kind.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(kind + " needs a public constructor with no arguments", e);
        }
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

    /** The keys that most families take but this one does not, each with a clause that says why. */
    default Map<String, String> refusedKeys() {
        return Map.of();
    }

    default Optional<Parameter> parameter() {
        return Optional.empty();
    }

    default Family withParameter(double value) {
        return this;
    }

    /** A number of at least 0 that shapes the loss, and is estimated between legs. */
    default OptionalDouble nuisance() {
        return OptionalDouble.empty();
    }

    default Family withNuisance(double value) {
        return this;
    }

    default Family under(Amendment amendment) {
        Double value = amendment.parameter();
        return value == null ? this : withNuisance(value);
    }

    default Target target() {
        return Target.NUMBER;
    }

    /** Whether the target is read as labels, on whose meaning the sites agree. */
    default boolean hasClasses() {
        return target() == Target.BINARY || hasManyClasses();
    }

    default boolean hasManyClasses() {
        return target() == Target.CLASSES || target() == Target.ORDERED_CLASSES;
    }

    /** For a family of many classes, those on which the sites have agreed. */
    default List<String> classes() {
        return List.of();
    }

    /** {@code weights} are the classes' sums over all sites' rows. */
    default Family withClasses(List<String> labels, double[] weights) {
        return this;
    }

    /** For a family that takes something from the sums over all sites' rows. */
    default Family withSums(Sums sums) {
        return this;
    }

    /** The factor by which the Hessian at the start understates the weight of rows that could be predicted perfectly. */
    default double understatementAtStart() {
        return 1;
    }

    default Optional<TargetRule> targetRule() {
        return Optional.empty();
    }

    /** What a row with this offset adds to the sum of exposures, before its weight. */
    default double exposure(double offset) {
        return 1;
    }

    /** The map of all coefficients, from that of an ordinary linear predictor. */
    default Scaling arrange(Scaling features) {
        return features;
    }

    default List<String> coefficientNames(List<String> ofPredictor) {
        return ofPredictor;
    }

    /** The model without features, in the user's units. The target's name is for an error. */
    double[] start(Sums sums, Scaling scaling, String target);

    /** Shares the observations' arrays. */
    SiteLoss on(Observations rows, Scaling scaling);

    default boolean hasConstantCurvature() {
        return false;
    }

    /** Whether the curvature jumps somewhere. */
    default boolean isKinked() {
        return false;
    }

    /** As R's logLik, from sums over all sites; not finite if there is none. See {@link SiteLoss#likelihoodConstant}. */
    default double logLikelihood(double deviance, double constant, long rows, double weight) {
        return constant - deviance / 2;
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

    /** A sentence, if columns that vary over all rows can be constant as far as this loss sees. */
    default Optional<String> remarkOnConstants() {
        return Optional.empty();
    }

    /** Which ratio e to the power of a feature's coefficient is: odds, rate, hazard or mean. */
    default Optional<String> ratio() {
        return Optional.empty();
    }

    /** From a row's linear predictors: its expected target, or else the chance of each of {@link #classes}. */
    double[] predict(double[] eta, double[] thresholds);

    /** How well predictions fit, by name and in order. A measure that the rows leave undefined is not finite. */
    Map<String, Double> measures(Predictions rows);
}
