package admm.internal.job;

import admm.internal.models.schema.FittedModel;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a job minimises. */
public sealed interface ProblemSpec {
    /** One cost for each of the agents 1, 2, …. */
    record Explicit(List<CostSpec> costs) implements ProblemSpec {}

    record Fit(DataSource data, ModelSpec model) implements ProblemSpec {
        /** The column that names a new row's agent. Null without site effects. */
        public @Nullable String siteColumn() {
            String column = data.sharing() instanceof DataSource.ByColumn by ? by.column() : ModelSpec.SITE;
            return model.siteEffects() ? column : null;
        }

        public FittedModel fitted(Schema schema, double[] coefficients) {
            return new FittedModel(
                    schema.objective().family(),
                    model.target(),
                    schema.outcome(),
                    schema.design(),
                    siteColumn(),
                    model.exposure(),
                    model.offset(),
                    model.weight(),
                    model.intercept(),
                    coefficients);
        }
    }

    /**
     * One linear or quadratic program for each agent.
     *
     * @param shared patterns in which only * and ? are special; empty to share every name that two or more files use
     */
    record Programs(List<ProgramFile> files, List<String> shared) implements ProblemSpec {
        public List<String> agentNames() {
            return files.stream().map(ProgramFile::name).toList();
        }
    }
}
