package admm.internal.coordinator;

import admm.internal.core.cost.Cost;
import admm.internal.core.data.ModelSpec;
import admm.internal.core.solver.SolverOptions;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the coordinator knows of the job. It holds no data.
 *
 * @param model null for explicit costs
 * @param publicCosts the costs, where the job file itself spells them out, so that α is known before the first round
 * @param offlineRate to compare with in place of the run's own prediction
 * @param digest changes with anything in the job that changes the iterates
 */
public record Brief(
        SolverOptions options,
        @Nullable ModelSpec model,
        @Nullable List<Cost> publicCosts,
        @Nullable OfflineRate offlineRate,
        String digest,
        Duration checkpointEvery) {}
