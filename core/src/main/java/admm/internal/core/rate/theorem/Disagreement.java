package admm.internal.core.rate.theorem;

import admm.internal.core.rate.eigen.Arnoldi;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Dominant;
import admm.internal.core.rate.eigen.Eigenvalue;
import admm.internal.core.rate.eigen.LinearMap;
import admm.internal.core.rate.eigen.Work;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Eigenvalues 1 − w of I − W away from consensus, for the W of {@link Mixing}.
 * The least is the network's spectral gap.
 *
 * @param whole whether these are all the distinct ones; otherwise there is only the least
 * @param converged false if even the least is no more than an estimate
 */
public record Disagreement(double[] values, boolean whole, boolean converged) {
    /** Makes I − W definite, and lies far below the least gap of a network that fits in memory. */
    private static final double SHIFT = 1e-11;
    /** A short Arnoldi run does not resolve a smaller gap. */
    private static final double SMALL_GAP = 0.05;

    /** There W is a projection, whatever the penalties. */
    public static final Disagreement OF_ONE_CLUSTER = new Disagreement(new double[] {1}, true, true);

    /** With {@code exact} false, the gap is good enough to start a search from. */
    public static Disagreement of(
            Mixing mixing, Supplier<Optional<CoupledSystem>> system, Budget budget, boolean exact) {
        LinearMap plain = new LinearMap(mixing.size, mixing::disagreement, mixing::removeConsensus);
        Arnoldi arnoldi = new Arnoldi(plain, mixing.work)
                .extendTo(exact && mixing.size <= budget.wholeSpectrum ? mixing.size : Budget.ONLINE.sketchSteps);
        double[] outline = arnoldi.eigenvalues().stream()
                .mapToDouble(Eigenvalue::real)
                .sorted()
                .toArray();
        if (arnoldi.isComplete()) {
            return new Disagreement(outline, true, true);
        }
        Disagreement estimate = new Disagreement(new double[] {outline[0]}, false, false);
        if (!exact && outline[0] > SMALL_GAP) {
            return estimate;
        }
        try {
            Optional<CoupledSystem> sparse = outline[0] > SMALL_GAP ? Optional.empty() : system.get();
            double gap = sparse.isPresent() ? byInversion(mixing, sparse.get(), budget) : directly(mixing, budget);
            return new Disagreement(new double[] {gap}, false, true);
        } catch (Work.Abandoned unconverged) {
            return estimate;
        }
    }

    double gap() {
        return values[0];
    }

    /** The best ρ over the curvature h, where the Hessians are h times the penalties and θ = 1. */
    public double bestRhoOverCurvature() {
        return gap() >= 0.5 ? 1 : 1 / (2 * Math.sqrt(gap() * (1 - gap())));
    }

    private static double directly(Mixing mixing, Budget budget) {
        LinearMap average = new LinearMap(mixing.size, mixing::average, mixing::removeConsensus);
        return 1
                - Dominant.of(average, 1, budget.tolerance * SMALL_GAP, mixing.work)
                        .get(0)
                        .real();
    }

    private static double byInversion(Mixing mixing, CoupledSystem system, Budget budget) {
        UnaryOperator<double[]> solver =
                system.factor(agent -> mixing.model.weight(agent).scaled(SHIFT), 1, new int[0]);
        LinearMap inverse = new LinearMap(
                mixing.size,
                y -> {
                    double[] solution = solver.apply(y);
                    mixing.removeConsensus(solution);
                    return solution;
                },
                mixing::removeConsensus);
        return 1 / Dominant.of(inverse, 1, budget.tolerance, mixing.work).get(0).real() - SHIFT;
    }
}
