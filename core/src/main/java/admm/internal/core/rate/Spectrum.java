package admm.internal.core.rate;

import java.util.List;

/** Eigenvalues of the round at θ = 1. One spectrum serves every θ. */
record Spectrum(List<Eigenvalue> values) {
    Eigenvalue slowest(double relaxation) {
        Eigenvalue slowest = values.get(0);
        for (Eigenvalue value : values) {
            if (value.relaxed(relaxation) > slowest.relaxed(relaxation)) {
                slowest = value;
            }
        }
        return slowest;
    }

    double alpha(double relaxation) {
        return slowest(relaxation).relaxed(relaxation);
    }

    /** α is convex in θ, as a maximum of norms. */
    double bestRelaxation() {
        double inner = GoldenSection.minimize(this::alpha, 1, Rates.MAX_RELAXATION, 1e-7);
        double edge = alpha(1) < alpha(Rates.MAX_RELAXATION) ? 1 : Rates.MAX_RELAXATION;
        return alpha(edge) <= alpha(inner) ? edge : inner;
    }
}
