package admm.internal.core.tuning;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.PooledNewton;
import java.util.Optional;

/** Reads off the pooled curvature that a problem has no minimizer, or more than one, and refuses it in its own words. */
public interface Uniqueness {
    /** Before the first round. */
    default void atStart(Curvature curvature) {}

    /** During the run, given the pooled Hessians at the start and at x. */
    default void underway(Symmetric firstHessian, Symmetric hessian, double[] x) {}

    /** What to do where the objective only approaches its infimum. */
    default String adviceWhenEndless() {
        return PooledNewton.ADVICE_FOR_COSTS;
    }

    /** Whether the curvature has faded as it does where there is no minimizer. */
    default boolean hasFaded(Symmetric firstHessian, Symmetric hessian, double[] x) {
        try {
            underway(firstHessian, hessian, x);
            return false;
        } catch (BadInputException faded) {
            return true;
        }
    }

    /**
     * The objective is flat at a minimizer, in a direction among the free coordinates. Returns a warning if one of the
     * minimizers will do.
     */
    String whenFlat(Symmetric freeHessian, int[] free);

    /** At a minimizer: a warning if it is one of several that will do. */
    default Optional<String> atSolution(Formulation formulation, Symmetric hessian, double[] gradient, double[] x) {
        int[] free = formulation.free(gradient, x);
        if (formulation.detail() != Detail.HESSIAN || free.length == 0) {
            return Optional.empty();
        }
        Symmetric freeHessian = hessian.restrictedTo(free);
        return Definiteness.isSafe(freeHessian) ? Optional.empty() : Optional.of(whenFlat(freeHessian, free));
    }

    static BadInputException flat(String wayOut) {
        return new BadInputException(
                "The minimizer is not unique: the objective is flat in some direction there. " + wayOut);
    }
}
