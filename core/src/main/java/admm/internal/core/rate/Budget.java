package admm.internal.core.rate;

/** How hard to work for a rate. Work is counted in arithmetic operations, so the result never depends on a clock. */
public enum Budget {
    /** Inside a run: ln α to about 1%, in two seconds or so at worst. */
    ONLINE(2e9, 1e-3, 16, 40, 0.2),
    /** For planning: ln α to six digits or more. */
    OFFLINE(1e11, 1e-10, 48, 400, 1e-3);

    final double operations;
    /** An eigenvalue has converged when its residual is this share of its distance from the unit circle. */
    final double tolerance;
    /** The Arnoldi steps from which a trial ρ is judged. */
    final int sketchSteps;
    /** Up to this many states, the whole spectrum is computed. */
    final int wholeSpectrum;
    /** The width in ln ρ at which the search stops, where trials are costly. */
    final double resolution;

    Budget(double operations, double tolerance, int sketchSteps, int wholeSpectrum, double resolution) {
        this.operations = operations;
        this.tolerance = tolerance;
        this.sketchSteps = sketchSteps;
        this.wholeSpectrum = wholeSpectrum;
        this.resolution = resolution;
    }
}
