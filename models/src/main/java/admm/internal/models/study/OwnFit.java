package admm.internal.models.study;

import static java.util.Objects.requireNonNull;

import admm.internal.models.inference.FitSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model on one site's rows alone.
 *
 * @param estimates by coefficient; empty if the site gives none
 * @param withheld why it gives none, as a clause; otherwise null
 */
public record OwnFit(List<Estimate> estimates, @Nullable String withheld) {
    /** With its 95% interval. */
    public record Estimate(double value, double stdError, double lower, double upper) {
        /** Of a coefficient that the site's rows do not settle. */
        public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

        public static Estimate of(FitSummary.Coefficient fitted) {
            Double value = fitted.value();
            Double error = fitted.stdError();
            return value == null || error == null || error == 0
                    ? NONE
                    : new Estimate(value, error, requireNonNull(fitted.lower()), requireNonNull(fitted.upper()));
        }

        public boolean isKnown() {
            return !Double.isNaN(value);
        }
    }

    public static OwnFit withheldAs(String reason) {
        return new OwnFit(List.of(), reason);
    }

    public Estimate of(int coefficient) {
        return estimates.isEmpty() ? Estimate.NONE : estimates.get(coefficient);
    }
}
