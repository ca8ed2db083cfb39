package admm.api;

import admm.internal.core.iteration.DualStart;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.engine.cost.JarCosts;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.run.PooledProblem;
import admm.internal.engine.run.ProgramAnalysis;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The agents' costs, their network and the solver's settings. A problem is immutable: each setter returns another.
 *
 * <pre>{@code
 * double[] x = Problem.ofCosts(costs).on(Network.ring()).tolerance(1e-6).solve().solution();
 * }</pre>
 *
 * <p>Files are read and settings are checked by {@link #rate}, {@link #start} and {@link #solve}, which throw an {@link
 * AdmmException} for bad input. The agents are actors in this JVM. Nothing here exits it, configures its logging, or
 * opens a port.
 */
public final class Problem {
    static {
        JarCosts.IMPLEMENTATION.set(ProvidedCosts::in);
    }

    private final Source source;
    private final List<String> settings;
    private final Start.@Nullable Warm start;
    private final Outputs outputs;

    private Problem(Source source, List<String> settings, Start.@Nullable Warm start, Outputs outputs) {
        this.source = source;
        this.settings = settings;
        this.start = start;
        this.outputs = outputs;
    }

    private Problem(Source source) {
        this(source, List.of(), null, Outputs.NONE);
    }

    /** Minimises the sum of two or more costs, one for each agent. */
    public static Problem ofCosts(List<? extends Cost> costs) {
        return new Problem(new Source.Costs(List.copyOf(costs)));
    }

    /**
     * Fits a model to the rows of two or more agents. It has an intercept, unless it is ordinal or Cox's.
     *
     * @param loss {@code least-squares}, {@code logistic}, {@code poisson}, {@code huber}, {@code gamma}, {@code
     *     negative-binomial}, {@code multinomial}, {@code ordinal} or {@code cox}
     * @param features a name for each column
     */
    public static Problem ofRows(String loss, List<String> features, List<Rows> agents) {
        return new Problem(new Source.Sites(loss, List.copyOf(features), List.copyOf(agents)));
    }

    /**
     * Fits a formula in R's notation to the tables of two or more agents. Every other key of a job's model section can be
     * {@linkplain #set(String, String) set}, such as {@code model.subset} or {@code model.weight}.
     *
     * @param loss as {@code model.loss} in a job file
     */
    public static Problem ofFormula(String loss, String formula, List<Table> agents) {
        return new Problem(new Source.Tables(loss, formula, List.copyOf(agents)));
    }

    /**
     * Minimises the sum of two or more programs' objectives under all their constraints. If all maximise, so does this.
     *
     * @param shared the names that may be shared, with * and ? as wildcards; with none, every name that two programs use
     */
    public static Problem ofPrograms(List<Program> programs, String... shared) {
        return new Problem(new Source.Programs(List.copyOf(programs), List.of(shared)));
    }

    /** Solves a job file. Its custom costs come from the given providers, or else from those on the class path. */
    public static Problem ofJob(Path file, CostProvider... providers) {
        return new Problem(new Source.JobFile(file, List.of(providers)));
    }

    /** Replaces the network, which is centralized unless a job file gives another. */
    public Problem on(Network network) {
        return with(network.settings());
    }

    /** Every agent ends within {@code tolerance} · ‖x*‖ of the minimizer x*. The default is 1e-8. */
    public Problem tolerance(double tolerance) {
        return set("solver.tolerance", tolerance);
    }

    /** Sets a key of the job file, such as {@code solver.method}. The value is a word, or is written as in that file. */
    public Problem set(String key, String value) {
        return with(List.of(key + "=" + value));
    }

    /** Sets a key of the job file, such as {@code solver.rho}, {@code solver.max-rounds} or {@code model.l1}. */
    public Problem set(String key, double value) {
        // Some keys take a number as a name, and 1 must not become "1.0".
        return value == (int) value ? set(key, (long) value) : set(key, String.valueOf(value));
    }

    /** Sets a key to a whole number with all its digits, such as {@code solver.seed}. */
    public Problem set(String key, long value) {
        return set(key, String.valueOf(value));
    }

    /** Sets a key that is true or false, such as {@code model.intercept}. */
    public Problem set(String key, boolean value) {
        return set(key, String.valueOf(value));
    }

    /** Starts the costs at this point in place of zero, as {@code solver.start-point} does. Smooth costs must be finite there. */
    public Problem startingAt(double... point) {
        return new Problem(source, settings, null, outputs).set("solver.start-point", Arrays.toString(point));
    }

    /**
     * Starts costs without Hessians at a point and its multipliers, in the form of {@link Result#multipliers}. The run is
     * refused unless they fit the network and sum to zero in each cluster.
     */
    public Problem startingAt(double[] point, List<double[][]> multipliers) {
        Start.Warm given = new Start.Warm(List.of(), point.clone(), DualStart.given(Result.copy(multipliers)));
        return new Problem(source, startingAt(point).settings, given, outputs);
    }

    /**
     * Starts from where a run of a similar problem ended. Coefficients and shared variables are matched by name.
     * Programs and costs without Hessians also take over its multipliers.
     */
    public Problem startingFrom(Result earlier) {
        return new Problem(source, settings, earlier.asStart(), outputs);
    }

    /** Writes the result, the convergence table and checkpoints to a new or empty folder. */
    public Problem recordingTo(Path folder) {
        return new Problem(source, settings, start, outputs.withFolder(folder));
    }

    /** Streams every agent's x and λ to a new CSV file, in each round that is a multiple of {@code every}. */
    public Problem tracingTo(Path file, int every) {
        return new Problem(source, settings, start, outputs.withTrace(file, every));
    }

    /**
     * Predicts the rate without a run, with every setting that is left open at its best value.
     *
     * @throws AdmmException if a cost has no Hessian, the costs' sum has no single minimizer, or the programs' solution is degenerate
     */
    public Rate rate() {
        return AdmmException.translating(() -> {
            Job job = source.job(settings);
            PooledProblem pooled = PooledProblem.of(job, source.locals(job));
            return job.problem() instanceof ProblemSpec.Programs
                    ? Rate.of(job, ProgramAnalysis.of(pooled, job.solver()))
                    : Rate.of(job, pooled.analyse(job.solver()).penalties());
        });
    }

    /**
     * Reads the problem, starts a run and returns.
     *
     * @param listener hears of the run every few rounds, one call at a time. The run waits for it, so it must not {@link
     *     Run#await}. If it throws, the run fails.
     */
    public Run start(Consumer<Progress> listener) {
        return start(() -> LiveNode.boot(Deployment.oneJvm(), false), listener);
    }

    Run start(Supplier<LiveNode> nodes, Consumer<Progress> listener) {
        return AdmmException.translating(() -> {
            Job job = source.job(settings);
            SolverOptions options = start == null ? job.solver() : job.solver().with(start);
            return Run.start(new Session(job, source.locals(job), options, outputs, nodes, listener));
        });
    }

    /** Runs to the end, as {@link #start} and {@link Run#await} do. */
    public Result solve() {
        return start(progress -> {}).await();
    }

    private Problem with(List<String> more) {
        return new Problem(
                source, Stream.concat(settings.stream(), more.stream()).toList(), start, outputs);
    }
}
