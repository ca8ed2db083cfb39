package admm.api;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Words;
import admm.internal.core.iteration.Settings;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.Rounds;
import admm.internal.engine.run.ProgramAnalysis;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunWords;

/** How fast a run will converge, and with which settings. */
public final class Rate {
    private final LinearRate rate;
    private final Settings settings;
    private final long rounds;
    private final Job job;

    private Rate(Job job, LinearRate rate, Settings settings, long rounds) {
        this.job = job;
        this.rate = rate;
        this.settings = settings;
        this.rounds = rounds;
    }

    static Rate of(Job job, ProgramAnalysis analysis) {
        LinearRate known = analysis.rate();
        if (known == null) {
            throw new AdmmException(requireNonNull(analysis.reason()), null);
        }
        return new Rate(job, known, analysis.settings(), requireNonNull(analysis.rounds()));
    }

    static Rate of(Job job, Penalties penalties) {
        LinearRate known = penalties.rate();
        if (known == null) {
            throw new AdmmException("There is no α: no eigenvalue converged within the budget of work.", null);
        }
        return new Rate(
                job,
                known,
                penalties.settings(),
                Rounds.toShrink(1 / job.solver().tolerance(), known.alpha()));
    }

    /** α, the factor by which a round cuts the error in the long run. */
    public double alpha() {
        return rate.alpha();
    }

    /** False if the network was too large to rule out a slower mode than α. */
    public boolean isCertified() {
        return rate.certified();
    }

    /** The rounds in which α shrinks an error by the problem's tolerance. For tuned programs, all rounds of a run. */
    public long rounds() {
        return rounds;
    }

    /** The penalty ρ. */
    public double rho() {
        return settings.rho();
    }

    /** The relaxation θ. */
    public double relaxation() {
        return settings.relaxation();
    }

    /** Those for which α holds. */
    public SolverSettings settings() {
        return SolverSettings.of(job, settings);
    }

    @Override
    public String toString() {
        return "α = " + Words.rate(alpha()) + ": about " + rounds() + " rounds with " + RunWords.settings(settings);
    }
}
