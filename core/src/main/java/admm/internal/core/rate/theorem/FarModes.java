package admm.internal.core.rate.theorem;

import admm.internal.core.rate.eigen.Arnoldi;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Eigenvalue;
import admm.internal.core.rate.eigen.Work;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Looks, by a long run of plain products, for slow modes away from 1. Agents that lack curvature in some direction
 * have them: they swing from round to round, and a θ near 2 hardly damps them.
 */
final class FarModes {
    /** Plain products resolve nothing that is nearer to the unit circle than this. */
    private static final double LEAST_GAP = 2e-3;
    /** Twice the steps of a sketch, which has missed these modes. */
    private static final int FIRST_STEPS = 32;
    /** A share of ln α: a mode must add 3% to the rounds, or it may be the known one, badly resolved. */
    private static final double CLEARLY_SLOWER = 0.97;

    private final Arnoldi arnoldi;
    private final Work work;
    private final double relaxation;
    private final int patience;
    private Spectrum latest = new Spectrum(List.of());

    FarModes(LinearizedRound round, double relaxation, Budget budget, Work work) {
        this.work = work;
        this.patience = budget.patience;
        this.relaxation = relaxation;
        arnoldi = new Arnoldi(round.plain(), work);
    }

    /**
     * Goes on until the slowest mode has converged, nothing slower than {@code known} shows, or the share is spent.
     *
     * @param tolerance the residual as a share of the distance from the unit circle
     * @return the rate, if the slowest mode has converged
     */
    OptionalDouble explore(double known, double reach, double tolerance, double share) {
        try {
            return work.withShare(share, () -> {
                for (int steps = FIRST_STEPS; 1 - known > LEAST_GAP; steps += steps / 2) {
                    latest = new Spectrum(arnoldi.extendTo(steps).eigenvalues());
                    Eigenvalue slowest = latest.slowest(relaxation);
                    double alpha = slowest.relaxed(relaxation);
                    if (arnoldi.isComplete() || relaxation * slowest.residual() <= tolerance * (1 - alpha)) {
                        return OptionalDouble.of(alpha);
                    }
                    if (steps >= patience && slowerThan(known, reach).isEmpty()) {
                        break;
                    }
                }
                return OptionalDouble.empty();
            });
        } catch (Work.Abandoned abandoned) {
            return OptionalDouble.empty();
        }
    }

    /** The Ritz values beyond {@code reach} that are clearly slower than {@code known}, and near enough to a mode. */
    List<Eigenvalue> slowerThan(double known, double reach) {
        return latest.values().stream()
                .filter(value -> value.distanceFromOne() > reach
                        && value.relaxed(relaxation) > StrictMath.pow(known, CLEARLY_SLOWER)
                        && value.residual() < 2 * (1 - known))
                .toList();
    }
}
