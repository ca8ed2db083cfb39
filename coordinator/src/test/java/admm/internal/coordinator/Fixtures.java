package admm.internal.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.leg.ObservedRate;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.plan.RunSpec;
import admm.internal.coordinator.request.Pending;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.iteration.Stop;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.Topology;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.Quadratic;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.AgentProfiles;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.problem.AgreedCosts;
import admm.internal.protocol.problem.AgreedProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Plans and legs for agents on a line, made by hand so that a rule or a policy can be tried alone. */
public final class Fixtures {
    private Fixtures() {}

    public static SolverOptions options(Method method, OptionalDouble rho) {
        return new SolverOptions(
                method,
                rho,
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                1e-8,
                1000,
                new Start.Auto(),
                List.of(),
                Stop.ERROR);
    }

    /** ½ curvature (x − center)². */
    public static ConvexCost parabola(double curvature, double center) {
        return Quadratic.centered(new Symmetric.Scalar(1, curvature), new double[] {center});
    }

    /** For two agents that tell this much of their costs, which are private unless given. */
    public static RunPlan plan(SolverOptions options, Detail detail, List<ConvexCost> publicCosts) {
        AgreedProblem problem = new AgreedCosts(new Formulation(
                options.method(), Metric.SCALAR, Scaling.identity(false, 1), null, detail, Formulation.Traits.UNKNOWN));
        RunSpec spec = new RunSpec(
                options, (network, settings, profiles) -> problem, publicCosts, null, "job", Duration.ofDays(1));
        return RunPlan.of(new Topology.Centralized().connect(List.of("1", "2")), spec, new AgentProfiles(List.of()));
    }

    public static PooledEvaluation evaluate(List<ConvexCost> costs, double[] point, Detail detail) {
        return new PooledEvaluation(
                point,
                costs.stream().mapToDouble(cost -> cost.value(point)).sum(),
                costs.stream().map(cost -> Derivatives.of(cost, point, detail)).toList(),
                List.of());
    }

    /** Rounds after {@code from} and up to {@code to}, whose step and residuals all are the given function of the round. */
    public static List<RoundRecord> rounds(int from, int to, IntToDoubleFunction size) {
        return IntStream.rangeClosed(from + 1, to)
                .mapToObj(k -> round(k, 1, size.applyAsDouble(k), size.applyAsDouble(k)))
                .toList();
    }

    public static RoundRecord round(int round, double objective, double disagreement, double movement) {
        return new RoundRecord(
                round, objective, disagreement, movement, movement, Double.NaN, Double.NaN, Double.NaN, 0);
    }

    /** A complete leg under G = I, at whose end the agents with these costs stand at these points. */
    public static Leg leg(
            List<RoundRecord> rounds, OptionalDouble observedRate, List<ConvexCost> costs, double... points) {
        List<double[]> estimates =
                Arrays.stream(points).mapToObj(x -> new double[] {x}).toList();
        List<Derivatives> derivatives = IntStream.range(0, costs.size())
                .mapToObj(n -> Derivatives.of(costs.get(n), estimates.get(n), Detail.HESSIAN))
                .toList();
        return new Leg(
                rounds,
                true,
                estimates,
                derivatives.stream().map(Derivatives::gradient).toList(),
                List.of(),
                List.of(),
                new double[] {Arrays.stream(points).average().orElseThrow()},
                new double[1],
                new ObservedRate(observedRate, rounds.get(rounds.size() - 1).round(), false),
                new Penalties(
                        new Settings(Method.PAPER, Metric.SCALAR, 1, 1, Settings.USUAL_POOLED_SHARE), List.of(), null),
                costs.isEmpty() ? null : Curvature.of(derivatives));
    }

    /** The value of something that waited for nothing. */
    public static <T> T now(Pending<T> pending) {
        List<T> known = new ArrayList<>();
        pending.whenKnown(known::add);
        assertThat(known).hasSize(1);
        return known.get(0);
    }
}
