package admm.internal.models.schema;

import admm.internal.core.iteration.Scaling;
import admm.internal.models.cost.Objective;
import admm.internal.models.design.Observations;
import admm.internal.models.family.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the sites agree on before a fit. It depends only on their profiles and the job.
 *
 * @param outcome null unless the target is binary, or an event in time
 * @param start the model with an intercept alone, in the user's units
 * @param description lines that say what was understood
 * @param revisions clauses that say where the first release made another model of the same rows
 */
public record Schema(
        Design design,
        boolean siteEffects,
        @Nullable BinaryOutcome outcome,
        Scaling scaling,
        Objective objective,
        double[] start,
        long rows,
        List<String> description,
        List<String> warnings,
        List<Outlier> outliers,
        List<String> revisions,
        InferenceOptions inference) {
    public static final String INTERCEPT = "(intercept)";

    public static Schema agree(ModelSpec model, List<String> agentNames, List<SiteProfile> profiles) {
        return agree(model, agentNames, profiles, List.of());
    }

    /**
     * The same with the moments of the features that a formula derives.
     *
     * @param features each site's under an earlier schema of the same profiles, if {@link Design#hasDerivedFeatures}. Without
     *     them, such features are taken to have mean 0 and deviation 1.
     */
    public static Schema agree(
            ModelSpec model, List<String> agentNames, List<SiteProfile> profiles, List<FeatureMoments> features) {
        return new Agreement(model, agentNames, profiles)
                .schema(features.isEmpty() ? null : FeatureMoments.pooled(features));
    }

    public Schema with(Objective other) {
        return new Schema(
                design,
                siteEffects,
                outcome,
                scaling,
                other,
                start,
                rows,
                description,
                warnings,
                outliers,
                revisions,
                inference);
    }

    /** Of only these features, as if each were a column of numbers. Rows are encoded by the whole, and then restricted. */
    public Schema restrictedTo(int[] features) {
        List<String> names = design.featureNames();
        List<Term> terms = Arrays.stream(features)
                .mapToObj(j -> new Term(names.get(j), List.of()))
                .toList();
        return new Schema(
                new Design(0, 0, terms, null),
                false,
                outcome,
                scaling.restrictedTo(features),
                objective.restrictedTo(features),
                scaling.subspaceOf(features).restrict(start),
                rows,
                List.of(),
                List.of(),
                outliers,
                List.of(),
                inference);
    }

    /** For a fit to one site's rows. About their own means, a column that is constant there is exactly 0. */
    public Schema ofOneSite(Observations own, InferenceOptions options) {
        boolean centred = Arrays.stream(scaling.means()).anyMatch(mean -> mean != 0);
        double[] means = centred ? FeatureMoments.of(own).means() : scaling.means();
        Scaling local =
                new Scaling(scaling.intercept(), means, scaling.scales(), scaling.predictors(), scaling.thresholds());
        return new Schema(
                design,
                siteEffects,
                outcome,
                local,
                objective,
                start,
                own.count(),
                description,
                warnings,
                outliers,
                revisions,
                options);
    }

    /** For rows that have only these of the target's classes, with these sums of weights. */
    public Schema withClasses(List<String> labels, double[] weights, Observations own) {
        Family family = objective.family().withClasses(labels, weights);
        Scaling arranged = family.arrange(scaling.ofPredictor());
        double[] offsets = own.offsets();
        double offset = offsets == null
                ? 0
                : Arrays.stream(own.weighted(row -> offsets[row])).sum();
        Family.Sums sums = new Family.Sums(Arrays.stream(weights).sum(), 0, weights, offset, 0);
        return new Schema(
                design,
                siteEffects,
                outcome,
                arranged,
                new Objective(
                        family,
                        objective.l2(),
                        objective.l1(),
                        objective.factors(),
                        objective.lower(),
                        objective.upper()),
                family.start(sums, arranged, ""),
                rows,
                description,
                warnings,
                outliers,
                revisions,
                inference);
    }

    public List<String> coefficientNames() {
        List<String> names = design.featureNames();
        if (scaling.intercept()) {
            names.add(0, INTERCEPT);
        }
        return objective.family().coefficientNames(names);
    }

    /** All that gives the working coefficients their meaning, as text to compare. */
    public String meaning() {
        return coefficientNames() + " " + Arrays.hashCode(scaling.means()) + " " + Arrays.hashCode(scaling.scales())
                + (outcome == null ? "" : " " + outcome.shares());
    }

    public boolean sparse() {
        return design.sparse();
    }

    /** The rows of a site whose profile went into this schema. Columns of numbers are shared, not copied. */
    public Observations encode(SiteData data, String agentName) {
        Expansion expansion = design.expansion();
        List<Column> columns = new ArrayList<>(expansion == null ? data.columns() : expansion.apply(data.columns()));
        if (siteEffects) {
            columns.add(new Column.Labels(ModelSpec.SITE, List.of(agentName), new int[data.rows()]));
        }
        double[] target = data.target() instanceof Column.Numbers numbers
                ? numbers.values()
                : outcome != null
                        ? outcome.encode((Column.Labels) data.target())
                        : ((Column.Labels) data.target())
                                .placesAmong(objective.family().classes());
        return new Observations(
                design.encode(data.rows(), columns, data.indexed()),
                target,
                data.weights(),
                data.offsets(),
                data.extras());
    }
}
