package admm.internal.core.rate.planning;

import admm.internal.core.linalg.GoldenSection;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.rate.eigen.Arnoldi;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Dominant;
import admm.internal.core.rate.eigen.Eigenvalue;
import admm.internal.core.rate.eigen.LinearMap;
import admm.internal.core.rate.eigen.Once;
import admm.internal.core.rate.eigen.Pencil;
import admm.internal.core.rate.eigen.Work;
import admm.internal.core.rate.theorem.CoupledSystem;
import admm.internal.core.rate.theorem.Linearization;
import admm.internal.core.rate.theorem.Mixing;
import admm.internal.core.rate.theorem.Spectrum;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Rates to hold α against, on a network whose clusters are links. Each is empty where it does not apply. */
public final class Baselines {
    /** Makes the Laplacian definite, and lies far below the least gap of a network that fits in memory. */
    private static final double SHIFT = 1e-11;
    /** The largest eigenvalues of a long, thin network crowd together, and 1% is near enough to them. */
    private static final int MAX_AGENTS_IN_FULL = 200;
    /** An outline within 1% of the upper bound makes that bound the answer. */
    private static final double TIGHT = 0.99;
    /** Enough Arnoldi steps to come that near, where the bound is tight. */
    private static final int OUTLINE_STEPS = 20;
    /** A least curvature below this share of the largest is rounding. */
    private static final double STRONGLY_CONVEX = 1e-14;
    /** The range of ln(u − 1), wide enough for any condition number that passes as strongly convex. */
    private static final double[] LOG_EXCESS_RANGE = {-80, 30};
    /** Beyond the digits that are printed of a rate near 1. */
    private static final double TOLERANCE = 1e-10;
    /** For the largest eigenvalue of a small network, where full precision is cheap. */
    private static final double FULL_TOLERANCE = 1e-12;
    /** For that of a large one. The residual is added, so the result stays a bound. */
    private static final double CROWDED_TOLERANCE = 1e-4;

    private final ClusterNetwork network;
    private final Work work = new Work(Budget.OFFLINE);
    private final Supplier<Double> connectivity = Once.of(this::findConnectivity);

    public Baselines(ClusterNetwork network) {
        this.network = network;
    }

    /**
     * The bound of Shi et al. on the rate of the paper's algorithm, for costs whose Hessians are these everywhere. It
     * needs each cost to be strongly convex.
     */
    public OptionalDouble shi(List<Symmetric> hessians, double rho) {
        return onGraph(() -> {
            Symmetric identity = new Symmetric.Scalar(hessians.get(0).dimension(), 1);
            List<double[]> ranges = hessians.stream()
                    .map(hessian -> Pencil.range(hessian, identity))
                    .toList();
            double least = ranges.stream().mapToDouble(range -> range[0]).min().orElseThrow();
            double largest =
                    ranges.stream().mapToDouble(range -> range[1]).max().orElseThrow();
            if (!(least > STRONGLY_CONVEX * largest)) {
                return Double.NaN;
            }
            double c = rho / 2;
            double plus = 2 * largestEigenvalue(1);
            double minus = 2 * connectivity.get();
            // The search is in ln(u − 1).
            DoubleUnaryOperator delta = log -> {
                double excess = StrictMath.exp(log);
                return Math.min(
                        excess * minus / ((1 + excess) * plus),
                        least / (c * plus / 4 + (1 + excess) * largest * largest / (c * minus)));
            };
            double best = GoldenSection.minimize(
                    log -> -delta.applyAsDouble(log), LOG_EXCESS_RANGE[0], LOG_EXCESS_RANGE[1], TOLERANCE);
            return 1 / Math.sqrt(1 + delta.applyAsDouble(best));
        });
    }

    /** Synchronous gossip x ← x − ε (Deg − Adj) x towards the average, at its best constant ε. */
    public OptionalDouble gossip() {
        return onGraph(() -> {
            double largest = largestEigenvalue(-1);
            return Math.max(0, largest - connectivity.get()) / (largest + connectivity.get());
        });
    }

    private OptionalDouble onGraph(DoubleSupplier rate) {
        try {
            return network.isGraph()
                    ? DoubleStream.of(rate.getAsDouble())
                            .filter(value -> value < 1)
                            .findFirst()
                    : OptionalDouble.empty();
        } catch (Work.Abandoned abandoned) {
            return OptionalDouble.empty();
        }
    }

    /** Of Deg + sign · Adj, rounded up. It is at most the largest sum of the degrees at a link's two ends. */
    private double largestEigenvalue(int sign) {
        LinearMap matrix = new LinearMap(network.agents(), x -> product(x, sign), x -> {});
        boolean large = network.agents() > MAX_AGENTS_IN_FULL;
        double bound = IntStream.range(0, network.clusterCount())
                .map(link -> Arrays.stream(network.members(link))
                        .map(network::degree)
                        .sum())
                .max()
                .orElseThrow();
        if (large
                && new Spectrum(new Arnoldi(matrix, work)
                                        .extendTo(OUTLINE_STEPS)
                                        .eigenvalues())
                                .alpha(1)
                        > TIGHT * bound) {
            return bound;
        }
        Eigenvalue largest = Dominant.of(matrix, 1, large ? CROWDED_TOLERANCE : FULL_TOLERANCE, work)
                .get(0);
        return largest.real() + largest.residual();
    }

    /** The least eigenvalue of Deg − Adj that is not zero. */
    private double findConnectivity() {
        int agents = network.agents();
        List<Symmetric> ones = Collections.nCopies(agents, new Symmetric.Scalar(1, 1));
        Mixing mixing = new Mixing(new Linearization(network, ones, ones, new int[0]), work);
        Consumer<double[]> centre = x -> {
            double mean = Arrays.stream(x).average().orElseThrow();
            Arrays.setAll(x, agent -> x[agent] - mean);
        };
        // With unit penalties, D − W is half of Deg − Adj.
        UnaryOperator<double[]> solver = CoupledSystem.of(mixing)
                .orElseThrow(() -> new Work.Abandoned("the factor is too large"))
                .factor(agent -> new Symmetric.Scalar(1, SHIFT), 2, new int[0]);
        UnaryOperator<double[]> inverse = x -> {
            double[] solution = mixing.roots.unwhiten(solver.apply(mixing.roots.unwhiten(x)));
            centre.accept(solution);
            return solution;
        };

        return 1
                        / Dominant.of(new LinearMap(agents, inverse, centre), 1, TOLERANCE, work)
                                .get(0)
                                .real()
                - SHIFT;
    }

    private double[] product(double[] x, int sign) {
        work.spend(4.0 * network.memberships());
        double[] product = new double[x.length];
        for (int link = 0; link < network.clusterCount(); link++) {
            int[] ends = network.members(link);
            product[ends[0]] += x[ends[0]] + sign * x[ends[1]];
            product[ends[1]] += x[ends[1]] + sign * x[ends[0]];
        }
        return product;
    }
}
