package admm.internal.job.config;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.Topology;
import admm.internal.job.CostSpec;
import admm.internal.job.DataFile;
import admm.internal.job.DataSource;
import admm.internal.job.Exclusion;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.job.RunOptions;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;

/** Reads and checks a job file. */
public final class JobReader {
    private JobReader() {}

    /** Each override is the {@code key=value} of one {@code --set}. */
    public static Job read(Path file, List<String> overrides) {
        return explaining(file, () -> read(file, Hocon.parseFile(file), overrides));
    }

    /** Reads a job that is in no file, as if it stood in {@code file}. */
    public static Job parse(String text, Path file, List<String> overrides) {
        return explaining(file, () -> read(file, Hocon.parse(text, file.toString(), file), overrides));
    }

    /** Reads a file of a cost's parameters, in the form of {@link CostSpec.Plugin#parameters}. */
    public static Map<String, Object> readParameters(Path file) {
        return explaining(file, () -> {
            Setting all = new Setting(
                    "", Substitutions.resolve(Hocon.parseFile(file), file).root());
            return Parameter.entries(all, all.names(), false).draw(new Random(0));
        });
    }

    private static Job read(Path file, Config written, List<String> overrides) {
        List<String> notes = new ArrayList<>();
        Config given = Substitutions.resolve(Overrides.apply(written, overrides, file), file);
        return check(file, Portable.of(given, file, notes), notes);
    }

    static <T> T explaining(Path file, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (ConfigException e) {
            throw Hocon.explain(e);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    file + " holds a path that this system cannot open: " + Names.quote(e.getInput()), e);
        } catch (StackOverflowError e) {
            // The parser recurses, and has no limit of its own.
            throw new BadInputException(file + " nests its brackets or substitutions too deeply.", e);
        }
    }

    /** A data file outside any job, described by overrides such as {@code data.decimal=comma}. */
    public static DataFile dataFile(Path file, List<String> overrides) {
        Setting given = new Setting(
                "", Overrides.apply(ConfigFactory.empty(), overrides, file).root());
        Setting data = given.allowing(List.of("data")).section("data").allowing(JobKeys.DIALECT);
        return DataSection.file(file, data, data);
    }

    static Job check(Path file, Config config, List<String> notes) {
        Setting job = new Setting("", config.root()).allowing(JobKeys.JOB);
        Setting network = job.section("network").allowing(JobKeys.NETWORK);
        if (job.has("programs")) {
            ProgramsSection.refuseOtherSettings(job);
        } else if (network.has("type") && network.child("type").is("peers")) {
            throw network.child("type")
                    .error("network.type = peers is only for programs. To do without heads, set network.averaging ="
                            + " gossip on another network.");
        }
        Digest digest = new Digest();
        Topology topology = NetworkSection.read(network, digest, notes);
        boolean isClustered = NetworkSection.asksForClustering(network, topology, digest);
        ProblemSpec problem = problem(file, job, topology, digest, notes);
        String problemDigest = digest.hex();

        Averaging averaging = averaging(job, problem, topology);
        SolverOptions solver = SolverSection.read(
                job.section("solver"),
                problem instanceof ProblemSpec.Explicit ? Method.PAPER : Method.TUNED,
                digest.add(averaging));
        Exclusion exclusion = new Exclusion(problem);
        Topology left = exclusion.from(topology);
        return new Job(
                file,
                problem,
                isClustered ? NetworkSection.clustered(network, left, solver.method()) : left,
                averaging,
                solver,
                exclusion.from(NodesSection.read(job.section("nodes")), notes),
                run(job.section("run").allowing(JobKeys.RUN), problem),
                problemDigest,
                digest.hex(),
                List.copyOf(notes),
                config);
    }

    private static Averaging averaging(Setting job, ProblemSpec problem, Topology topology) {
        if (NewtonKeys.areInForce(job)) {
            NewtonKeys.check(job, problem, topology);
            return Averaging.COORDINATOR;
        }
        return problem instanceof ProblemSpec.Programs
                ? ProgramsSection.averaging(job.section("network"), topology)
                : NetworkSection.averaging(job.section("network"));
    }

    private static ProblemSpec problem(Path file, Setting job, Topology topology, Digest digest, List<String> notes) {
        OptionalInt networkNodes = topology instanceof Topology.Graph graph
                ? OptionalInt.of(graph.ids().size())
                : OptionalInt.empty();
        if (job.has("programs")) {
            return ProgramsSection.read(job.child("programs"), digest);
        }
        if (job.has("costs")) {
            job.forbid("cannot stand beside costs: a job has either costs, or data with model", "data", "model");
            return CostsSection.read(job.child("costs"), networkNodes, digest);
        }
        if (!job.has("data") || !job.has("model")) {
            String lack = job.has("data") ? "no model section" : job.has("model") ? "no data section" : "no problem";
            throw new BadInputException(
                    file + " has " + lack + ". A job has programs, or costs, or data with model, as in\n"
                            + "data { file = \"rows.csv\", agents = 4 }\nmodel { loss = least-squares, target = y }");
        }
        DataSource data = DataSection.read(job.child("data"), networkNodes, digest);
        return new ProblemSpec.Fit(data, ModelSection.read(job.child("model"), data, digest, notes));
    }

    private static RunOptions run(Setting run, ProblemSpec problem) {
        return new RunOptions(
                run.has("checkpoint-every")
                        ? run.child("checkpoint-every").duration()
                        : RunOptions.DEFAULT.checkpointEvery(),
                run.has("wait-for-node") ? run.child("wait-for-node").duration() : RunOptions.DEFAULT.waitForNode(),
                run.has("insecure") && run.child("insecure").flag(),
                flagOfFit(run, "by-site", "--by-site", problem),
                flagOfFit(run, "describe-only", "`admm describe`", problem));
    }

    private static boolean flagOfFit(Setting run, String key, String command, ProblemSpec problem) {
        boolean set = run.has(key) && run.child(key).flag();
        if (set && !(problem instanceof ProblemSpec.Fit)) {
            throw new BadInputException(command + " and run." + key + " are only for a job with data and a model.");
        }
        return set;
    }
}
