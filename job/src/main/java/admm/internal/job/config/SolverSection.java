package admm.internal.job.config;

import admm.internal.core.Limits;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.iteration.Stop;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads the solver's settings. */
final class SolverSection {
    private static final double DEFAULT_TOLERANCE = 1e-8;
    private static final int DEFAULT_MAX_ROUNDS = 100_000;

    private SolverSection() {}

    static SolverOptions read(Setting solver, Method usual, Digest digest) {
        solver.allowing(JobKeys.SOLVER);
        Method method = solver.findUnlessAuto("method")
                .map(given -> given.choice(Method.class))
                .orElse(usual);
        OptionalDouble rho = auto(solver, "rho", "auto, or a number above 0", Double.POSITIVE_INFINITY);
        OptionalDouble relaxation = auto(solver, "relaxation", "auto, or a number above 0 and below 2", 2);
        OptionalDouble pooledShare =
                auto(solver, "pooled-share", "auto, or a number above 0", Double.POSITIVE_INFINITY);
        Optional<Metric> metric = solver.findUnlessAuto("metric").map(given -> given.choice(Metric.class));
        String tunedOnly = "is only for solver.method = tuned. The paper's algorithm has G = ρI and θ = 1";
        if (method == Method.PAPER && metric.orElse(Metric.SCALAR) != Metric.SCALAR) {
            solver.forbid(tunedOnly, "metric");
        }
        if (method == Method.PAPER && relaxation.orElse(1) != 1) {
            solver.forbid(tunedOnly, "relaxation");
        }
        if (method == Method.PAPER && pooledShare.isPresent()) {
            solver.forbid(tunedOnly, "pooled-share");
        }
        double tolerance = solver.has("tolerance")
                ? solver.child("tolerance").number("a number above 0 and below 1", given -> given > 0 && given < 1)
                : DEFAULT_TOLERANCE;
        int maxRounds =
                solver.has("max-rounds") ? solver.child("max-rounds").whole(1, Limits.MAX_ROUNDS) : DEFAULT_MAX_ROUNDS;
        if (solver.has("start") && solver.child("start").isList()) {
            throw solver.child("start").mustBe("auto, zero or random. A point goes in solver.start-point");
        }
        String start = solver.has("start") ? solver.child("start").choice(List.of("auto", "zero", "random")) : "auto";
        long seed = solver.has("seed") ? solver.child("seed").seed() : 1;
        digest.add(method)
                .add(rho.orElse(0))
                .add(metric.orElse(null))
                .add(relaxation.orElse(0))
                .add(tolerance);
        digest.add(start).add(start.equals("random") ? seed : 0);
        pooledShare.ifPresent(digest::add);
        List<Double> startPoint =
                solver.find("start-point").map(SolverSection::point).orElse(List.of());
        if (start.equals("zero")) {
            solver.forbid("contradicts solver.start = zero. Keep one of them", "start-point");
        }
        Stop stop = solver.findUnlessAuto("stop")
                .map(given -> given.choice(Stop.class))
                .orElse(Stop.ERROR);
        // Only where they are given, so that a stored run of a job without them keeps its digest.
        if (!startPoint.isEmpty()) {
            digest.add(startPoint.toString());
        }
        if (stop != Stop.ERROR) {
            digest.add(stop);
        }
        return new SolverOptions(
                method,
                rho,
                metric,
                relaxation,
                pooledShare,
                tolerance,
                maxRounds,
                switch (start) {
                    case "random" -> new Start.Seeded(seed);
                    case "zero" -> new Start.Zero();
                    default -> new Start.Auto();
                },
                startPoint,
                stop);
    }

    private static List<Double> point(Setting given) {
        if (given.items().isEmpty()) {
            throw given.mustBe("a list with a number for each unknown");
        }
        return given.items().stream().map(Setting::number).toList();
    }

    private static OptionalDouble auto(Setting solver, String name, String range, double below) {
        return solver.findUnlessAuto(name)
                .map(given -> OptionalDouble.of(given.number(range, number -> number > 0 && number < below)))
                .orElse(OptionalDouble.empty());
    }
}
