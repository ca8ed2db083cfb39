package admm.internal.core.rate.search;

import admm.internal.core.rate.theorem.LinearRate;
import org.jspecify.annotations.Nullable;

/** A choice of ρ and θ, with its rate where that is known. */
public record Tuning(
        double rho, double relaxation, @Nullable LinearRate rate) {
    /** For ranking: settings without a rate come last. */
    public double alphaOrOne() {
        return rate == null ? 1 : rate.alpha();
    }
}
