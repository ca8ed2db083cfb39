package admm.api;

import admm.internal.core.Words;
import admm.internal.core.iteration.Settings;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.Rounds;
import admm.internal.protocol.event.RunWords;

/** How fast a run will converge, and with which settings. */
public final class Rate {
    private final LinearRate rate;
    private final Settings settings;
    private final double tolerance;

    Rate(Penalties penalties, double tolerance) {
        LinearRate known = penalties.rate();
        if (known == null) {
            throw new AdmmException("There is no α: no eigenvalue converged within the budget of work.", null);
        }
        this.rate = known;
        this.settings = penalties.settings();
        this.tolerance = tolerance;
    }

    /** α, the factor by which a round cuts the error in the long run. */
    public double alpha() {
        return rate.alpha();
    }

    /** False if the network was too large to rule out a slower mode than α. */
    public boolean isCertified() {
        return rate.certified();
    }

    /** The rounds in which α shrinks an error by the problem's tolerance. */
    public long rounds() {
        return Rounds.toShrink(1 / tolerance, rate.alpha());
    }

    /** The penalty ρ. */
    public double rho() {
        return settings.rho();
    }

    /** The relaxation θ. */
    public double relaxation() {
        return settings.relaxation();
    }

    @Override
    public String toString() {
        return "α = " + Words.rate(alpha()) + ": about " + rounds() + " rounds with " + RunWords.settings(settings);
    }
}
