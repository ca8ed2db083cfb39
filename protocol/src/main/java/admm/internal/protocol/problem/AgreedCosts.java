package admm.internal.protocol.problem;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Words;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.tuning.Uniqueness;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Costs that were given outright, in the user's units. The least known one decides how they are solved. */
public record AgreedCosts(Formulation formulation) implements AgreedProblem {
    public static final ProblemKind KIND = AgreedCosts::agree;

    private static AgreedCosts agree(ClusterNetwork network, SolverOptions options, List<Profile> profiles) {
        List<Profile.OfCost> costs =
                profiles.stream().map(Profile.OfCost.class::cast).toList();
        int dimension = costs.get(0).dimension();
        for (int agent = 1; agent < costs.size(); agent++) {
            if (costs.get(agent).dimension() != dimension) {
                throw new BadInputException(
                        "The cost of agent %s has %s unknowns, but that of agent %s has %s. All costs must share one x."
                                .formatted(
                                        network.name(agent), costs.get(agent).dimension(), network.name(0), dimension));
            }
        }
        ConvexCost.Knowledge least =
                Collections.min(costs.stream().map(Profile.OfCost::knowledge).toList());
        Detail detail = switch (least) {
            case SCALAR_PROX -> Detail.VALUE;
            case GRADIENT -> Detail.GRADIENT;
            case HESSIAN -> Limits.fullHessiansFit(network.memberships(), dimension) ? Detail.HESSIAN : Detail.GRADIENT;
        };
        Metric metric = options.metricUpTo(
                detail == Detail.HESSIAN ? Metric.FULL : Metric.SCALAR,
                least == ConvexCost.Knowledge.HESSIAN
                        ? dimension + " unknowns on this network are too many for K × K matrices"
                        : "a cost has no Hessian to shape it by");
        return new AgreedCosts(new Formulation(
                options.method(),
                metric,
                Scaling.identity(false, dimension),
                null,
                detail,
                Formulation.Traits.UNKNOWN));
    }

    @Override
    public List<String> names() {
        return IntStream.rangeClosed(1, formulation.dimension())
                .mapToObj(k -> "x" + k)
                .toList();
    }

    @Override
    public double[] origin(Start start) {
        if (!(start instanceof Start.Warm warm)) {
            return new double[formulation.dimension()];
        }
        if (!warm.names().isEmpty() || warm.values().length != formulation.dimension()) {
            throw warm.mismatch(formulation.dimension());
        }
        return warm.values().clone();
    }

    @Override
    public double[] coldOrigin(SolverOptions options) {
        List<Double> point = options.startPoint();
        if (point.isEmpty()) {
            return new double[formulation.dimension()];
        }
        if (point.size() != formulation.dimension()) {
            throw new BadInputException("solver.start-point has %s, but the costs have %s. Give one number for each."
                    .formatted(Words.count(point.size(), "number"), Words.count(formulation.dimension(), "unknown")));
        }
        return point.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** An entry of the user's start point keeps its sign, which is often all that keeps a cost finite. */
    @Override
    public double scatter(double entry, double normal) {
        return entry == 0 ? normal : entry * StrictMath.exp(normal);
    }

    @Override
    public Uniqueness uniqueness() {
        return (hessian, free) -> {
            throw Uniqueness.flat("Add a strictly convex term to a cost.");
        };
    }
}
