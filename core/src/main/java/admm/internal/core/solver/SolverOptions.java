package admm.internal.core.solver;

import java.util.Optional;
import java.util.OptionalDouble;

/** The job's solver section. An empty value stands for {@code auto}. */
public record SolverOptions(
        Method method,
        OptionalDouble rho,
        Optional<Metric> metric,
        OptionalDouble relaxation,
        OptionalDouble pooledShare,
        double tolerance,
        int maxRounds,
        Start start) {

    public SolverOptions with(OptionalDouble otherRho, OptionalDouble otherRelaxation) {
        return new SolverOptions(method, otherRho, metric, otherRelaxation, pooledShare, tolerance, maxRounds, start);
    }

    public SolverOptions with(Start otherStart) {
        return new SolverOptions(method, rho, metric, relaxation, pooledShare, tolerance, maxRounds, otherStart);
    }

    public SolverOptions withPooledShare(double share) {
        return new SolverOptions(
                method, rho, metric, relaxation, OptionalDouble.of(share), tolerance, maxRounds, start);
    }
}
