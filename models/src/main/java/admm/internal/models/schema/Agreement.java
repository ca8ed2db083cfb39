package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.cost.Objective;
import admm.internal.models.family.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the schema from the sites' profiles. */
final class Agreement {
    /** An agent that loses more than this share of its rows gets a warning. */
    private static final double NOTABLE_LOSS = 0.1;

    private static final int MAX_LOSS_WARNINGS = 5;

    private final ModelSpec model;
    private final List<String> agents;
    private final List<SiteProfile> sites;
    private final Remarks remarks = new Remarks();

    Agreement(ModelSpec model, List<String> agents, List<SiteProfile> sites) {
        this.model = model;
        this.agents = agents;
        this.sites = sites;
    }

    Schema schema(@Nullable FeatureMoments features) {
        warnOfLosses();
        warnOfRepeatedOffset();
        sites.stream()
                .flatMap(site -> site.losses().doubts().stream())
                .distinct()
                .forEach(remarks::warn);
        BinaryOutcome outcome = switch (model.family().target()) {
            case BINARY -> new PooledTarget(model, remarks).agree(agents, sites);
            case SURVIVAL -> model.formula() == null ? null : EventCodes.agree(model.target(), agents, sites, remarks);
            case NUMBER, CLASSES, ORDERED_CLASSES -> null;
        };
        PooledClasses classes = model.family().hasManyClasses() ? PooledClasses.of(model, sites, remarks) : null;
        Family family =
                classes == null ? model.family() : model.family().withClasses(classes.labels(), classes.weights());
        PooledColumns columns = new PooledColumns(model, agents, sites, features, remarks);
        Design design = columns.design();
        Scaling scaling = family.arrange(columns.scaling());
        int dimension = scaling.dimension();
        if (dimension == 0 || dimension > Limits.MAX_DIMENSION) {
            throw new BadInputException("The model has " + dimension + " coefficients, but must have from 1 to "
                    + Limits.MAX_DIMENSION + ".\nChange " + model.featuresKey() + ".");
        }
        Family.Sums sums = sums(outcome, classes);
        double[] start = start(family, scaling, sums);
        return new Schema(
                design,
                model.siteEffects(),
                outcome,
                scaling,
                objective(family.withSums(sums), design),
                start,
                sites.stream().mapToLong(SiteProfile::rows).sum(),
                description(design, outcome, family),
                remarks.warnings(),
                columns.outliers(),
                remarks.revisions(),
                model.inference());
    }

    /** Not refused, as it is with a formula's offset(), because jobs of the first release may have it. */
    private void warnOfRepeatedOffset() {
        String exposure = model.exposure();
        String offset = model.offset();
        if (exposure != null
                && offset != null
                && Names.ofColumns(List.of(exposure)).find(offset) >= 0) {
            remarks.warn(
                    Names.quote(exposure) + " is both model.exposure and model.offset, so the linear predictor gets"
                            + " both its log and itself. For counts per unit of it, keep only model.exposure.");
        }
    }

    private void warnOfLosses() {
        int losers = 0;
        for (int n = 0; n < sites.size(); n++) {
            SiteProfile site = sites.get(n);
            long lost = site.losses().observations();
            long all = site.rows() + lost;
            if (lost > NOTABLE_LOSS * all && ++losers <= MAX_LOSS_WARNINGS) {
                remarks.warn("Agent " + agents.get(n) + " drops " + lost + " of its " + all + " rows: "
                        + site.losses().reasons() + ".");
            }
        }
        if (losers > MAX_LOSS_WARNINGS) {
            remarks.warn((losers - MAX_LOSS_WARNINGS) + " more agents drop over a tenth of their rows.");
        }
    }

    private Family.Sums sums(@Nullable BinaryOutcome outcome, @Nullable PooledClasses many) {
        double weight = 0;
        double target = 0;
        double offset = 0;
        double exposure = 0;
        double[] ofClass = new double[2];
        for (SiteProfile site : sites) {
            weight += site.totals().weight();
            target += site.totals().target();
            offset += site.totals().offset();
            exposure += site.totals().exposure();
            SiteProfile.Classes classes = site.classes();
            if (outcome != null && classes != null) {
                double[] values =
                        classes.labels().stream().mapToDouble(outcome.values()).toArray();
                for (int c = 0; c < values.length; c++) {
                    ofClass[1] += classes.weights()[c] * values[c];
                    ofClass[0] += classes.weights()[c] * (1 - values[c]);
                }
            } else if (outcome != null) {
                ofClass[1] += site.totals().target();
                ofClass[0] += site.totals().weight() - site.totals().target();
            }
        }
        return new Family.Sums(
                weight,
                outcome == null ? target : ofClass[1],
                many == null ? ofClass : many.weights(),
                offset,
                exposure);
    }

