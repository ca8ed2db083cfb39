package admm.internal.job.config;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.models.family.Family;
import admm.internal.models.formula.ColumnExpression;
import admm.internal.models.formula.Formula;
import admm.internal.models.formula.LeftSide;
import admm.internal.models.formula.Position;
import admm.internal.models.formula.RowFilter;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Term;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the model section's formula and its filters of rows. */
final class FormulaKeys {
    private static final String FORMULA = "formula";
    private static final String SUBSET = "subset";
    private static final String COMPLETE_ON = "complete-on";

    private FormulaKeys() {}

    static @Nullable Formula formula(Setting model, Family family) {
        if (!model.has(FORMULA)) {
            boolean timesAreGiven = model.has("target") && model.child("target").is(ModelSpec.GIVEN_TARGET);
            if (family.target() == Family.Target.SURVIVAL && !timesAreGiven) {
                model.require(FORMULA, "\"Surv(time, event) ~ age + sex\"");
            }
            return null;
        }
        model.forbid("cannot stand beside model.formula, which names the outcome and the terms", "target", "features");
        Formula formula = parsed(model.child(FORMULA), text -> suited(Formula.parse(text), family));
        if (formula.response().kind() == LeftSide.Kind.COUNTS) {
            model.forbid("does not apply to the counts of cbind()", "positive", "negative");
        }
        if (!formula.intercept()) {
            model.forbid("cannot stand beside a formula that removes the intercept", "intercept");
        }
        requireOneOffsetEach(model, formula);
        return formula;
    }

    /** Offsets add up, but a column in two of them is most likely one offset that is said twice. */
    private static void requireOneOffsetEach(Setting model, Formula formula) {
        for (String key : List.of("exposure", "offset")) {
            if (model.has(key)) {
                Setting setting = model.child(key);
                formula.offsetOf(setting.name()).ifPresent(place -> {
                    throw setting.error(Names.quote(setting.name()) + " is both model." + key
                            + " and in an offset() of the formula, so it would count twice.\nKeep one of them. If both"
                            + " are meant, remove model." + key + " and write their sum in one offset()."
                            + place.pointer());
                });
            }
        }
    }

    /** As in R, a loss that has something else in the intercept's place codes categories as if it had one. */
    static boolean keepsIntercept(@Nullable Formula formula, Family family) {
        return formula == null || formula.intercept() || family.refusedKeys().containsKey("intercept");
    }

    /** As in R, the first level of a binary outcome is the failure. Empty unless the formula or {@code levels} says which is first. */
    static List<String> failure(Setting model, @Nullable Formula formula, Family family, List<Term> levels) {
        if (formula == null || family.target() != Family.Target.BINARY || model.has("positive")) {
            return List.of();
        }
        return formula.levelOrder(formula.response().name())
                .map(order -> order.reference().isEmpty()
                        ? order.listed().stream().limit(1).toList()
                        : List.of(order.reference()))
                .filter(first -> !first.isEmpty())
                .orElseGet(() -> levels.stream()
                        .filter(term -> Names.ofColumns(List.of(term.name()))
                                        .find(formula.response().name())
                                >= 0)
                        .flatMap(term -> term.levels().stream())
                        .limit(1)
                        .toList());
    }

    static RowFilter filter(Setting model) {
        return new RowFilter(
                model.find(SUBSET)
                        .map(subset -> parsed(subset, RowFilter::parseSubset))
                        .orElse(null),
                model.find(COMPLETE_ON).map(Setting::distinctNames).orElse(List.of()));
    }

    private static <T> T parsed(Setting setting, Function<String, T> parser) {
        String text = setting.text();
        try {
            return parser.apply(text);
        } catch (BadInputException fault) {
            throw setting.error(String.valueOf(fault.getMessage()));
        }
    }

    private static Formula suited(Formula formula, Family family) {
        LeftSide response = formula.response();
        Position left = response.position();
        boolean survival = family.target() == Family.Target.SURVIVAL;
        if (survival != (response.kind() == LeftSide.Kind.SURVIVAL)) {
            throw left.error(
                    survival
                            ? "loss = " + family.name() + " needs Surv(time, event) or Surv(start, stop, event) here."
                            : "Surv() is only for loss = cox.");
        }
        if (response.kind() == LeftSide.Kind.COUNTS && family.target() != Family.Target.BINARY) {
            throw left.error("cbind() is only for loss = logistic.");
        }
        if (response.parts().get(0).order() != null && !family.hasClasses()) {
            throw left.error("loss = " + family.name() + " needs numbers here, and this is a category.");
        }
        if (!survival && formula.strata().isPresent()) {
            throw formula.strata()
                    .get()
                    .error("strata() is only for loss = cox. For a coefficient per stratum, write factor().");
        }
        String noOffset = family.refusedKeys().get("offset");
        if (noOffset != null && formula.offset().isPresent()) {
            throw formula.offset().get().error("offset() is not for loss = " + family.name() + ": " + noOffset + ".");
        }
        return formula;
    }

    /** Adds nothing for a job without these keys, whose checkpoints keep their digest. */
    static void add(ModelSpec spec, Digest digest) {
        Formula formula = spec.formula();
        ColumnExpression subset = spec.filter().subset();
        if (formula != null || !spec.filter().isNone()) {
            digest.add(formula == null ? "" : formula.text())
                    .add(subset == null ? "" : subset.name())
                    .add(spec.filter().completeOn());
        }
    }
}
