package admm.internal.engine;

import admm.internal.agent.Holding;
import admm.internal.coordinator.Introductions;
import admm.internal.core.BadInputException;
import admm.internal.core.cost.Cost;
import admm.internal.core.data.ModelSpec;
import admm.internal.core.network.Network;
import admm.internal.core.rate.Budget;
import admm.internal.core.solver.Analysis;
import admm.internal.core.solver.Detail;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.SolverOptions;
import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.job.Problem;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A job with all its data in one place, as the offline commands see it. No actor is involved. */
public record Survey(Network network, Holdings holdings, Introductions introductions, Formulation formulation) {

    public static Survey of(Job job, Function<CostSpec.Plugin, Holding> plugins) {
        Holdings holdings = Holdings.read(job, Deployment.oneJvm(), plugins);
        return of(
                job.topology().connect(holdings.names()),
                holdings,
                job.solver(),
                job.problem() instanceof Problem.Fit fit ? fit.model() : null);
    }

    public static Survey of(Network network, Holdings holdings, SolverOptions options, @Nullable ModelSpec model) {
        Introductions introductions = new Introductions(IntStream.range(0, network.agents())
                .mapToObj(agent -> holdings.of(network.name(agent)).introduce(agent))
                .toList());
        return new Survey(network, holdings, introductions, introductions.formulate(network, options, model));
    }

    public List<Cost> costs() {
        return network.names().stream()
                .map(name -> holdings.of(name).cost(formulation, name, network.agents()))
                .toList();
    }

    /** Refuses a problem for which the theorem gives no α. */
    public Analysis analyse(SolverOptions options) {
        if (formulation.detail() != Detail.HESSIAN) {
            throw new BadInputException("There is no α for this job: it needs every agent's full Hessian, and "
                    + (formulation.schema() == null
                            ? "a cost has none, or too large a one."
                            : formulation.dimension() + " coefficients on this network are too many for that.")
                    + "\n`admm run` solves it all the same, and reports the observed rate.");
        }
        return Analysis.of(costs(), network, formulation, options, Budget.OFFLINE);
    }
}
