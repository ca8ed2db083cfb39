package admm.internal.cli.deploy;

import admm.internal.cli.common.JobOptions;
import admm.internal.cli.common.TextTable;
import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.core.Words;
import admm.internal.core.iteration.Method;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.plugin.Plugins;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.RateFile;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.job.ProblemSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Writes a Docker Compose project for the job, with certificates and a data file for each agent.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class DeployCommand implements Callable<Integer> {
    private static final int DEFAULT_AGENT_NODES = 8;

    @Mixin
    JobOptions options = new JobOptions();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new or empty folder.")
    Path out;

    @Option(
            names = "--agent-nodes",
            paramLabel = "N",
            description = "For a job with no nodes section: the most containers for agents. Default: "
                    + DEFAULT_AGENT_NODES + ".")
    @Nullable
    Integer agentNodes;

    private final List<String> notes = new ArrayList<>();

    @Override
    public Integer call() {
        if (options.hasCostProcess()) {
            throw new BadInputException(
                    "admm deploy cannot pack the program of --cost-process into its containers.\nStart each node where that program is, with `admm node --cost-process`.");
        }
        Job job = options.read();
        Path program = program();
        try {
            boolean existed = Files.exists(out);
            if (existed && (!Files.isDirectory(out) || !contents().isEmpty())) {
                throw new BadInputException(
                        out + " already exists, and is never overwritten. Name a new folder with --out.");
            }
            PooledProblem pooled = PooledProblem.of(job, options.plugins());
            List<NodeSpec> nodes = nodes(job, pooled);
            try {
                Project project = new Project(out);
                Job written = project.addJob(job, nodes);
                project.addCompose(written, program, options.jars(), rate(written, readAgain(written, pooled)));
            } catch (IOException | RuntimeException failure) {
                takeBack(existed);
                throw failure;
            }
            print(nodes);
            return 0;
        } catch (IOException failure) {
            throw new BadInputException("Cannot write the project to " + FileErrors.explain(out, failure), failure);
        }
    }

    private static Path program() {
        String home = System.getProperty("admm.home");
        if (home == null) {
            throw new BadInputException("admm deploy copies the installed program, so it must be started by bin/admm.");
        }
        return Path.of(home);
    }

    private List<NodeSpec> nodes(Job job, PooledProblem pooled) {
        if (job.nodes().isEmpty()) {
            int most = agentNodes == null ? DEFAULT_AGENT_NODES : agentNodes;
            if (most < 1) {
                throw new BadInputException("--agent-nodes is " + most + ", but must be at least 1.");
            }
            if (most < pooled.network().agents()) {
                notes.add("Agents share containers. For one each, give --agent-nodes "
                        + pooled.network().agents() + ".");
            }
            return Services.spread(job, pooled.network(), most);
        }
        if (agentNodes != null) {
            throw new BadInputException(
                    job.file() + " places its agents in its nodes section. Leave out --agent-nodes.");
        }
        Deployment.of(job, job.nodes().get(0).name()).layout(pooled.network(), job.averaging());
        return Services.of(job.nodes());
    }

    /** The containers must solve the very problem that was given. */
    private PooledProblem readAgain(Job written, PooledProblem given) {
        PooledProblem pooled = PooledProblem.of(written, Plugins.in(options.jars(), written.file()));
        if (!pooled.agents().digests().equals(given.agents().digests())
                || !pooled.problem().names().equals(given.problem().names())) {
            throw new IllegalStateException("the project's files do not read back as the job's");
        }
        return pooled;
    }

    /** A rate file fixes ρ and θ, so there is none for programs, or a fit that tunes them as it runs. Those predict α themselves. */
    private Optional<String> rate(Job job, PooledProblem pooled) {
        boolean fixed =
                job.solver().method() == Method.PAPER && job.solver().rho().isPresent();
        if (job.problem() instanceof ProblemSpec.Programs || (job.problem() instanceof ProblemSpec.Fit && !fixed)) {
            return Optional.empty();
        }
        try {
            return Optional.of(pooled.analyse(job.solver()))
                    .filter(analysis -> analysis.penalties().rate() != null)
                    .map(analysis -> RateFile.document(job, pooled, analysis).toString());
        } catch (BadInputException noRate) {
            notes.add("The run is not compared with an offline α. "
                    + String.valueOf(noRate.getMessage()).lines().findFirst().orElse(""));
            return Optional.empty();
        }
    }

    /** Everything under the folder, with a folder after its files. */
    private List<Path> contents() throws IOException {
        try (Stream<Path> paths = Files.walk(out.toRealPath())) {
            return paths.skip(1).sorted(Comparator.reverseOrder()).toList();
        }
    }

    private void takeBack(boolean existed) throws IOException {
        if (Files.isDirectory(out)) {
            for (Path path : contents()) {
                Files.delete(path);
            }
            if (!existed) {
                Files.delete(out);
            }
        }
    }

    private void print(List<NodeSpec> nodes) {
        if (options.json()) {
            List<Json> services = nodes.stream()
                    .map(node -> new Json()
                            .put("name", node.name())
                            .put("agents", node.agents())
                            .put("heads", node.heads()))
                    .toList();
            options.out()
                    .print(new Json()
                            .put("format", 1)
                            .put("folder", out.toString())
                            .put("services", services)
                            .put("notes", notes));
            return;
        }
        TextTable table = new TextTable("service", "agents", "heads");
        nodes.forEach(node -> table.row(
                node.name(),
                String.valueOf(node.agents().size()),
                String.valueOf(node.heads().size())));
        options.out().println(table);
        notes.forEach(note -> options.out().println("Note: " + Words.printable(note)));
        options.out().println("Start it in " + out + " with `docker compose up --build`.");
    }
}
