package admm.internal.cli.plot;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Words;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import admm.internal.core.rate.planning.Study;
import admm.internal.core.rate.search.Tuning;
import admm.internal.core.rate.theorem.ClosedForms;
import admm.internal.core.rate.theorem.Linearization;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The paper's figures of α against ρ. Every curve comes from the general solver. */
final class RateFigures {
    private static final double CURVATURE = 16;
    private static final int POINTS = 200;

    private RateFigures() {}

    static Plot centralized() {
        Plot plot = new Plot("Centralized network, σ² = 16", "ρ", "α");
        addCurve(plot, "Theorem 2", study(new Topology.Centralized(), equal(5)), linear(0.5, 100, POINTS));
        double[] marks = linear(4, 100, 13);
        plot.points(
                "Corollary 1",
                marks,
                Arrays.stream(marks)
                        .map(rho -> ClosedForms.centralized(CURVATURE, rho).alpha())
                        .toArray());
        return plot;
    }

    static Plot ring() {
        Plot plot = new Plot("Ring of N agents, σ² = 16", "ρ", "α").logX();
        int[] sizes = {4, 6, 10, 20, 50};
        double[] rhos = Arrays.stream(linear(0, 3, POINTS))
                .map(power -> StrictMath.pow(10, power))
                .toArray();
        for (int agents : sizes) {
            addCurve(plot, "N = " + agents, study(new Topology.Ring(), equal(agents)), rhos);
        }
        List<ClosedForms.Value> best = Arrays.stream(sizes)
                .mapToObj(agents -> ClosedForms.ring(agents, CURVATURE, 1))
                .toList();
        plot.points(
                "Best, by Corollary 2",
                best.stream().mapToDouble(ClosedForms.Value::bestRho).toArray(),
                best.stream().mapToDouble(ClosedForms.Value::bestAlpha).toArray());
        return plot;
    }

    static Plot distinct() {
        Plot plot = new Plot("Centralized network, curvatures 4, 9, 16, 25 and 39", "ρ", "α");
        Study study = study(new Topology.Centralized(), new double[] {4, 9, 16, 25, 39});
        addCurve(plot, "Theorem 2", study, linear(0.5, 100, POINTS));
        Tuning best = study.tune();
        plot.points(
                Words.format("Best: ρ = %.4g, α = %.4f", best.rho(), alpha(best)),
                new double[] {best.rho()},
                new double[] {alpha(best)});
        return plot;
    }

    /** The best ρ is added to the given ones, so that the curve reaches its cusp. */
    private static void addCurve(Plot plot, String name, Study study, double[] rhos) {
        double[] all = DoubleStream.concat(
                        Arrays.stream(rhos), DoubleStream.of(study.tune().rho()))
                .sorted()
                .toArray();
        plot.line(
                name,
                all,
                Arrays.stream(all)
                        .map(rho -> alpha(study.withRho(OptionalDouble.of(rho)).tune()))
                        .toArray());
    }

    private static Study study(Topology topology, double[] curvatures) {
        ClusterNetwork network = topology.connect(IntStream.rangeClosed(1, curvatures.length)
                .mapToObj(String::valueOf)
                .toList());
        Linearization model = new Linearization(
                network,
                Arrays.stream(curvatures)
                        .<Symmetric>mapToObj(value -> new Symmetric.Scalar(1, value))
                        .toList(),
                Collections.nCopies(curvatures.length, new Symmetric.Scalar(1, 1)),
                new int[0]);
        return new Study(model, OptionalDouble.empty(), OptionalDouble.of(1), false);
    }

    private static double alpha(Tuning tuning) {
        return requireNonNull(tuning.rate()).alpha();
    }

    private static double[] equal(int agents) {
        return DoubleStream.generate(() -> CURVATURE).limit(agents).toArray();
    }

    private static double[] linear(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }
}
