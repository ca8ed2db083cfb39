package admm.internal.models.formula;

/** Functions of one number, each of which gives a column of the design. */
public sealed interface Basis permits Powers, OrthogonalPolynomials, BSplines, NaturalSplines {
    int width();

    /** One array for each function, with NaN where x is NaN. */
    double[][] columns(double[] x);
}
