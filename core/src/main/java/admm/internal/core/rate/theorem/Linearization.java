package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The iteration near the minimizer, where it is linear.
 *
 * @param hessians each agent's H_n, positive semidefinite
 * @param shapes positive definite; the penalty G_n is ρ times the agent's shape
 * @param pinned the coordinates in which agent 0 has infinite curvature, from an l1 term or a bound
 */
public record Linearization(ClusterNetwork network, List<Symmetric> hessians, List<Symmetric> shapes, int[] pinned) {
    /** A pivot this far below its diagonal entry is rounding, and the matrix is singular. */
    private static final double SINGULAR = 1e-14;
    /** Numbers that differ by this share are equal but for rounding. */
    private static final double SAME = 1e-14;

    public Linearization {
        if (hessians.size() != network.agents() || shapes.size() != network.agents()) {
            throw new IllegalArgumentException("Each of " + network.agents() + " agents needs a Hessian and a shape");
        }
    }

    public int dimension() {
        return shapes.get(0).dimension();
    }

    /** Assumption 2, that Σ H_n is definite, and that every matrix is fit for use. */
    public boolean meetsAssumptions() {
        Symmetric total = withoutPinned(Symmetric.sum(hessians));
        if (!(total instanceof Symmetric.Dense)) {
            return total.factor().isPresent();
        }
        return Cholesky.of(total)
                .filter(factor ->
                        IntStream.range(0, dimension()).allMatch(i -> factor.pivot(i) > SINGULAR * total.get(i, i)))
                .isPresent();
    }

    /** The matrix with the rows and columns of the identity in the pinned coordinates. */
    Symmetric withoutPinned(Symmetric matrix) {
        return without(pinned, matrix);
    }

    static Symmetric without(int[] pinned, Symmetric matrix) {
        if (pinned.length == 0) {
            return matrix;
        }
        int size = matrix.dimension();
        if (!(matrix instanceof Symmetric.Dense dense)) {
            double[] diagonal = matrix.diagonal();
            Arrays.stream(pinned).forEach(i -> diagonal[i] = 1);
            return new Symmetric.Diagonal(diagonal);
        }
        double[] entries = dense.entries().clone();
        for (int i : pinned) {
            for (int j = 0; j < size; j++) {
                entries[i * size + j] = i == j ? 1 : 0;
                entries[j * size + i] = i == j ? 1 : 0;
            }
        }
        return new Symmetric.Dense(size, entries);
    }

    /** D_n = d_n G_n at ρ = 1: the agent's penalty, summed over its clusters. */
    public Symmetric weight(int agent) {
        return shapes.get(agent).scaled(network.degree(agent));
    }

    /** The same spectrum with K = 1 where all matrices are multiples of one, and otherwise this. */
    public Linearization reduced() {
        if (dimension() == 1 || pinned.length > 0) {
            return this;
        }
        List<Symmetric> scalars = new ArrayList<>();
        for (List<Symmetric> matrices : List.of(hessians, shapes)) {
            for (Symmetric matrix : matrices) {
                OptionalDouble ratio = ratio(matrix, shapes.get(0));
                if (ratio.isEmpty()) {
                    return this;
                }
                scalars.add(new Symmetric.Scalar(1, ratio.getAsDouble()));
            }
        }
        int agents = network.agents();
        return new Linearization(network, scalars.subList(0, agents), scalars.subList(agents, 2 * agents), pinned);
    }

    /** The h for which H_n = h D_n at every agent, if there is one. */
    public OptionalDouble commonCurvature() {
        OptionalDouble first = pinned.length > 0 ? OptionalDouble.empty() : ratio(hessians.get(0), weight(0));
        for (int agent = 1; agent < network.agents() && first.isPresent(); agent++) {
            double own = ratio(hessians.get(agent), weight(agent)).orElse(Double.NaN);
            if (!(Math.abs(own - first.getAsDouble()) <= SAME * own)) {
                return OptionalDouble.empty();
            }
        }
        return first;
    }

    /** The geometric mean over the coordinates of Σ H_n / Σ D_n: the ρ at which penalty and curvature balance. */
    public double typicalCurvature() {
        double[] curvature = new double[dimension()];
        double[] weight = new double[dimension()];
        for (int agent = 0; agent < network.agents(); agent++) {
            Vectors.addScaled(curvature, 1, hessians.get(agent).diagonal());
            Vectors.addScaled(weight, network.degree(agent), shapes.get(agent).diagonal());
        }
        return StrictMath.exp(IntStream.range(0, dimension())
                .mapToDouble(i -> StrictMath.log(curvature[i] / weight[i]))
                .filter(Double::isFinite)
                .average()
                .orElse(0));
    }

    /** The cost of multiplying by a matrix at every agent. */
    double sweepCost() {
        return network.agents() * (2.0 * blockEntries() + 20);
    }

    /** The cost of factoring a matrix at every agent. */
    double factoringCost() {
        return sweepCost() * (2 + blockEntries() / (6.0 * dimension()));
    }

    /** How many numbers the largest of the matrices holds. */
    long blockEntries() {
        boolean dense = Stream.concat(hessians.stream(), shapes.stream()).anyMatch(Symmetric.Dense.class::isInstance);
        return dense ? (long) dimension() * dimension() : dimension();
    }

    /** The c for which matrix = c · unit, to rounding. */
    static OptionalDouble ratio(Symmetric matrix, Symmetric unit) {
        double ratio = matrix.get(0, 0) / unit.get(0, 0);
        boolean dense = matrix instanceof Symmetric.Dense || unit instanceof Symmetric.Dense;
        for (int i = 0; i < unit.dimension(); i++) {
            for (int j = dense ? 0 : i; j <= i; j++) {
                double size = ratio * Math.sqrt(unit.get(i, i)) * Math.sqrt(unit.get(j, j));
                if (!(Math.abs(matrix.get(i, j) - ratio * unit.get(i, j)) <= SAME * size)) {
                    return OptionalDouble.empty();
                }
            }
        }
        return OptionalDouble.of(ratio);
    }
}
