package admm.internal.programs.rate;

import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Dominant;
import admm.internal.core.rate.eigen.Eigenvalue;
import admm.internal.core.rate.eigen.LinearMap;
import admm.internal.core.rate.eigen.Work;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.programs.iteration.Response;
import admm.internal.programs.iteration.SparseAveraging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * α for programs. Once the active set has settled, each agent is a quadratic cost on an affine set, and a round is linear.
 * That is Theorem 2 with infinite curvature along the constraints that hold, which extends it.
 *
 * <p>In coordinates where each penalty is I, a round is (1 − t) I + t (2P − I) (2W − I). W has the agents' {@link
 * Response#share}s on its diagonal, and P projects on the states in which they agree.
 */
public final class ProgramRate {
    /** An eigenvalue has converged at this residual, and one that near to 1 cannot be told from it. */
    private static final double RESOLUTION = 1e-6;

    public static final Finding DEGENERATE = new Finding.Unknown(
            "There is no α, as the solution is degenerate: some constraint holds with a multiplier of zero.");

    private ProgramRate() {}

    /** A rate, or why there is none. */
    public sealed interface Finding {
        record Known(LinearRate rate) implements Finding {}

        record Unknown(String reason) implements Finding {}
    }

    /** By agent, its variables' places and its response. */
    public static Finding of(List<int[]> places, List<Response> agents, double step, Budget budget) {
        if (agents.stream().anyMatch(Response::isDegenerate)) {
            return DEGENERATE;
        }
        try {
            Work work = new Work(budget);
            double alpha = Dominant.of(round(places, agents, step, work), 2, RESOLUTION, work).stream()
                    .mapToDouble(Eigenvalue::modulus)
                    .max()
                    .orElseThrow(() -> new Work.Abandoned("no eigenvalue converged"));
            return alpha < 1 - RESOLUTION
                    ? new Finding.Known(new LinearRate(alpha, true))
                    : new Finding.Unknown(
                            "There is no α, as the solution is degenerate: the shared variables or their multipliers are not unique, or too nearly so.");
        } catch (Work.Abandoned abandoned) {
            return new Finding.Unknown("There is no α: no eigenvalue converged within the budget of work.");
        }
    }

    private static LinearMap round(List<int[]> places, List<Response> agents, double step, Work work) {
        List<Cholesky> roots = agents.stream()
                .map(agent -> Cholesky.of(agent.penalty()).orElseThrow())
                .toList();
        SparseAveraging averaging = new SparseAveraging(places);
        averaging.apply(agents.stream()
                .map(agent -> DoubleStream.concat(
                                Arrays.stream(new double[agent.penalty().dimension()]),
                                Arrays.stream(agent.penalty().packed()))
                        .toArray())
                .toList());
        double operations = 8
                * places.stream()
                        .mapToDouble(own -> (double) own.length * own.length)
                        .sum();
        return new LinearMap(
                places.stream().mapToInt(own -> own.length).sum(),
                state -> {
                    work.spend(operations);
                    List<double[]> reflected = new ArrayList<>();
                    List<double[]> forces = new ArrayList<>();
                    int at = 0;
                    for (int agent = 0; agent < agents.size(); agent++) {
                        double[] own = Arrays.copyOfRange(state, at, at + places.get(agent).length);
                        at += own.length;
                        reflected.add(Vectors.minus(
                                Vectors.scaled(2, agents.get(agent).share().times(own)), own));
                        forces.add(reflected.get(agent).clone());
                        roots.get(agent).multiplyLower(forces.get(agent));
                    }
                    List<double[]> agreed = averaging.again(forces);
                    double[] next = Vectors.scaled(1 - step, state);
                    at = 0;
                    for (int agent = 0; agent < agents.size(); agent++) {
                        roots.get(agent).multiplyUpper(agreed.get(agent));
                        for (int k = 0; k < agreed.get(agent).length; k++) {
                            next[at++] +=
                                    step * (2 * agreed.get(agent)[k] - reflected.get(agent)[k]);
                        }
                    }
                    return next;
                },
                state -> {});
    }
}
