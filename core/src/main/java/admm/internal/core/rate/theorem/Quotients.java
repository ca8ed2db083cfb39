package admm.internal.core.rate.theorem;

import admm.internal.core.rate.eigen.Eigenvalue;
import java.util.List;

/**
 * A mode told by its Rayleigh quotients h = x*Φx / x*Dx, at ρ = 1, and l = 1 − x*Wx / x*Dx. With φ = h / ρ, its
 * ν = 1 − μ solves
 *
 * <pre>(1 + φ) ν² − (φ + 2 l) ν + l = 0.</pre>
 *
 * Φ holds the Hessians, D the penalties and W the averaging, as in {@link LinearizedRound}.
 */
record Quotients(double curvature, double disagreement) {
    /** An l this near to 1 belongs to the kernel of W, whose root μ = 0 is false. */
    private static final double KERNEL = 1e-11;

    /** A complex eigenvalue gives both, from the sum and the product of the roots. */
    static Quotients of(Eigenvalue complex, double rho) {
        double product = complex.distanceFromOne() * complex.distanceFromOne();
        double stiffness = Math.max(0, 2 * (1 - complex.real() - product));
        double phi = stiffness / (1 - stiffness);
        return new Quotients(phi * rho, Math.min(1, product * (1 + phi)));
    }

    /** One of each conjugate pair. */
    List<Eigenvalue> eigenvalues(double rho) {
        double phi = curvature / rho;
        double l = disagreement;
        if (l > 1 - KERNEL) {
            return List.of(new Eigenvalue(phi / (1 + phi), 0, 0));
        }
        double sum = phi + 2 * l;
        double discriminant = phi * phi - 4 * l * (1 - l);
        double root = Math.sqrt(Math.abs(discriminant));
        return discriminant < 0
                ? List.of(new Eigenvalue(1 - sum / (2 + 2 * phi), root / (2 + 2 * phi), 0))
                : List.of(
                        new Eigenvalue(1 - 2 * l / (sum + root), 0, 0),
                        new Eigenvalue(1 - (sum + root) / (2 + 2 * phi), 0, 0));
    }
}
