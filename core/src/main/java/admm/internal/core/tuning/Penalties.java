package admm.internal.core.tuning;

import admm.internal.core.iteration.Settings;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.rate.theorem.LinearRate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of tuning: G_n = ρ · shapes[n], and the rate that was predicted for it.
 *
 * @param rate null where the theorem gives none, or none was found within the budget
 */
public record Penalties(
        Settings settings, List<Symmetric> shapes, @Nullable LinearRate rate) {
    public Symmetric of(int agent) {
        return shapes.get(agent).scaled(settings.rho());
    }

    public Penalties withRate(@Nullable LinearRate other) {
        return new Penalties(settings, shapes, other);
    }
}
