package admm.internal.core.prox;

import admm.internal.core.linalg.Symmetric;
import java.util.Optional;

/** One agent's convex cost f on R^K. Immutable, and the same bits for the same arguments. */
public interface ConvexCost {
    /** How much a cost can tell about itself. Each level includes the ones before it. */
    enum Knowledge {
        /** A prox for a scalar penalty, and no derivatives. */
        SCALAR_PROX,
        /** A gradient, and a prox for any penalty. */
        GRADIENT,
        HESSIAN
    }

    int dimension();

    default Knowledge knowledge() {
        return Knowledge.HESSIAN;
    }

    double value(double[] x);

    double[] gradient(double[] x);

    Symmetric hessian(double[] x);

    /** The Hessian's diagonal. Costs that may be too wide for K × K numbers override this. */
    default double[] hessianDiagonal(double[] x) {
        return hessian(x).diagonal();
    }

    /** For a cost whose Hessian can vanish on whole regions, a related cost whose Hessians are safe to tune by. */
    default Optional<ConvexCost> surrogate() {
        return Optional.empty();
    }

    ProxSolver proxSolver(ProxOptions options);
}
