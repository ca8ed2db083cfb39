package admm.internal.core.iteration;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The job's solver section. An empty value stands for {@code auto}.
 *
 * @param startPoint takes the place of zero as the point where a cold run starts
 */
public record SolverOptions(
        Method method,
        OptionalDouble rho,
        Optional<Metric> metric,
        OptionalDouble relaxation,
        OptionalDouble pooledShare,
        double tolerance,
        int maxRounds,
        Start start,
        List<Double> startPoint,
        Stop stop) {

    public SolverOptions with(OptionalDouble otherRho, OptionalDouble otherRelaxation) {
        return new SolverOptions(
                method, otherRho, metric, otherRelaxation, pooledShare, tolerance, maxRounds, start, startPoint, stop);
    }

    public SolverOptions with(Start otherStart) {
        return new SolverOptions(
                method, rho, metric, relaxation, pooledShare, tolerance, maxRounds, otherStart, startPoint, stop);
    }

    public SolverOptions withTolerance(double other) {
        return new SolverOptions(
                method, rho, metric, relaxation, pooledShare, other, maxRounds, start, startPoint, stop);
    }

    public SolverOptions withPooledShare(double share) {
        return new SolverOptions(
                method,
                rho,
                metric,
                relaxation,
                OptionalDouble.of(share),
                tolerance,
                maxRounds,
                start,
                startPoint,
                stop);
    }

    /** The metric in force, where the costs allow none fuller than {@code most} for the given reason. */
    public Metric metricUpTo(Metric most, String reason) {
        if (method == Method.PAPER) {
            return Metric.SCALAR;
        }
        Metric chosen = metric.orElse(most);
        if (chosen.compareTo(most) > 0) {
            throw new BadInputException("solver.metric = %s is not possible here: %s. Set solver.metric = auto."
                    .formatted(Words.of(chosen), reason));
        }
        return chosen;
    }
}
