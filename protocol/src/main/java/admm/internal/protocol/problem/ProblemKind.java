package admm.internal.protocol.problem;

import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import java.util.List;

/** How the agents' profiles become one problem. The job decides the kind, and every agent's profile is of it. */
public interface ProblemKind {
    /** Refuses profiles that do not go together. */
    AgreedProblem agree(ClusterNetwork network, SolverOptions options, List<Profile> profiles);
}
