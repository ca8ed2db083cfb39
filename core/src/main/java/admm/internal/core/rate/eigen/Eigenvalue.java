package admm.internal.core.rate.eigen;

/** A computed eigenvalue, with the residual ‖A v − value · v‖ of its unit vector v. */
public record Eigenvalue(double real, double imaginary, double residual) {
    public double modulus() {
        return StrictMath.hypot(real, imaginary);
    }

    /** |1 − θ + θ μ|: the rate of this mode of the plain round, under the relaxation θ. */
    public double relaxed(double relaxation) {
        double along = 1 - relaxation * (1 - real);
        double across = relaxation * imaginary;
        return Math.sqrt(along * along + across * across);
    }

    public double distanceFromOne() {
        return StrictMath.hypot(1 - real, imaginary);
    }

    /** From an eigenvalue of (shift − A)⁻¹ to the one of A. */
    public Eigenvalue uninverted(double shift) {
        double squared = real * real + imaginary * imaginary;
        return new Eigenvalue(shift - real / squared, imaginary / squared, residual / squared);
    }
}
