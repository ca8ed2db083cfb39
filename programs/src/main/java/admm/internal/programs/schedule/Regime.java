package admm.internal.programs.schedule;

import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import java.util.OptionalDouble;

/**
 * How a job of programs is run.
 *
 * @param rho the user's, if given
 * @param step t, half of the relaxation θ
 */
public record Regime(Kind kind, OptionalDouble rho, double step, double tolerance) {
    /** Near the 2/3 at which α is 1/3, if every penalty equals its curvature. */
    private static final double USUAL_STEP = 0.7;

    /** Each has the rounds between two changes of its settings, and how far its penalties may first differ from ρ. */
    public enum Kind {
        /** One head sees every agent's whole curvature, so the penalties can follow it closely. */
        CENTRALIZED(1, 1e5),
        /** A cluster sees only its own block of a curvature, and penalties that follow such blocks closely fight each other. */
        PEERS(5, 30),
        PAPER(10, 1);

        final int legRounds;
        final double range;

        Kind(int legRounds, double range) {
            this.legRounds = legRounds;
            this.range = range;
        }
    }

    /** With nothing set by the user, on one head. */
    public static Regime usual(double tolerance) {
        return new Regime(Kind.CENTRALIZED, OptionalDouble.empty(), USUAL_STEP, tolerance);
    }

    public static Regime of(SolverOptions options, boolean peers) {
        return options.method() == Method.PAPER
                ? new Regime(Kind.PAPER, options.rho(), 0.5, options.tolerance())
                : new Regime(
                        peers ? Kind.PEERS : Kind.CENTRALIZED,
                        options.rho(),
                        options.relaxation().orElse(2 * USUAL_STEP) / 2,
                        options.tolerance());
    }
}
