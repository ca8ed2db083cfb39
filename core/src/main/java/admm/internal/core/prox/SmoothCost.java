package admm.internal.core.prox;

import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;

/** What Newton's method asks of a cost. */
public interface SmoothCost {
    int dimension();

    /** Returns the value at x and overwrites {@code gradient}. Either may be infinite or NaN where x is too far out. */
    double evaluate(double[] x, double[] gradient);

    Symmetric hessian(double[] x);

    /** The Hessian at x, without K × K numbers. */
    Operator hessianOperator(double[] x);

    /** About how many calls of {@link #evaluate} take as long as one of {@link #hessian}. */
    double hessianEffort();

    /** False if the Hessian at one point is known, with no pass over the data, to be far from that at another. */
    default boolean keepsCurvature(double[] from, double[] to) {
        return true;
    }
}
