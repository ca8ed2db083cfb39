package admm.internal.core.rate.eigen;

/** How hard to work for a rate. Work is counted in arithmetic operations, so the result never depends on a clock. */
public enum Budget {
    /** Inside a run: ln α to about 1%, in two seconds or so at worst. */
    ONLINE(
            /* operations= */ 2e9,
            /* tolerance= */ 2e-3,
            /* sketchSteps= */ 16,
            /* wholeSpectrum= */ 40,
            /* resolution= */ 0.15,
            /* dominant= */ 1,
            /* nearest= */ 8,
            /* patience= */ 160),
    /** Inside a run that has hundreds of rounds to go, and for the α that it ends with. */
    THOROUGH(
            /* operations= */ 1e10,
            /* tolerance= */ 2e-3,
            /* sketchSteps= */ 48,
            /* wholeSpectrum= */ 200,
            /* resolution= */ 0.05,
            /* dominant= */ 1,
            /* nearest= */ 8,
            /* patience= */ 240),
    /** For planning: ln α to six digits or more. */
    OFFLINE(
            /* operations= */ 4e10,
            /* tolerance= */ 1e-8,
            /* sketchSteps= */ 48,
            /* wholeSpectrum= */ 400,
            /* resolution= */ 1e-3,
            /* dominant= */ 2,
            /* nearest= */ 128,
            /* patience= */ 240);

    /** All that one analysis may spend. A core does about 10⁹ of them in a second. */
    public final double operations;
    /** An eigenvalue has converged when its residual is this share of its distance from the unit circle. */
    public final double tolerance;
    /** The Arnoldi steps from which a trial ρ is judged. */
    public final int sketchSteps;
    /** Up to this many states, the whole spectrum is computed. */
    public final int wholeSpectrum;
    /** The width in ln ρ at which the search stops, where trials are costly. */
    public final double resolution;
    /** How many eigenvalues of largest modulus must converge, lest a slower one hide behind the first. */
    public final int dominant;
    /** The most eigenvalues near 1 that are computed to certify α. */
    public final int nearest;
    /** The plain products after which a slow mode far from 1 is taken to have shown itself. */
    public final int patience;

    Budget(
            double operations,
            double tolerance,
            int sketchSteps,
            int wholeSpectrum,
            double resolution,
            int dominant,
            int nearest,
            int patience) {
        this.operations = operations;
        this.tolerance = tolerance;
        this.sketchSteps = sketchSteps;
        this.wholeSpectrum = wholeSpectrum;
        this.resolution = resolution;
        this.dominant = dominant;
        this.nearest = nearest;
        this.patience = patience;
    }
}
