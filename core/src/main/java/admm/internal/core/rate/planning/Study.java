package admm.internal.core.rate.planning;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.search.Rates;
import admm.internal.core.rate.search.Tuning;
import admm.internal.core.rate.theorem.Linearization;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A problem with the settings that its job fixes. The others are searched for, anew on each network.
 *
 * @param dividedByDegree whether an agent spreads its penalty over its clusters, as the tuned method does
 */
public record Study(Linearization model, OptionalDouble rho, OptionalDouble relaxation, boolean dividedByDegree) {
    public Tuning tune() {
        return Rates.tune(model, rho, relaxation, Budget.OFFLINE);
    }

    public Study withRho(OptionalDouble other) {
        return new Study(model, other, relaxation, dividedByDegree);
    }

    /** The same agents on another network. */
    public Study on(ClusterNetwork network) {
        List<Symmetric> shapes = !dividedByDegree
                ? model.shapes()
                : perCluster(
                        network,
                        IntStream.range(0, network.agents())
                                .mapToObj(model::weight)
                                .toList());
        return new Study(
                new Linearization(network, model.hessians(), shapes, model.pinned()), rho, relaxation, dividedByDegree);
    }

    static List<Symmetric> perCluster(ClusterNetwork network, List<Symmetric> weights) {
        return IntStream.range(0, network.agents())
                .mapToObj(agent -> weights.get(agent).scaled(1.0 / network.degree(agent)))
                .toList();
    }
}
