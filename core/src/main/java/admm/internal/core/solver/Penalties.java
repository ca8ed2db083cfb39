package admm.internal.core.solver;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.rate.Rate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of tuning: G_n = ρ · shapes[n], and the rate that was predicted for it.
 *
 * @param rate null where the theorem gives none, or none was found within the budget
 */
public record Penalties(
        Settings settings, List<Symmetric> shapes, @Nullable Rate rate) {
    public Symmetric of(int agent) {
        return shapes.get(agent).scaled(settings.rho());
    }

    public Penalties withRate(@Nullable Rate other) {
        return new Penalties(settings, shapes, other);
    }
}
