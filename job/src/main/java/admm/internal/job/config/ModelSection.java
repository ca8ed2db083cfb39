package admm.internal.job.config;

import admm.internal.core.Names;
import admm.internal.job.DataSource;
import admm.internal.models.family.Family;
import admm.internal.models.formula.ColumnExpression;
import admm.internal.models.formula.Formula;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the model, and refuses keys that contradict each other or would have no effect. */
final class ModelSection {
    private static final String LIBSVM_TARGET = "label";
    /** Stands in the digest for a family with no parameter, as it does in stored checkpoints. */
    private static final double NO_PARAMETER = 1.345;

    private ModelSection() {}

    static ModelSpec read(Setting model, DataSource data, Digest digest, List<String> notes) {
        model.allowing(JobKeys.MODEL);
        List<String> losses = Family.all().stream().map(Family::name).toList();
        Family family = Family.named(model.require("loss", "least-squares").choice(losses))
                .orElseThrow();
        requireKeysThatApply(model, family, data);
        PenaltyKeys penalty = PenaltyKeys.read(model);
        Formula formula = FormulaKeys.formula(model, family);
        ModelSpec spec = new ModelSpec(
                withParameter(model, family, notes),
                data.format() == DataSource.Format.LIBSVM
                        ? LIBSVM_TARGET
                        : formula != null
                                ? formula.response().name()
                                : model.require("target", "COLUMN").name(),
                model.has("features") ? model.child("features").distinctNames() : null,
                names(model, "categorical"),
                levels(model.section("levels")),
                model.has("site-effects") && model.child("site-effects").flag(),
                names(model, "positive"),
                model.has("negative")
                        ? names(model, "negative")
                        : FormulaKeys.failure(model, formula, family, levels(model.section("levels"))),
                column(model, "exposure"),
                column(model, "offset"),
                column(model, "weight"),
                model.has("intercept") ? model.child("intercept").flag() : FormulaKeys.keepsIntercept(formula, family),
                penalty.l2(),
                penalty.l1(),
                bounds(model, "lower", Double.NEGATIVE_INFINITY),
                bounds(model, "upper", Double.POSITIVE_INFINITY),
                penalty.spec(),
                InferenceKeys.read(model, family),
                formula,
                FormulaKeys.filter(model));
        requireOneUseEach(model, spec, data);
        checkCategorical(model, spec, notes);
        add(spec, digest);
        return spec;
    }

    private static Family withParameter(Setting model, Family family, List<String> notes) {
        Family.Parameter usual = family.parameter().orElse(null);
        if (usual != null && model.has(usual.key())) {
            return family.withParameter(model.child(usual.key()).positive());
        } else if (usual != null) {
            notes.add("model." + usual.key() + " is not set, and is taken as " + usual.value() + " in " + usual.units()
                    + ".");
        }
        return family;
    }

    private static void requireKeysThatApply(Setting model, Family family, DataSource data) {
        for (String key : JobKeys.MODEL) {
            List<String> takers = Family.all().stream()
                    .filter(other -> other.keys().contains(key))
                    .map(Family::name)
                    .toList();
            if (!takers.isEmpty() && !takers.contains(family.name())) {
                String instead = key.equals("exposure") ? ". Other losses take an offset" : "";
                model.forbid("is only for loss = " + String.join(" or ", takers) + instead, key);
            }
        }
        new TreeMap<>(family.refusedKeys())
                .forEach((key, reason) -> model.forbid("is not for loss = " + family.name() + ": " + reason, key));
        model.atMostOneOf("positive", "negative");
        if (data.format() == DataSource.Format.LIBSVM) {
            model.forbid(
                    "does not apply to format = libsvm, where a line starts with its target and all else is a feature",
                    "target",
                    "features",
                    "categorical",
                    "exposure",
                    "offset",
                    "weight");
            model.forbid(
                    "does not apply to format = libsvm, which has no named columns",
                    "cluster-by",
                    "formula",
                    "subset",
                    "complete-on");
        }
    }

