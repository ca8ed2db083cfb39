package admm.internal.core.rate;

import org.jspecify.annotations.Nullable;

/** A choice of ρ and θ, with its rate where that is known. */
public record Tuning(
        double rho, double relaxation, @Nullable Rate rate) {
    /** For ranking: settings without a rate come last. */
    double alphaOrOne() {
        return rate == null ? 1 : rate.alpha();
    }
}
