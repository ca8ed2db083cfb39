package admm.internal.cli.plot;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Words;
import admm.internal.core.rate.planning.Baselines;
import admm.internal.core.tuning.Analysis;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of the paper's two experiments, on 20 agents of a random geometric network. The paper does not give its draws,
 * so these are new ones from its distributions.
 *
 * @param job the text of its job file
 */
record Experiment(String name, String job, boolean stronglyConvex) {
    private static final int AGENTS = 20;
    /** The first rounds show only the start's error, and would dwarf the rest. */
    private static final double SKIPPED_SHARE = 0.08;

    record Result(Plot plot, String summary) {}

    static Experiment exponential() {
        double[] betas = new Random(1).doubles(AGENTS, -10, 10).toArray();
        double mean = Arrays.stream(betas).average().orElseThrow();
        String costs = Arrays.stream(betas)
                .mapToObj(beta -> "  { type = exponential, beta = " + (beta - mean) + " }\n")
                .collect(Collectors.joining("", "[\n", "]"));
        return new Experiment(
                "exponential", job("exp(β x), with β uniform in [-10, 10] and then centred", costs, 20), false);
    }

    static Experiment quadratic() {
        String costs = "{\n  agents = " + AGENTS
                + ", type = quadratic, hessian = { uniform = [2, 200] }, center = { normal = [5, 10] }, seed = 1\n}";
        return new Experiment(
                "quadratic", job("a (x - b)², with a uniform in [1, 100] and b normal", costs, 100), true);
    }

    private static String job(String about, String costs, int rho) {
        return "# Written by `admm figures`. Synthetic costs " + about + ".\ncosts = " + costs
                + "\nnetwork { type = random-geometric, radius = 0.2, seed = 1 }\nsolver { rho = " + rho
                + ", tolerance = 1e-11 }\n";
    }

    /** Runs the job on actors, as {@code admm run} does. */
    Result run(Path file) throws IOException {
        Job parsed = JobReader.read(file, List.of());
        PooledProblem pooled = PooledProblem.of(parsed, plugin -> {
            throw new IllegalStateException("The experiments' costs are built in");
        });
        Analysis analysis = pooled.analyse(parsed.solver());
        List<RoundRecord> rounds = new ArrayList<>();
        RunOutcome outcome = solve(parsed, pooled, event -> {
            if (event instanceof RunEvent.Advanced leg) {
                rounds.addAll(leg.rounds());
            }
        });
        double alpha = requireNonNull(analysis.penalties().rate()).alpha();
        OptionalDouble shi = stronglyConvex
                ? new Baselines(pooled.network())
                        .shi(
                                analysis.curvature().hessians(),
                                analysis.penalties().settings().rho())
                : OptionalDouble.empty();
        return new Result(
                plot(rounds, alpha, shi, analysis.penalties().settings().rho()),
                outcome.rounds() + " rounds. " + RunWords.verdict(outcome) + "."
                        + (shi.isPresent()
                                ? " The bound of Shi et al. is " + Words.rate(shi.getAsDouble()) + "."
                                : ""));
    }

    private static RunOutcome solve(Job job, PooledProblem pooled, Consumer<RunEvent> observer) throws IOException {
        Deployment deployment = Deployment.oneJvm();
        Path scratch = Files.createTempDirectory("admm-figures");
        try (LiveNode node = LiveNode.boot(deployment, false)) {
            RunEvent.Finished finished = node.run(
                            Assignment.of(job, deployment, pooled.locals(), job.solver(), null),
                            RunFolder.checkpointsIn(scratch),
                            observer)
                    .join();
            RunOutcome outcome = finished.outcome();
            if (outcome == null) {
                throw new IllegalStateException(finished.ending().message());
            }
            return outcome;
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path each : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(each);
                }
            }
        }
    }

    private Plot plot(List<RoundRecord> rounds, double alpha, OptionalDouble shi, double rho) {
        List<RoundRecord> shown = rounds.stream()
                .filter(each -> each.round() >= SKIPPED_SHARE * rounds.size() && each.error() > 0)
                .toList();
        double[] k = shown.stream().mapToDouble(RoundRecord::round).toArray();
        Plot plot = new Plot(
                Words.format("%s costs, N = %d, ρ = %.0f", stronglyConvex ? "Quadratic" : "Exponential", AGENTS, rho),
                "Round k",
                "−ln ‖x(k) − x*‖ / k");
        plot.line(
                "Run",
                k,
                shown.stream()
                        .mapToDouble(each -> -StrictMath.log(each.error()) / each.round())
                        .toArray());
        plot.level("−ln α", 0, k[k.length - 1], -StrictMath.log(alpha));
        plot.level(
                shi.isPresent() ? "Bound of Shi et al." : "Bound of Shi et al.: none",
                0,
                k[k.length - 1],
                -StrictMath.log(shi.orElse(1)));
        return plot;
    }
}
