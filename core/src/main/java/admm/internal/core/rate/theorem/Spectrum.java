package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.GoldenSection;
import admm.internal.core.rate.eigen.Eigenvalue;
import java.util.List;

/** Eigenvalues of the round at θ = 1. One spectrum serves every θ. */
public record Spectrum(List<Eigenvalue> values) {
    /** At θ = 2 the iteration need not converge. */
    private static final double MAX_RELAXATION = 1.9;
    /** Finer than the six digits of ln α that planning promises. */
    private static final double RELAXATION_RESOLUTION = 1e-7;

    Eigenvalue slowest(double relaxation) {
        Eigenvalue slowest = values.get(0);
        for (Eigenvalue value : values) {
            if (value.relaxed(relaxation) > slowest.relaxed(relaxation)) {
                slowest = value;
            }
        }
        return slowest;
    }

    public double alpha(double relaxation) {
        return slowest(relaxation).relaxed(relaxation);
    }

    /** α is convex in θ, as a maximum of norms. */
    public double bestRelaxation() {
        double inner = GoldenSection.minimize(this::alpha, 1, MAX_RELAXATION, RELAXATION_RESOLUTION);
        double edge = alpha(1) < alpha(MAX_RELAXATION) ? 1 : MAX_RELAXATION;
        return alpha(edge) <= alpha(inner) ? edge : inner;
    }
}
