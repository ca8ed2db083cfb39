package admm.internal.job.table;

import admm.internal.core.Names;
import admm.internal.job.DataSource;
import admm.internal.job.ProblemSpec;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns to read from a table.
 *
 * @param others whether every other column is wanted too, as a feature
 * @param categorical those of the others that hold labels
 * @param levels values that columns are known to have, which are not taken for missing even if they are spelt NA
 */
public record ColumnRequest(List<Want> wants, boolean others, List<String> categorical, List<Term> levels) {
    public enum Kind {
        NUMBERS,
        LABELS,
        /** Numbers or text, whichever the whole column holds. */
        EITHER
    }

    /** {@code key} is the setting that asks for the column, for messages. */
    public record Want(String name, String key, Kind kind, boolean required) {}

    public static final String TARGET = "model.target";
    public static final String FEATURES = "model.features";
    public static final String EXPOSURE = "model.exposure";
    public static final String OFFSET = "model.offset";
    public static final String WEIGHT = "model.weight";
    public static final String CLUSTER_BY = "model.cluster-by";
    public static final String SPLIT_BY = "data.split-by";

    /** What the keys ask for. A formula's columns are added by {@link ColumnPlan}. */
    static ColumnRequest of(ProblemSpec.Fit fit) {
        ModelSpec model = fit.model();
        List<Want> wants = new ArrayList<>();
        if (model.formula() == null) {
            wants.add(new Want(model.target(), TARGET, model.family().hasClasses() ? Kind.LABELS : Kind.NUMBERS, true));
        }
        if (fit.data().sharing() instanceof DataSource.ByColumn by) {
            wants.add(new Want(by.column(), SPLIT_BY, Kind.LABELS, true));
        }
        addNumbers(wants, model.exposure(), EXPOSURE, true);
        addNumbers(wants, model.offset(), OFFSET, true);
        addNumbers(wants, model.weight(), WEIGHT, true);
        List<String> categorical = model.declaredCategorical().stream()
                .filter(name -> !(model.siteEffects() && name.equals(ModelSpec.SITE)))
                .distinct()
                .toList();
        Names declared = Names.ofColumns(categorical);
        List<String> features = model.features();
        for (String name : features == null ? List.<String>of() : features) {
            wants.add(new Want(name, FEATURES, declared.find(name) < 0 ? Kind.EITHER : Kind.LABELS, true));
        }
        Clusters.addWant(model, wants);
        List<Term> levels = new ArrayList<>();
        for (Term term : model.levels()) {
            boolean ofAgents = model.siteEffects() && term.name().equals(ModelSpec.SITE);
            levels.add(
                    ofAgents && fit.data().sharing() instanceof DataSource.ByColumn by
                            ? new Term(by.column(), term.levels())
                            : term);
        }
        levels.add(new Term(model.target(), model.positive()));
        levels.add(new Term(model.target(), model.negative()));
        return new ColumnRequest(wants, features == null && model.formula() == null, categorical, levels);
    }

    public static void addNumbers(List<Want> wants, @Nullable String name, String key, boolean required) {
        if (name != null) {
            wants.add(new Want(name, key, Kind.NUMBERS, required));
        }
    }
}
