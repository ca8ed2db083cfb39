package admm.internal.core.rate.theorem;

import admm.internal.core.rate.eigen.Eigenvalue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where the Hessians Φ are h times the penalties D, each eigenvalue l of I − W, with the averaging W, gives two of the
 * round, exactly as {@link Quotients} has them. The least l gives the slowest, except that relaxation can make the
 * others as slow as θ − 1.
 */
public record ProportionalModes(double curvature, Disagreement disagreement, Supplier<GeneralModes> general)
        implements Modes {
    /** Trials are exact and cost nothing, so the search goes on until rounding ends it. */
    private static final double RESOLUTION = 1e-13;

    @Override
    public Spectrum sketch(double rho) {
        List<Eigenvalue> values = roots(rho);
        if (!disagreement.whole()) {
            values.add(new Eigenvalue(0, 0, 0));
        }
        return new Spectrum(values);
    }

    @Override
    public boolean findsMissedModes(double rho, double relaxation, double sketched) {
        return false;
    }

    @Override
    public LinearRate rate(double rho, double relaxation) {
        double alpha = new Spectrum(roots(rho)).alpha(relaxation);
        return disagreement.whole() || alpha >= relaxation - 1
                ? new LinearRate(alpha, true)
                : general.get().rate(rho, relaxation);
    }

    @Override
    public double resolution(double alpha) {
        return RESOLUTION;
    }

    private List<Eigenvalue> roots(double rho) {
        List<Eigenvalue> values = new ArrayList<>();
        values.add(new Eigenvalue(rho / (rho + curvature), 0, 0));
        for (double l : disagreement.values()) {
            values.addAll(new Quotients(curvature, l).eigenvalues(rho));
        }
        return values;
    }
}
