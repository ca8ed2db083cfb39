package admm.internal.core.prox;

import admm.internal.core.linalg.ConjugateGradients;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Minimizes g'(w − at) + ½ ‖w − at‖²_M, plus the l1 term and bounds if there are any, for one M and many g. */
interface Subproblem {
    double[] minimize(double[] gradient, double[] at);

    static Subproblem exact(Symmetric matrix, @Nullable Nonsmooth term) {
        if (term != null) {
            return BoxLasso.exact(matrix, term);
        }
        Factor factor = Definiteness.ridgedFactor(matrix);
        return (gradient, at) -> Vectors.minus(at, factor.solve(gradient));
    }

    /** Stops once the subproblem's own gradient has shrunk by the given factor. */
    static Subproblem iterative(Operator matrix, @Nullable Nonsmooth term, double reduction) {
        if (term != null) {
            return BoxLasso.iterative(matrix, term, reduction);
        }
        double[] preconditioner =
                Arrays.stream(matrix.diagonal()).map(entry -> 1 / entry).toArray();
        return (gradient, at) ->
                Vectors.minus(at, ConjugateGradients.solve(matrix, preconditioner, gradient, reduction));
    }
}