    private static void requireOneUseEach(Setting model, ModelSpec spec, DataSource data) {
        for (String key : List.of("features", "exposure", "offset", "weight")) {
            if (names(model, key).contains(spec.target())) {
                throw model.child(key).error("model." + key + " names the target, " + Names.quote(spec.target()) + ".");
            }
        }
        if (data.sharing() instanceof DataSource.ByColumn by) {
            for (String key : List.of("target", "features", "categorical", "exposure", "offset", "weight")) {
                if (names(model, key).contains(by.column())) {
                    throw model.child(key)
                            .error(
                                    "model." + key + " names " + Names.quote(by.column())
                                            + ", the column of data.split-by.\nTake it out there. For a coefficient per agent, set model.site-effects = true.");
                }
            }
        }
    }

    /** A misspelt name here would leave a column of codes to be fitted as numbers. */
    private static void checkCategorical(Setting model, ModelSpec spec, List<String> notes) {
        Formula formula = spec.formula();
        List<String> features = formula == null || formula.hasDot()
                ? spec.features()
                : formula.mentions().stream()
                        .map(ColumnExpression.Mention::column)
                        .toList();
        if (features == null) {
            return;
        }
        List<String> declared = spec.declaredCategorical();
        for (String name : declared) {
            boolean ofClasses =
                    spec.family().hasManyClasses() && Names.fold(name).equals(Names.fold(spec.target()));
            if (!ofClasses
                    && Names.ofColumns(features).find(name) < 0
                    && !(spec.siteEffects() && name.equals(ModelSpec.SITE))) {
                String key = spec.categorical().contains(name) ? "categorical" : "levels";
                String finding = "model." + key + " names " + Names.quote(name) + ", which is not in "
                        + spec.featuresKey() + ".";
                String suggestion = Names.suggestion(
                        name,
                        features.stream()
                                .filter(other -> !declared.contains(other))
                                .toList());
                if (!suggestion.isEmpty()) {
                    throw model.child(key).error(finding + suggestion);
                }
                notes.add(finding + " It is not used.");
            }
        }
    }

    private static List<String> names(Setting model, String key) {
        return model.has(key) ? model.child(key).distinctNames() : List.of();
    }

    private static @Nullable String column(Setting model, String key) {
        return model.has(key) ? model.child(key).name() : null;
    }

    private static List<Term> levels(Setting section) {
        List<Term> terms = new ArrayList<>();
        byColumn(section, "").forEach((column, given) -> {
            List<String> levels = given.distinctNames();
            if (levels.size() < 2) {
                throw given.mustBe("a list of all the column's levels, with the reference first");
            }
            terms.add(new Term(column, levels));
        });
        return List.copyOf(terms);
    }

    private static ModelSpec.Bounds bounds(Setting model, String key, double none) {
        if (!model.has(key) || !model.child(key).isObject()) {
            return ModelSpec.Bounds.uniform(model.has(key) ? model.child(key).number() : none);
        }
        SortedMap<String, Setting> named = byColumn(model.child(key), "");
        return new ModelSpec.Bounds(
                none,
                List.copyOf(named.keySet()),
                named.values().stream().mapToDouble(Setting::number).toArray());
    }

    /** HOCON reads the key Sepal.Length as two nested ones, which are joined again here. */
    private static SortedMap<String, Setting> byColumn(Setting section, String prefix) {
        SortedMap<String, Setting> columns = new TreeMap<>();
        for (String name : section.names()) {
            Setting child = section.child(name);
            columns.putAll(child.isObject() ? byColumn(child, prefix + name + ".") : Map.of(prefix + name, child));
        }
        return columns;
    }

    private static void add(ModelSpec spec, Digest digest) {
        digest.add(Arrays.asList(
                spec.family().name().toUpperCase(Locale.ROOT).replace('-', '_'),
                spec.target(),
                spec.features(),
                spec.categorical(),
                spec.siteEffects(),
                spec.positive(),
                spec.negative(),
                spec.exposure(),
                spec.offset(),
                spec.weight(),
                spec.intercept(),
                spec.l2(),
                spec.l1(),
                spec.family().parameter().map(Family.Parameter::value).orElse(NO_PARAMETER)));
        PenaltyKeys.add(spec.penalty(), digest);
        InferenceKeys.add(spec.inference(), digest);
        FormulaKeys.add(spec, digest);
        for (Term term : spec.levels()) {
            digest.add(term.name()).add(term.levels());
        }
        for (ModelSpec.Bounds bounds : List.of(spec.lower(), spec.upper())) {
            digest.add(bounds.all()).add(bounds.names()).add(bounds.values());
        }
    }
}
