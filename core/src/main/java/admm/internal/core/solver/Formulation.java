package admm.internal.core.solver;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.cost.Cost;
import admm.internal.core.cost.Nonsmooth;
import admm.internal.core.cost.ProxOptions;
import admm.internal.core.data.Schema;
import admm.internal.core.fit.Loss;
import admm.internal.core.fit.Scaling;
import admm.internal.core.network.Network;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem in the form in which it is solved, fixed once the agents have introduced themselves. A run and the
 * offline analysis derive it in the same way.
 *
 * @param schema the agreed design of a fit; null for explicit costs
 * @param scaling between the user's units and the working ones
 * @param nonsmooth the l1 term and bounds, all held by {@link #HOLDER}
 * @param detail the most that the agents can tell about their costs
 */
public record Formulation(
        Method method,
        Metric metric,
        @Nullable Schema schema,
        Scaling scaling,
        @Nullable Nonsmooth nonsmooth,
        Detail detail) {
    /** Split among agents, the l1 term would make the multipliers ambiguous and the rate unpredictable. */
    public static final int HOLDER = 0;

    /** A tuned prox step may miss by this share of its length, which is too little to show in the rate. */
    private static final double TUNED_SLACK = 2e-2;

    public static Formulation ofFit(SolverOptions options, Network network, Schema schema) {
        Scaling scaling = options.method() == Method.TUNED
                ? schema.scaling()
                : Scaling.identity(
                        schema.scaling().intercept(), schema.scaling().scales().length);
        int dimension = scaling.dimension();
        // A member of a cluster with no head keeps a factor per cluster, so memberships count, not agents.
        int memberships = network.memberships();
        Detail detail = Limits.fullHessiansFit(memberships, dimension) ? Detail.HESSIAN : Detail.DIAGONAL;
        Metric most = detail == Detail.HESSIAN ? Metric.FULL : Metric.DIAGONAL;
        String reason = dimension + " coefficients on this network are too many for K × K matrices";
        Nonsmooth nonsmooth = schema.objective().nonsmooth(scaling).orElse(null);
        return new Formulation(options.method(), metric(options, most, reason), schema, scaling, nonsmooth, detail);
    }

    /** For explicit costs, of which the least known one decides. */
    public static Formulation ofCosts(
            SolverOptions options, Network network, List<Integer> dimensions, List<Cost.Knowledge> knowledge) {
        int dimension = dimensions.get(0);
        for (int agent = 1; agent < dimensions.size(); agent++) {
            if (dimensions.get(agent) != dimension) {
                throw new BadInputException(
                        "The cost of agent %s has %s unknowns, but that of agent %s has %s. All costs must share one x."
                                .formatted(network.name(agent), dimensions.get(agent), network.name(0), dimension));
            }
        }
        Cost.Knowledge least = Collections.min(knowledge);
        Detail detail = switch (least) {
            case SCALAR_PROX -> Detail.VALUE;
            case GRADIENT -> Detail.GRADIENT;
            case HESSIAN -> Limits.fullHessiansFit(network.agents(), dimension) ? Detail.HESSIAN : Detail.GRADIENT;
        };
        Metric most = detail == Detail.HESSIAN ? Metric.FULL : Metric.SCALAR;
        Metric metric = metric(options, most, "a cost has no Hessian to shape it by");
        return new Formulation(options.method(), metric, null, Scaling.identity(false, dimension), null, detail);
    }

    private static Metric metric(SolverOptions options, Metric most, String reason) {
        if (options.method() == Method.PAPER) {
            return Metric.SCALAR;
        }
        Metric metric = options.metric().orElse(most);
        if (metric.compareTo(most) > 0) {
            throw new BadInputException("solver.metric = %s is not possible here: %s. Set solver.metric = auto."
                    .formatted(metric.name().toLowerCase(Locale.ROOT), reason));
        }
        return metric;
    }

    public int dimension() {
        return scaling.dimension();
    }

    public boolean hasConstantHessian() {
        return schema != null && schema.objective().loss() == Loss.LEAST_SQUARES;
    }

    /** Whether the objective's curvature jumps somewhere. */
    public boolean hasKinks() {
        return nonsmooth != null || (schema != null && schema.objective().loss() == Loss.HUBER);
    }

    /** Whether collinear columns may share out a lasso's coefficients in more than one way. */
    public boolean mayTie() {
        return schema != null
                && schema.objective().l1() > 0
                && nonsmooth != null
                && schema.objective().l2() == 0
                && detail == Detail.HESSIAN;
    }

    public ProxOptions proxOptions(int agent) {
        return new ProxOptions(
                agent == HOLDER ? nonsmooth : null,
                method == Method.TUNED && schema != null ? TUNED_SLACK : 0,
                detail == Detail.DIAGONAL);
    }

    /** The coordinates of the holder's estimate that sit in a kink or on a bound. */
    public int[] pinned(double[] x) {
        return nonsmooth == null ? new int[0] : nonsmooth.active(x);
    }

    /** The coefficients' names, or x1, x2, … for explicit costs. */
    public List<String> names() {
        return schema != null
                ? schema.coefficientNames()
                : IntStream.rangeClosed(1, dimension()).mapToObj(k -> "x" + k).toList();
    }

    /** Where the averages start, in working coordinates. A random start scatters them around this point. */
    public double[] origin(Start start) {
        if (start instanceof Start.Warm warm) {
            return scaling.toWorking(match(warm));
        }
        return !(start instanceof Start.Zero) && schema != null && method == Method.TUNED
                ? scaling.toWorking(schema.start())
                : new double[dimension()];
    }

    private double[] match(Start.Warm warm) {
        if (schema == null && warm.names().isEmpty() && warm.values().length == dimension()) {
            return warm.values();
        }
        Map<String, Double> earlier = new HashMap<>();
        for (int k = 0; k < warm.names().size(); k++) {
            earlier.put(warm.names().get(k), warm.values()[k]);
        }
        if (schema == null || names().stream().noneMatch(earlier::containsKey)) {
            throw new BadInputException(
                    "The run to start from solved another kind of problem: its %d unknowns do not match this job's %d."
                            .formatted(warm.values().length, dimension()));
        }
        return names().stream()
                .mapToDouble(name -> earlier.getOrDefault(name, 0.0))
                .toArray();
    }
}
