package admm.internal.core.solver;

import java.util.Optional;
import java.util.OptionalDouble;

/** The job's solver section. An empty value stands for {@code auto}. */
public record SolverOptions(
        Method method,
        OptionalDouble rho,
        Optional<Metric> metric,
        OptionalDouble relaxation,
        double tolerance,
        int maxRounds,
        Start start) {}
