package admm.internal.engine.records;

import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.models.family.Family;
import admm.internal.models.formula.ColumnExpression;
import admm.internal.models.formula.Formula;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.Term;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a run minimised: the field "model" of a fit, "costs" or "programs". */
public final class ProblemDocument {
    /** The costs of a job can hold millions of numbers. This much can still be read. */
    private static final int MAX_DEFINITIONS = 20;

    private static final int MAX_DEFINITION_LENGTH = 300;

    private ProblemDocument() {}

    /** Without a schema, the agents have not agreed on the event's values and the reference levels. */
    public static Json putInto(Json document, Job job, @Nullable Schema schema) {
        if (job.problem() instanceof ProblemSpec.Programs programs) {
            return document.put(
                    "programs",
                    new Json()
                            .put(
                                    "files",
                                    programs.files().stream()
                                            .map(file ->
                                                    String.valueOf(file.path().getFileName()))
                                            .toList())
                            .put("shared", programs.shared()));
        }
        return job.problem() instanceof ProblemSpec.Fit fit
                ? document.put("model", model(fit, schema))
                : document.put("costs", costs(job, (ProblemSpec.Explicit) job.problem()));
    }

    /** For each category, the level that has no coefficient. A category may have one for every level. */
    public static Map<String, String> referenceLevels(Map<String, List<String>> levels, List<String> coefficients) {
        Set<String> fitted = new HashSet<>(coefficients);
        Map<String, String> references = new LinkedHashMap<>();
        levels.forEach((column, own) -> own.stream()
                .filter(level -> !fitted.contains(column + "=" + level))
                .findFirst()
                .ifPresent(level -> references.put(column, level)));
        return references;
    }

    private static Json model(ProblemSpec.Fit fit, @Nullable Schema schema) {
        ModelSpec spec = fit.model();
        BinaryOutcome outcome = schema == null ? null : schema.outcome();
        Json model = new Json().put("loss", spec.family().name());
        Family.parameterKeys().forEach(key -> model.put(key.replace('-', '_'), null));
        spec.family().parameter().ifPresent(set -> model.put(set.key().replace('-', '_'), set.value()));
        return model.put("target", spec.target())
                .put(
                        "formula",
                        Optional.ofNullable(spec.formula()).map(Formula::text).orElse(null))
                .put(
                        "subset",
                        Optional.ofNullable(spec.filter().subset())
                                .map(ColumnExpression::name)
                                .orElse(null))
                .put("complete_on", spec.filter().completeOn())
                .put("positive", outcome == null || outcome.shares() ? null : outcome.positive())
                .put("negative", outcome == null || outcome.shares() ? null : outcome.negative())
                .put("shares", outcome != null && outcome.shares())
                .put(
                        "classes",
                        schema == null || !spec.family().hasManyClasses()
                                ? null
                                : schema.objective().family().classes())
                .put("weight", spec.weight())
                .put("exposure", spec.exposure())
                .put("offset", spec.offset())
                .put(
                        "intercept",
                        schema == null ? spec.intercept() : schema.scaling().intercept())
                .put("site_effects", spec.siteEffects())
                .put("cluster_by", spec.inference().clusterBy())
                .put("unidentified", spec.inference().skipsUnidentified() ? "skip" : "refuse")
                .put("l1", schema == null ? spec.l1() : schema.objective().l1())
                .put("l2", spec.l2())
                .put("standardize", spec.penalty().standardize())
                .put("unpenalised", spec.penalty().unpenalised())
                .put("lower", bounds(spec.lower()))
                .put("upper", bounds(spec.upper()))
                .put("reference_levels", schema == null ? null : referenceLevels(schema))
                .put(
                        "files",
                        fit.data().files().stream()
                                .map(file -> String.valueOf(file.path().getFileName()))
                                .toList());
    }

    private static Map<String, String> referenceLevels(Schema schema) {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        for (Term term : schema.design().terms()) {
            levels.put(term.name(), term.levels());
        }
        return referenceLevels(levels, schema.design().featureNames());
    }

    private static @Nullable Json bounds(ModelSpec.Bounds bounds) {
        Json byName = new Json();
        for (int at = 0; at < bounds.values().length; at++) {
            byName.put(bounds.names().get(at), bounds.values()[at]);
        }
        return Double.isInfinite(bounds.all()) && bounds.names().isEmpty()
                ? null
                : new Json().put("all", bounds.all()).put("by_name", byName);
    }

    private static Json costs(Job job, ProblemSpec.Explicit problem) {
        ConfigValue section = job.config().getValue("costs");
        List<ConfigValue> entries = section instanceof ConfigList list ? list : List.of(section);
        int agents = problem.costs().size();
        Map<String, Integer> types = new LinkedHashMap<>();
        for (ConfigValue entry : entries) {
            String type = ((ConfigObject) entry).toConfig().getString("type");
            types.merge(type.toLowerCase(Locale.ROOT), agents / entries.size(), Integer::sum);
        }
        return new Json()
                .put("agents", agents)
                .put("types", types)
                .put("template", !(section instanceof ConfigList))
                .put(
                        "definitions",
                        entries.stream()
                                .limit(MAX_DEFINITIONS)
                                .map(entry -> definition((ConfigObject) entry))
                                .toList());
    }

    /** A private file's path is its node's own affair. A long text is cut between two values, never within one. */
    private static String definition(ConfigObject cost) {
        String text = written(cost.withoutKey(CostSpec.Plugin.PRIVATE).unwrapped());
        return text.length() <= MAX_DEFINITION_LENGTH
                ? text
                : text.substring(0, text.lastIndexOf(' ', MAX_DEFINITION_LENGTH) + 1) + "…";
    }

    private static String written(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            Map<String, String> sorted = new TreeMap<>();
            fields.forEach(
                    (key, entry) -> sorted.put(key.equals("type") ? "" : key.toString(), key + " = " + written(entry)));
            return "{ " + String.join(", ", sorted.values()) + " }";
        }
        return value instanceof List<?> items
                ? items.stream().map(ProblemDocument::written).collect(Collectors.joining(", ", "[", "]"))
                : String.valueOf(value);
    }
}
