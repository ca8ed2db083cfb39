package admm.internal.core.prox;

/**
 * A solver that takes the multipliers as they are. Folded into an anchor, as centre − P⁻¹ tilt, they would lose as many
 * digits as P's condition number has, and a fit of nearly collinear columns would stall short of its tolerance.
 */
public interface TiltedProx extends ProxSolver {
    /** Like {@link #step(double[], double[])}, for argmin_w f(w) + tilt'w + ½ ‖w − centre‖²_P. */
    double step(double[] centre, double[] tilt, double[] x);

    @Override
    default double step(double[] anchor, double[] x) {
        return step(anchor, new double[anchor.length], x);
    }
}
