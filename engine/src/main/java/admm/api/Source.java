package admm.api;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.job.config.JobReader;
import admm.internal.models.family.Family;
import admm.internal.models.schema.ModelSpec;
import admm.internal.protocol.problem.LocalCost;
import admm.internal.protocol.problem.LocalProblem;
import admm.internal.protocol.problem.LocalProgram;
import admm.internal.protocol.problem.LocalRows;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Where a problem's job and its agents' own problems come from. Costs, rows and programs in memory get a stand-in for a job file. */
sealed interface Source {
    Path STAND_IN = Path.of("problem");

    Job job(List<String> settings);

    LocalProblems locals(Job job);

    record JobFile(Path file, List<CostProvider> providers) implements Source {
        @Override
        public Job job(List<String> settings) {
            return JobReader.read(file, settings);
        }

        @Override
        public LocalProblems locals(Job job) {
            return LocalProblems.read(job, Deployment.oneJvm(), ProvidedCosts.of(providers, file));
        }
    }

    record Costs(List<Cost> costs) implements Source {
        @Override
        public Job job(List<String> settings) {
            return standIn("costs { type = custom, agents = " + costs.size() + " }", costs.size(), settings, "");
        }

        @Override
        public LocalProblems locals(Job job) {
            return LocalProblems.read(
                    job,
                    Deployment.oneJvm(),
                    spec -> new LocalCost(GuardedCost.of(costs.get(spec.agent() - 1), spec.agent()), ""));
        }
    }

    record Programs(List<Program> programs, List<String> shared) implements Source {
        @Override
        public Job job(List<String> settings) {
            String files = programs.stream()
                    .map(program -> "{ name = %1$s, path = %1$s }".formatted(ConfigUtil.quoteString(program.name())))
                    .collect(Collectors.joining(", "));
            String patterns = shared.isEmpty()
                    ? ""
                    : ", shared = "
                            + shared.stream().map(ConfigUtil::quoteString).toList();
            return standIn("programs { files = [" + files + "]" + patterns + " }", programs.size(), settings, "");
        }

        @Override
        public LocalProblems locals(Job job) {
            Map<String, LocalProblem> own = new HashMap<>();
            programs.forEach(program ->
                    own.put(program.name(), new LocalProgram(program.model(), shared, LocalProgram.Results.DISCARDED)));
            return new LocalProblems(programs.stream().map(Program::name).toList(), own, List.of());
        }
    }

    record Sites(String loss, List<String> features, List<Rows> sites) implements Source {
        @Override
        public Job job(List<String> settings) {
            String text = "data { file = rows, agents = %s }, model { target = \"%s\", loss = %s%s }";
            // Clusters are given only for the sake of clustered errors.
            String errors =
                    sites.stream().anyMatch(Rows::isClustered) ? ", std-errors = clustered, cluster-by = given" : "";
            return standIn(
                    text.formatted(sites.size(), ModelSpec.GIVEN_TARGET, ConfigUtil.quoteString(loss), errors),
                    sites.size(),
                    settings,
                    "|model\\.(l1|l2|standardize|unpenalised|lower|upper|intercept|site-effects|std-errors|unidentified|"
                            + String.join("|", Family.parameterKeys()) + ")");
        }

        @Override
        public LocalProblems locals(Job job) {
            if (Set.copyOf(features).size() < features.size()) {
                throw new BadInputException("Two features have the same name: " + Names.list(features) + ".");
            }
            ModelSpec model = ((ProblemSpec.Fit) job.problem()).model();
            List<String> agents = LocalProblems.numbered(sites.size());
            Map<String, LocalProblem> own = new HashMap<>();
            for (int site = 0; site < sites.size(); site++) {
                String agent = agents.get(site);
                own.put(agent, new LocalRows(sites.get(site).asSite(agent, features, model), model));
            }
            return new LocalProblems(agents, own, List.of());
        }
    }

    record Tables(String loss, String formula, List<Table> tables) implements Source {
        @Override
        public Job job(List<String> settings) {
            String text = "data { file = rows, agents = %s }, model { formula = %s, loss = %s }";
            return standIn(
                    text.formatted(tables.size(), ConfigUtil.quoteString(formula), ConfigUtil.quoteString(loss)),
                    tables.size(),
                    settings,
                    "|model");
        }

        @Override
        public LocalProblems locals(Job job) {
            ProblemSpec.Fit fit = (ProblemSpec.Fit) job.problem();
            List<String> agents = LocalProblems.numbered(tables.size());
            List<String> notes = new ArrayList<>();
            Map<String, LocalProblem> own = new HashMap<>();
            for (int site = 0; site < tables.size(); site++) {
                String agent = agents.get(site);
                own.put(agent, new LocalRows(tables.get(site).asSite(agent, fit, notes), fit.model()));
            }
            return new LocalProblems(agents, own, List.copyOf(notes));
        }
    }

    /** Refuses the keys that only a reader of files would heed. */
    private static Job standIn(String text, int agents, List<String> settings, String furtherKeys) {
        if (agents < 2) {
            throw new BadInputException("A problem needs at least 2 agents, and this one has " + agents + ".");
        }
        Job job = JobReader.parse(text, STAND_IN, settings);
        for (String setting : settings) {
            if (!setting.matches("(?s)(solver|network|run" + furtherKeys + ")[.=].*")) {
                throw new BadInputException(Names.quote(setting) + " applies only to a problem from a job file.");
            }
        }
        return job;
    }
}
