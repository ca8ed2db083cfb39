package admm.internal.coordinator.request;

import admm.internal.core.iteration.Detail;
import admm.internal.core.tuning.PooledEvaluation;

/** Has every agent evaluate its cost at one point, which changes nothing in them. */
public interface Evaluator {
    Pending<PooledEvaluation> evaluate(double[] point, Detail detail);
}
