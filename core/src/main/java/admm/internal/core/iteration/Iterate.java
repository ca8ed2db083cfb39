package admm.internal.core.iteration;

import org.jspecify.annotations.Nullable;

/**
 * An agent's side of an iteration. A round is one {@link #prox}, then a {@link #contribution} and an {@link #absorb} for
 * each of its clusters, in any order of clusters. Clusters are numbered by their place among the agent's own.
 */
public interface Iterate {
    /** Takes the prox step, and returns the cost at the new estimate. */
    double prox();

    /** The agent's term of the cluster's sum, followed by its packed penalty if that is wanted. */
    double[] contribution(int cluster, boolean withPenalty);

    /** What the cluster's step is added to. */
    double[] average(int cluster);

    /** Where the agent's variables are among the cluster's; null if every member has them all. */
    default int @Nullable [] places(int cluster) {
        return null;
    }

    /** Takes the cluster's answer: {@link #average} plus its step. */
    void absorb(int cluster, double[] answer);

    double[] estimate();

    /** ‖x − its value a round earlier‖². */
    double stepSquared();

    /** Σ ‖x − z‖² over the agent's clusters. */
    double primalSquared();

    /** The square of the force by which the averages moved in this round. */
    double dualSquared();
}