    private double[] start(Family family, Scaling scaling, Family.Sums sums) {
        double[] start = family.start(sums, scaling, model.target());
        if (!Vectors.isFinite(start)) {
            throw new BadInputException("The sums of the target " + Names.quote(model.target())
                    + ", the weights or the offsets overflow.\nCheck their units. An offset is on the scale of the"
                    + " linear predictor; for a Poisson fit, model.exposure takes the log for you.");
        }
        return start;
    }

    private Objective objective(Family family, Design design) {
        List<String> names = design.featureNames();
        if (new HashSet<>(names).size() < names.size()) {
            Set<String> seen = new HashSet<>();
            throw new BadInputException("Two coefficients would be named "
                    + Names.list(names.stream().filter(name -> !seen.add(name)).toList()) + ".\nRename a column.");
        }
        double[] lower = byFeature("model.lower", model.lower(), design, names);
        double[] upper = byFeature("model.upper", model.upper(), design, names);
        for (int j = 0; j < lower.length; j++) {
            if (lower[j] > upper[j]) {
                throw new BadInputException("No value of " + Names.quote(names.get(j)) + " is allowed: model.lower is "
                        + lower[j] + " and model.upper is " + upper[j] + ".");
            }
        }
        List<String> spared = model.penalty().unpenalised();
        double[] factors = byFeature(
                "model.unpenalised", new ModelSpec.Bounds(1, spared, new double[spared.size()]), design, names);
        return new Objective(family, model.l2(), model.l1(), factors, lower, upper);
    }

    /** A value for a term holds for each of its coefficients that has none of its own. */
    private static double[] byFeature(String key, ModelSpec.Bounds given, Design design, List<String> names) {
        double[] bounds = new double[names.size()];
        Arrays.fill(bounds, given.all());
        if (given.names().isEmpty()) {
            return bounds;
        }
        Names features = Names.ofColumns(names);
        Expansion expansion = design.expansion();
        Map<String, List<String>> byTerm = new LinkedHashMap<>();
        design.terms().forEach(term -> byTerm.put(term.name(), term.coefficientNames()));
        byTerm.putAll(expansion == null ? Map.of() : expansion.coefficientsByTerm());
        Names columns = Names.ofColumns(List.copyOf(byTerm.keySet()));
        List<List<String>> coefficients = List.copyOf(byTerm.values());
        BitSet own = new BitSet();
        for (int b = 0; b < given.values().length; b++) {
            String name = given.names().get(b);
            int feature = features.find(name);
            if (feature >= 0) {
                bounds[feature] = given.values()[b];
                own.set(feature);
            } else if (columns.find(name) >= 0) {
                for (String level : coefficients.get(columns.find(name))) {
                    int j = features.find(level);
                    bounds[j] = own.get(j) ? bounds[j] : given.values()[b];
                }
            } else {
                throw new BadInputException(key + " names " + Names.quote(name) + ", which is not a feature."
                        + Names.suggestion(name, names) + "\nThe features are " + Names.list(names) + ".");
            }
        }
        return bounds;
    }

    private List<String> description(Design design, @Nullable BinaryOutcome outcome, Family family) {
        List<String> lines = new ArrayList<>();
        Optional.ofNullable(model.formula()).ifPresent(formula -> lines.add("Formula: " + formula.text()));
        Optional.ofNullable(model.filter().subset()).ifPresent(subset -> lines.add("Subset: " + subset.name()));
        lines.add("Target: " + model.target()
                + (outcome == null
                        ? ""
                        : outcome.shares()
                                ? ", a share of successes"
                                : family.target() == Family.Target.SURVIVAL
                                        ? ", with the event coded " + Names.list(outcome.positive())
                                        : ", positive: " + Names.list(outcome.positive()) + "; negative: "
                                                + Names.list(outcome.negative())));
        if (family.hasManyClasses()) {
            lines.add("Classes, " + (family.target() == Family.Target.CLASSES ? "the reference" : "the lowest")
                    + " first: " + Names.list(family.classes()));
        }
        if (design.indexed() > 0) {
            lines.add(
                    "Sparse features: " + design.firstIndex() + " to " + (design.firstIndex() + design.indexed() - 1));
        }
        List<String> numbers = design.terms().stream()
                .filter(term -> !term.categorical())
                .map(Term::name)
                .toList();
        if (!numbers.isEmpty()) {
            lines.add("Numeric: " + Names.list(numbers));
        }
        for (Term term : design.terms()) {
            if (term.categorical()) {
                lines.add("Levels of " + term.name()
                        + (term.allLevels() ? ", each with a coefficient: " : ", the reference first: ")
                        + Names.list(term.levels()));
            }
        }
        Optional.ofNullable(model.weight()).ifPresent(column -> lines.add("Weight: " + column));
        Optional.ofNullable(model.offset()).ifPresent(column -> lines.add("Offset: " + column));
        Optional.ofNullable(model.exposure()).ifPresent(column -> lines.add("Exposure: " + column));
        return List.copyOf(lines);
    }
}
