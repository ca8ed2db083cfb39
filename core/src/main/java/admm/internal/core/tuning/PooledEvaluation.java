package admm.internal.core.tuning;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.Derivatives;
import admm.internal.core.linalg.Vectors;
import java.util.List;

/**
 * All agents' costs at one point.
 *
 * @param objective their sum, with the l1 term
 * @param statistics by agent, what the kind of problem wants to know there; the solver only passes them on
 */
public record PooledEvaluation(
        double[] point, double objective, List<Derivatives> derivatives, List<double[]> statistics) {
    public List<double[]> gradients() {
        return derivatives.stream()
                .map(agent -> requireNonNull(agent.gradient()))
                .toList();
    }

    public double[] gradient() {
        return Vectors.sum(gradients());
    }

    public Curvature curvature() {
        return Curvature.of(derivatives);
    }
}
