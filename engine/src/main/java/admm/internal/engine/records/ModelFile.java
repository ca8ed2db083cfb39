package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.MissingCodes;
import admm.internal.job.ProblemSpec;
import admm.internal.models.family.Family;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.schema.BinaryOutcome;
import admm.internal.models.schema.Design;
import admm.internal.models.schema.Expansion;
import admm.internal.models.schema.FittedModel;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.Term;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * model.json: a fitted model, complete enough to score rows with no job at hand.
 *
 * @param trained how the job's data was saved; its path is that of the model file
 * @param converged false if the run stopped short, and the coefficients are only its last estimate
 */
public record ModelFile(FittedModel model, DataFile trained, boolean converged) {
    public static final String NAME = "model.json";

    /** Format 1 has neither "shares" nor "all_levels", and means false for both. */
    private static final int FORMAT = 2;

    private static final String EXPECTED = "the model.json of a run that fitted a model";

    static Json document(ProblemSpec.Fit fit, Schema schema, RunOutcome outcomeOfRun) {
        FitSummary summary = outcomeOfRun.fit();
        ModelSpec spec = fit.model();
        Design design = schema.design();
        Expansion expansion = design.expansion();
        BinaryOutcome outcome = schema.outcome();
        DataFile saved = fit.data().files().get(fit.data().usedFiles()[0]);
        Json missingByColumn = new Json();
        saved.missing().byColumn().forEach(missingByColumn::put);
        return new Json()
                .put("format", FORMAT)
                .put("converged", outcomeOfRun.status() == RunStatus.CONVERGED)
                .put("loss", spec.family().name())
                .put("target", spec.target())
                .put("formula", expansion == null ? null : ExpansionDocument.of(expansion))
                .put(
                        "classes",
                        outcome == null
                                ? null
                                : new Json()
                                        .put("positive", outcome.positive())
                                        .put("negative", outcome.negative())
                                        .put("shares", outcome.shares()))
                .put(
                        "class_levels",
                        spec.family().hasManyClasses()
                                ? schema.objective().family().classes()
                                : null)
                .put("theta", summary == null ? null : summary.theta())
                .put("intercept", spec.intercept())
                .put("first_index", design.firstIndex())
                .put("indexed", design.indexed())
                .put(
                        "terms",
                        design.terms().stream()
                                .map(term -> new Json()
                                        .put("name", term.name())
                                        .put("levels", term.levels())
                                        .put("all_levels", term.allLevels()))
                                .toList())
                .put("site_column", fit.siteColumn())
                .put("exposure", spec.exposure())
                .put("offset", spec.offset())
                .put("weight", spec.weight())
                .put(
                        "data",
                        new Json()
                                .put("columns", saved.columns())
                                .put("skip_lines", saved.skipLines())
                                .put("missing", saved.missing().everywhere())
                                .put("missing_by_column", missingByColumn))
                .put("names", schema.coefficientNames())
                .put("coefficients", outcomeOfRun.solution());
    }

    /** Takes a run's folder, or the file itself. */
    public static ModelFile read(Path run) {
        Path file = Files.isDirectory(run) ? run.resolve(NAME) : run;
        if (Files.isDirectory(run) && !Files.exists(file)) {
            throw new BadInputException(
                    run + " holds no " + NAME + ". Only a run of a job with data and model leaves one,"
                            + " in the coordinator's folder, once it has ended with a solution.");
        }
        StoredJson json = stored(file);
        FittedModel model = model(json);
        Design design = model.design();
        boolean whole =
                (!model.family().hasManyClasses() || model.family().classes().size() > 1)
                        && model.coefficients().length == model.layout().dimension()
                        && design.indexed() >= 0
                        && (design.indexed() == 0 || design.terms().size() == (model.siteColumn() == null ? 0 : 1))
                        && (model.siteColumn() == null || !design.terms().isEmpty());
        if (!whole) {
            throw new BadInputException(file + " is damaged: its coefficients do not fit its terms.");
        }
        StoredJson data = json.object("data");
        DataFile trained = new DataFile(
                file,
                data.list("columns", String.class),
                (int) data.number("skip_lines"),
                DataFile.Separator.AUTO,
                DataFile.DecimalMark.AUTO,
                missing(data));
        return new ModelFile(model, trained, json.flag("converged"));
    }

    public static StoredJson stored(Path file) {
        return StoredJson.read(file, EXPECTED, FORMAT);
    }

    private static MissingCodes missing(StoredJson data) {
        SortedMap<String, List<String>> byColumn = new TreeMap<>();
        if (data.has("missing_by_column")) {
            StoredJson columns = data.object("missing_by_column");
            for (Object name : columns.fields().keySet()) {
                byColumn.put(String.valueOf(name), columns.list(String.valueOf(name), String.class));
            }
        }
        return new MissingCodes(data.list("missing", String.class), byColumn);
    }

    private static FittedModel model(StoredJson json) {
        Family family = Family.named(json.text("loss"))
                .orElseThrow(() -> new BadInputException(
                        json.file() + " has the unknown loss " + Names.quote(json.text("loss")) + "."));
        List<Term> terms = json.objects("terms").stream()
                .map(term -> new Term(term.text("name"), term.list("levels", String.class), isSet(term, "all_levels")))
                .toList();
        List<Term> ofFormula = terms.subList(0, Math.max(0, terms.size() - (json.has("site_column") ? 1 : 0)));
        Expansion expansion = json.has("formula") ? ExpansionDocument.read(json.object("formula"), ofFormula) : null;
        return new FittedModel(
                asFitted(family, json),
                json.text("target"),
                family.target() == Family.Target.BINARY || json.has("classes") ? outcome(json.object("classes")) : null,
                new Design((int) json.number("first_index"), (int) json.number("indexed"), terms, expansion),
                optional(json, "site_column"),
                optional(json, "exposure"),
                optional(json, "offset"),
                optional(json, "weight"),
                json.flag("intercept"),
                json.list("coefficients", Number.class).stream()
                        .mapToDouble(Number::doubleValue)
                        .toArray());
    }

    /** The classes' weights only matter while fitting. */
    private static Family asFitted(Family family, StoredJson json) {
        if (family.hasManyClasses()) {
            List<String> classes = json.list("class_levels", String.class);
            return family.withClasses(
                    classes,
                    DoubleStream.generate(() -> 1).limit(classes.size()).toArray());
        }
        return family.nuisance().isPresent()
                ? family.withNuisance(json.has("theta") ? 1 / json.number("theta") : 0)
                : family;
    }

    private static BinaryOutcome outcome(StoredJson classes) {
        return new BinaryOutcome(
                classes.list("positive", String.class),
                classes.list("negative", String.class),
                isSet(classes, "shares"));
    }

    private static boolean isSet(StoredJson json, String key) {
        return json.has(key) && json.flag(key);
    }

    private static @Nullable String optional(StoredJson json, String key) {
        return json.has(key) ? json.text(key) : null;
    }
}
