package admm.internal.core.iteration;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.ConvexCost;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A cost's derivatives at one point, as far as they were asked for.
 *
 * @param hessian its diagonal alone at {@link Detail#DIAGONAL}
 * @param surrogate curvature to tune by, where the Hessian may vanish
 */
public record Derivatives(
        double @Nullable [] gradient,
        @Nullable Symmetric hessian,
        @Nullable Symmetric surrogate) {
    public static Derivatives of(ConvexCost cost, double[] x, Detail detail) {
        return of(cost, x, detail, cost::hessian);
    }

    /** Takes the full Hessian from the given source, such as a prox solver that wants to keep it. */
    public static Derivatives of(ConvexCost cost, double[] x, Detail detail, Function<double[], Symmetric> hessian) {
        double[] gradient = detail.includes(Detail.GRADIENT) ? cost.gradient(x) : null;
        if (!detail.includes(Detail.DIAGONAL)) {
            return new Derivatives(gradient, null, null);
        }
        boolean full = detail == Detail.HESSIAN;
        return new Derivatives(
                gradient,
                full ? hessian.apply(x) : diagonal(cost, x),
                cost.surrogate()
                        .map(other -> full ? other.hessian(x) : diagonal(other, x))
                        .orElse(null));
    }

    private static Symmetric diagonal(ConvexCost cost, double[] x) {
        return new Symmetric.Diagonal(cost.hessianDiagonal(x));
    }
}
