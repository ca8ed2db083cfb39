package admm.internal.job;

import admm.internal.models.schema.ModelSpec;
import java.util.List;

/** What a job minimises. */
public sealed interface ProblemSpec {
    /** One cost for each of the agents 1, 2, …. */
    record Explicit(List<CostSpec> costs) implements ProblemSpec {}

    record Fit(DataSource data, ModelSpec model) implements ProblemSpec {}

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
