package admm.internal.core.rate.theorem;

import static java.util.Objects.requireNonNull;

import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Dominant;
import admm.internal.core.rate.eigen.Eigenvalue;
import admm.internal.core.rate.eigen.LinearMap;
import admm.internal.core.rate.eigen.Work;
import java.util.List;

/**
 * What shift-and-invert found: the rate of the eigenvalues within {@code reach} of 1.
 *
 * <p>Of the real eigenvalues further away, none is slower than these or than θ − 1. A complex one has
 * 1 − |1 − θ + θμ|² = θ φ / (1 + φ) + θ (2 − θ) |1 − μ|², with the φ of its {@link Quotients}. So a bound on φ and a
 * reach that is large enough certify the rate.
 */
record NearOne(LinearRate rate, double reach) {
    /** Each try takes this many times the eigenvalues of the last, and costs its square times as much. */
    private static final int GROWTH = 4;

    /** Takes ever more eigenvalues, until the rate is certified or the budget allows no more. */
    static NearOne of(LinearMap inverse, double relaxation, double leastPhi, Budget budget, Work work) {
        NearOne found = null;
        for (int count = 2; count <= budget.nearest; count *= GROWTH) {
            double before = work.left();
            List<Eigenvalue> nearest;
            try {
                nearest = Dominant.of(inverse, count, budget.tolerance, work).stream()
                        .map(value -> value.uninverted(1 + LinearizedRound.SHIFT))
                        .toList();
            } catch (Work.Abandoned abandoned) {
                if (found == null) {
                    throw abandoned;
                }
                break;
            }
            double alpha = new Spectrum(nearest).alpha(relaxation);
            double reach = nearest.get(nearest.size() - 1).distanceFromOne();
            double beyond = relaxation * (leastPhi / (1 + leastPhi) + (2 - relaxation) * reach * reach);
            found = new NearOne(new LinearRate(alpha, alpha >= relaxation - 1 && beyond >= 1 - alpha * alpha), reach);
            boolean nextTooDear = GROWTH * GROWTH * (before - work.left()) > work.left();
            if (found.rate().certified() || alpha < relaxation - 1 || nextTooDear) {
                break;
            }
        }
        return requireNonNull(found);
    }
}
