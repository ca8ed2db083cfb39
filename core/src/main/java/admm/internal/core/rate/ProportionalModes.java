package admm.internal.core.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where Φ = h D, each eigenvalue l = 1 − w of I − W gives two of the round. With φ = h / ρ, ν = 1 − μ solves
 *
 * <pre>(1 + φ) ν² − (φ + 2 l) ν + l = 0.</pre>
 *
 * The least l gives the slowest of them, except that relaxation can make the others as slow as θ − 1.
 */
record ProportionalModes(double curvature, Disagreement disagreement, Supplier<GeneralModes> general) implements Modes {
    /** An l this near to 1 belongs to the kernel of W, whose root μ = 0 is false. */
    private static final double KERNEL = 1e-11;

    @Override
    public Spectrum sketch(double rho) {
        List<Eigenvalue> values = roots(rho);
        if (!disagreement.whole()) {
            values.add(new Eigenvalue(0, 0, 0));
        }
        return new Spectrum(values);
    }

    @Override
    public Rate rate(double rho, double relaxation) {
        double alpha = new Spectrum(roots(rho)).alpha(relaxation);
        return disagreement.whole() || alpha >= relaxation - 1
                ? new Rate(alpha, true)
                : general.get().rate(rho, relaxation);
    }

    @Override
    public double resolution(double alpha) {
        return 1e-13;
    }

    private List<Eigenvalue> roots(double rho) {
        double phi = curvature / rho;
        List<Eigenvalue> values = new ArrayList<>();
        values.add(new Eigenvalue(1 / (1 + phi), 0, 0));
        for (double l : disagreement.values()) {
            double sum = phi + 2 * l;
            double discriminant = phi * phi - 4 * l * (1 - l);
            double root = Math.sqrt(Math.abs(discriminant));
            if (l > 1 - KERNEL) {
                values.add(new Eigenvalue(phi / (1 + phi), 0, 0));
            } else if (discriminant < 0) {
                values.add(new Eigenvalue(1 - sum / (2 + 2 * phi), root / (2 + 2 * phi), 0));
            } else {
                values.add(new Eigenvalue(1 - 2 * l / (sum + root), 0, 0));
                values.add(new Eigenvalue(1 - (sum + root) / (2 + 2 * phi), 0, 0));
            }
        }
        return values;
    }
}
