package admm.internal.job;

import admm.internal.core.data.ModelSpec;
import java.util.List;

/** What a job minimises. */
public sealed interface Problem {
    /** One cost for each of the agents 1, 2, …. */
    record Explicit(List<CostSpec> costs) implements Problem {}

    record Fit(DataSource data, ModelSpec model) implements Problem {}
}
