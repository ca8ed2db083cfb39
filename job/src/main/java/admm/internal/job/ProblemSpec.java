package admm.internal.job;

import admm.internal.models.schema.ModelSpec;
import java.util.List;

/** What a job minimises. */
public sealed interface ProblemSpec {
    /** One cost for each of the agents 1, 2, …. */
    record Explicit(List<CostSpec> costs) implements ProblemSpec {}

    record Fit(DataSource data, ModelSpec model) implements ProblemSpec {}
}
