package admm.internal.core.rate.search;

import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.rate.theorem.Linearization;
import java.util.Optional;
import java.util.OptionalDouble;

/** The rate α of a linearized round, and the ρ and θ that make it least. The same input gives the same bits. */
public final class Rates {

    /** The usual choice where no spectrum is known. */
    public static final double USUAL_RELAXATION = 1.6;

    private Rates() {}

    /** Empty where the theorem's assumptions fail, or no eigenvalue converged within the budget. */
    public static Optional<LinearRate> at(Linearization model, double rho, double relaxation, Budget budget) {
        return new Analyzer(model, budget).rate(rho, relaxation);
    }

    /** Searches for each of ρ and θ that is not given. With no spectrum to go by, it falls back on rules of thumb. */
    public static Tuning tune(Linearization model, OptionalDouble rho, OptionalDouble relaxation, Budget budget) {
        return new Analyzer(model, budget).tune(rho, relaxation, null);
    }

    /** The same, starting from the best settings of a similar problem. */
    public static Tuning tune(
            Linearization model, OptionalDouble rho, OptionalDouble relaxation, Budget budget, Tuning previous) {
        return new Analyzer(model, budget).tune(rho, relaxation, previous);
    }
}
