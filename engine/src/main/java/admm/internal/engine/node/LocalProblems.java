package admm.internal.engine.node;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Digests;
import admm.internal.job.CostSpec;
import admm.internal.job.DataSource;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.job.ProblemSpec;
import admm.internal.job.ProgramFile;
import admm.internal.job.data.DataReader;
import admm.internal.job.data.Sites;
import admm.internal.job.program.ProgramFiles;
import admm.internal.models.schema.RowMinimums;
import admm.internal.models.schema.SiteData;
import admm.internal.protocol.Layout;
import admm.internal.protocol.problem.LocalCost;
import admm.internal.protocol.problem.LocalProblem;
import admm.internal.protocol.problem.LocalProgram;
import admm.internal.protocol.problem.LocalRows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What one node's agents hold.
 *
 * @param names of all agents; empty if they come from data that this node does not read
 * @param notes what was dropped or guessed while reading
 * @param sharedRows a digest of a file of which other nodes take other blocks; otherwise empty
 */
public record LocalProblems(List<String> names, Map<String, LocalProblem> own, List<String> notes, String sharedRows) {
    public LocalProblems(List<String> names, Map<String, LocalProblem> own, List<String> notes) {
        this(names, own, notes, "");
    }

    /** Opens only the files of the node's own agents. */
    public static LocalProblems read(Job job, Deployment deployment, Function<CostSpec.Plugin, LocalProblem> plugins) {
        if (job.problem() instanceof ProblemSpec.Fit fit) {
            return ofFit(job, fit, deployment);
        }
        if (job.problem() instanceof ProblemSpec.Programs programs) {
            return ofPrograms(job, programs, deployment);
        }
        List<CostSpec> costs = ((ProblemSpec.Explicit) job.problem()).costs();
        List<String> names = numbered(costs.size());
        Predicate<String> wanted = wanted(job, deployment, () -> names);
        Map<String, LocalProblem> own = new HashMap<>();
        for (int agent = 0; agent < costs.size(); agent++) {
            if (wanted.test(names.get(agent))) {
                own.put(
                        names.get(agent),
                        costs.get(agent) instanceof CostSpec.BuiltIn builtIn
                                ? new LocalCost(builtIn.cost(), "")
                                : plugins.apply((CostSpec.Plugin) costs.get(agent)));
            }
        }
        return new LocalProblems(names, own, List.of());
    }

    public static List<String> numbered(int agents) {
        return IntStream.rangeClosed(1, agents).mapToObj(String::valueOf).toList();
    }

    private static LocalProblems ofPrograms(Job job, ProblemSpec.Programs programs, Deployment deployment) {
        Predicate<String> wanted = wanted(job, deployment, programs::agentNames);
        Map<String, LocalProblem> own = new HashMap<>();
        for (ProgramFile file : programs.files()) {
            if (wanted.test(file.name())) {
                own.put(
                        file.name(),
                        new LocalProgram(
                                ProgramFiles.read(file.path()), programs.shared(), LocalProgram.Results.DISCARDED));
            }
        }
        return new LocalProblems(programs.agentNames(), own, List.of());
    }

    /** With a place for each program's own results, by its agent's name. */
    public LocalProblems withResults(Function<String, LocalProgram.Results> results) {
        Map<String, LocalProblem> storing = new HashMap<>(own);
        storing.replaceAll((name, local) ->
                local instanceof LocalProgram program ? program.withResults(results.apply(name)) : local);
        return new LocalProblems(names, storing, notes, sharedRows);
    }

    private static LocalProblems ofFit(Job job, ProblemSpec.Fit fit, Deployment deployment) {
        NodeSpec node = deployment.own();
        if (deployment.placedByJob() && node.agents().isEmpty()) {
            return new LocalProblems(fit.data().agentNames().orElse(List.of()), Map.of(), List.of());
        }
        Predicate<String> wanted = wanted(
                job,
                deployment,
                () -> fit.data()
                        .agentNames()
                        .orElseGet(() -> DataReader.read(fit, name -> false).names()));
        // Blocks cut from unequal copies would count some rows twice and others never, so nodes compare whole files.
        boolean compared = deployment.placedByJob() && fit.data().sharing() instanceof DataSource.InBlocks;
        Sites sites = DataReader.read(fit, name -> compared || wanted.test(name));
        Map<String, LocalProblem> own = new HashMap<>();
        sites.data().forEach((name, rows) -> {
            if (wanted.test(name)) {
                new RowMinimums(node.minRows(), node.minLevelRows()).require(name, rows, fit.model());
                own.put(name, new LocalRows(rows, fit.model(), node.minRows()));
            }
        });
        String digest = compared
                ? Digests.of(
                        sites.data().values().stream().map(SiteData::digest).collect(Collectors.joining(",")))
                : "";
        return new LocalProblems(sites.names(), own, sites.notes(), digest);
    }

    private static Predicate<String> wanted(Job job, Deployment deployment, Supplier<List<String>> names) {
        if (deployment.placedByJob()) {
            return Set.copyOf(deployment.own().agents())::contains;
        }
        if (!deployment.isCluster()) {
            return name -> true;
        }
        Layout layout = deployment.layout(job.topology().connect(names.get()), job.averaging());
        return Arrays.stream(layout.agentsOn(deployment.self()))
                .mapToObj(layout.network()::name)
                .collect(Collectors.toSet())::contains;
    }

    /** Checks each agent alone, in the order of their names. */
    public void check() {
        new TreeMap<>(own).values().forEach(LocalProblem::check);
    }

    public LocalProblem of(String agent) {
        return requireNonNull(own.get(agent), agent);
    }
}
