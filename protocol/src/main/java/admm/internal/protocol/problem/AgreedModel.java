package admm.internal.protocol.problem;

import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import java.util.Optional;

/** A problem whose costs come from the sites' rows, under one schema. */
public sealed interface AgreedModel extends AgreedProblem permits AgreedFit, AgreedTrial {
    AgreedFit fit();

    /** The same kind of problem, of another fit. */
    AgreedModel withFit(AgreedFit other);

    @Override
    default Optional<Screen> screen(ClusterNetwork network, SolverOptions options) {
        return Screen.of(this, network, options);
    }
}
