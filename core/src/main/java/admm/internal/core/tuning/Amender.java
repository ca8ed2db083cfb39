package admm.internal.core.tuning;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.linalg.Symmetric;
import java.util.Optional;

/**
 * Decides how a problem is amended. It is asked at one point again and again, each time under its last answer, until it
 * gives none.
 */
public interface Amender {
    /** Bounds those questions. A run that reaches it asks again after its next leg, and so cannot end on it. */
    int MOST_IN_A_ROW = 100;

    /** At the cold origin, before the first round. */
    Optional<Amendment> atStart(Amendment now, PooledEvaluation there);

    /** Whether to ask before the run seems to be over, given the pooled Hessians at the start and near x. */
    boolean isDue(Symmetric firstHessian, Symmetric hessian, double[] x);

    Optional<Amendment> underway(Amendment now, Symmetric firstHessian, PooledEvaluation there);
}
