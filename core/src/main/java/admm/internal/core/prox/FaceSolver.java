package admm.internal.core.prox;

import admm.internal.core.linalg.ConjugateGradients;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import java.util.Arrays;

/** Solves a linear system in some of its coordinates, with the others held at 0. */
interface FaceSolver {
    /** The residual must shrink by the given factor or more. */
    double[] solve(int[] free, double[] right, double reduction);

    /** By Cholesky. The last factor is kept, as the face seldom changes between calls. */
    static FaceSolver direct(Symmetric matrix) {
        return new FaceSolver() {
            private int[] factored = {};
            private Factor factor = vector -> {};

            @Override
            public double[] solve(int[] free, double[] right, double reduction) {
                if (!Arrays.equals(free, factored)) {
                    factor = Definiteness.ridgedFactor(matrix.restrictedTo(free));
                    factored = free;
                }
                double[] part = Arrays.stream(free).mapToDouble(k -> right[k]).toArray();
                factor.solveInPlace(part);
                double[] solution = new double[right.length];
                for (int i = 0; i < free.length; i++) {
                    solution[free[i]] = part[i];
                }
                return solution;
            }
        };
    }

    static FaceSolver iterative(Operator matrix) {
        double[] diagonal = matrix.diagonal();
        return (free, right, reduction) -> {
            double[] preconditioner = new double[right.length];
            for (int k : free) {
                preconditioner[k] = 1 / diagonal[k];
            }
            return ConjugateGradients.solve(matrix, preconditioner, right, reduction);
        };
    }
}
