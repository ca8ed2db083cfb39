package admm.internal.coordinator;

import admm.internal.core.BadInputException;
import admm.internal.core.cost.Cost;
import admm.internal.core.network.Network;
import admm.internal.core.rate.Budget;
import admm.internal.core.solver.Analysis;
import admm.internal.core.solver.Detail;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.SolverOptions;
import admm.internal.core.solver.Start;
import admm.internal.protocol.ToAgent.Setup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The problem as the coordinator derives it from the agents' introductions.
 *
 * @param analysis null unless the costs are public
 */
record Plan(
        Network network,
        Brief brief,
        Formulation formulation,
        double[] origin,
        @Nullable Analysis analysis) {

    static Plan of(Network network, Brief brief, Introductions agents) {
        SolverOptions options = brief.options();
        Formulation formulation = agents.formulate(network, options, brief.model());
        OfflineRate rate = brief.offlineRate();
        if (rate != null && !rate.dataDigest().equals(agents.digest(formulation))) {
            throw new BadInputException(
                    "The --rate file was made for other data, or by a version that read the data differently. Make it again with `admm rate --json`.");
        }
        List<Cost> costs = brief.publicCosts();
        Analysis analysis = costs == null || formulation.detail() != Detail.HESSIAN
                ? null
                : Analysis.of(costs, network, formulation, options, Budget.ONLINE);
        return new Plan(network, brief, formulation, formulation.origin(options.start()), analysis);
    }

    SolverOptions options() {
        return brief.options();
    }

    Setup setup() {
        Long seed = options().start() instanceof Start.Seeded seeded ? seeded.seed() : null;
        return new Setup(formulation, origin, seed, analysis == null ? null : analysis.minimizer());
    }

    /** Whether the run learns the curvature from the agents as it goes. */
    boolean watchesCurvature() {
        return analysis == null && formulation.detail().includes(Detail.DIAGONAL);
    }

    /** Whether some cost tells nothing of its curvature. */
    boolean isBlind() {
        return !formulation.detail().includes(Detail.DIAGONAL);
    }

    boolean startsWarm() {
        return options().start() instanceof Start.Warm && formulation.detail().includes(Detail.GRADIENT);
    }

    /** Where the run would start if it were not warm. */
    double[] coldOrigin() {
        return formulation.origin(new Start.Auto());
    }
}
