package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.MinimumDegree;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.rate.eigen.BlockVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Solves (A + c (D − W)) x = b for a block diagonal A, by a sparse Cholesky factor. D − W is dense within a cluster,
 * but x'(D − W)x is the least Σ ‖x_n − z_ℓ‖² over z, so with the z_ℓ as further unknowns the matrix stays sparse.
 * D holds the penalties and W the averaging, as in {@link LinearizedRound}.
 */
public final class CoupledSystem {
    /** 360 MB, at 12 bytes an entry. */
    private static final double MAX_FACTOR_ENTRIES = 3e7;
    /** What one update of the ordering's hash sets costs, in arithmetic operations. */
    private static final double ORDERING_COST = 50;
    /** Of the work that is left, for one factor, as a search needs several. */
    private static final double FACTOR_SHARE = 0.25;

    /** From this K on, the rows of a dense block are long enough to repay kernels that need no indices. */
    private static final int DENSE_BLOCKS = 16;

    private final Mixing mixing;
    private final MinimumDegree order;
    private final int dimension;

    private CoupledSystem(Mixing mixing, MinimumDegree order) {
        this.mixing = mixing;
        this.order = order;
        dimension = mixing.model.dimension();
    }

    /** Empty if a factor would take too much of the memory, or of the work that is left. */
    public static Optional<CoupledSystem> of(Mixing mixing) {
        double maxUpdates = FACTOR_SHARE * mixing.work.left() / Math.max(4 * ORDERING_COST, updateCost(mixing.model));
        Optional<MinimumDegree> order = eliminationOrder(mixing.model.network(), maxUpdates);
        mixing.work.spend(
                ORDERING_COST * order.map(found -> (double) found.updates()).orElse(maxUpdates));
        return order.filter(found -> (double) found.blocks() * mixing.model.blockEntries() <= MAX_FACTOR_ENTRIES)
                .map(found -> new CoupledSystem(mixing, found));
    }

    /** The solver, from whitened vectors to whitened vectors. Agent 0 is held at zero in the pinned coordinates. */
    public UnaryOperator<double[]> factor(IntFunction<Symmetric> own, double coupling, int[] pinned) {
        double entries = (double) order.blocks() * mixing.model.blockEntries();
        mixing.work.spend(order.updates() * updateCost(mixing.model) + 60 * entries);
        boolean isArrow = mixing.model.network().clusterCount() == 1
                && dimension >= DENSE_BLOCKS
                && mixing.model.blockEntries() > dimension;
        Factor factor = isArrow ? new ArrowFactor(mixing, own, coupling, pinned) : sparse(own, coupling, pinned);
        return whitened -> {
            mixing.work.spend(6 * entries + 2 * mixing.sweepCost);
            double[] x = mixing.roots.weighted(whitened);
            factor.solveInPlace(x);
            return mixing.roots.whiten(x);
        };
    }

    private Factor sparse(IntFunction<Symmetric> own, double coupling, int[] pinned) {
        BitSet held = new BitSet();
        Arrays.stream(pinned).forEach(coordinate -> held.set(unknown(coordinate)));
        CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
        if (!cholesky.decompose(assemble(own, coupling, held))) {
            throw BlockVectors.indefinite();
        }
        DMatrixSparseCSC lower = cholesky.getL();
        return x -> {
            double[] all = new double[lower.numRows];
            for (int i = 0; i < x.length; i++) {
                all[unknown(i)] = held.get(unknown(i)) ? 0 : x[i];
            }
            TriangularSolver_DSCC.solveL(lower, all);
            TriangularSolver_DSCC.solveTranL(lower, all);
            Arrays.setAll(x, i -> all[unknown(i)]);
        };
    }

    private static double updateCost(Linearization model) {
        double entries = model.blockEntries();
        return entries * entries / model.dimension();
    }

    private int unknown(int index) {
        return order.place()[index / dimension] * dimension + index % dimension;
    }

    private DMatrixSparseCSC assemble(IntFunction<Symmetric> own, double coupling, BitSet held) {
        ClusterNetwork network = mixing.model.network();
        int size = order.place().length * dimension;
        int blocks = order.place().length + network.memberships();
        DMatrixSparseTriplet upper =
                new DMatrixSparseTriplet(size, size, Math.toIntExact(blocks * mixing.model.blockEntries()));
        held.stream().forEach(unknown -> upper.addItem(unknown, unknown, 1));
        for (int agent = 0; agent < network.agents(); agent++) {
            add(
                    upper,
                    agent,
                    agent,
                    own.apply(agent).plus(mixing.model.weight(agent).scaled(coupling)),
                    held);
            Symmetric pull = mixing.model.shapes().get(agent).scaled(-coupling);
            for (int cluster : network.clustersOf(agent)) {
                add(upper, agent, network.agents() + cluster, pull, held);
            }
        }
        for (int cluster = 0; cluster < network.clusterCount(); cluster++) {
            int node = network.agents() + cluster;
            add(upper, node, node, mixing.clusterShape(cluster).scaled(coupling), held);
        }
        return DConvertMatrixStruct.convert(upper, (DMatrixSparseCSC) null);
    }

    private void add(DMatrixSparseTriplet upper, int first, int second, Symmetric block, BitSet held) {
        boolean dense = block instanceof Symmetric.Dense;
        for (int i = 0; i < dimension; i++) {
            for (int j = dense ? 0 : i; j < (dense && first != second ? dimension : i + 1); j++) {
                int row = unknown(first * dimension + i);
                int column = unknown(second * dimension + j);
                if (!held.get(row) && !held.get(column)) {
                    upper.addItem(Math.min(row, column), Math.max(row, column), block.get(i, j));
                }
            }
        }
    }

    /** Node n is agent n, and node N + ℓ is cluster ℓ. */
    private static Optional<MinimumDegree> eliminationOrder(ClusterNetwork network, double maxUpdates) {
        if (network.memberships() > maxUpdates) {
            return Optional.empty();
        }
        int agents = network.agents();
        List<Set<Integer>> neighbours = new ArrayList<>();
        for (int node = 0; node < agents + network.clusterCount(); node++) {
            Set<Integer> around = new HashSet<>(4);
            for (int other : node < agents ? network.clustersOf(node) : network.members(node - agents)) {
                around.add(node < agents ? agents + other : other);
            }
            neighbours.add(around);
        }
        return MinimumDegree.of(neighbours, maxUpdates);
    }
}
