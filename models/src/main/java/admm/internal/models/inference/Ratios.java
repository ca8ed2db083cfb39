package admm.internal.models.inference;

import admm.internal.core.iteration.Scaling;
import admm.internal.models.schema.Schema;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which coefficients are the logarithm of a ratio.
 *
 * @param kind odds, rate, hazard or mean
 */
public record Ratios(String kind, Scaling scaling) {
    /** Empty for a loss whose coefficients are differences. */
    public static Optional<Ratios> of(Schema schema) {
        return schema.objective().family().ratio().map(kind -> new Ratios(kind, schema.scaling()));
    }

    /** Of an estimate or a limit. Null for an intercept or a threshold. */
    public @Nullable Double of(int coefficient, @Nullable Double logarithm) {
        return logarithm == null || !covers(coefficient) ? null : StrictMath.exp(logarithm);
    }

    public boolean covers(int coefficient) {
        return scaling.featureAt(coefficient) >= 0;
    }

    /** Such as "Odds ratio". */
    public String title() {
        return Character.toUpperCase(kind.charAt(0)) + kind.substring(1) + " ratio";
    }
}
