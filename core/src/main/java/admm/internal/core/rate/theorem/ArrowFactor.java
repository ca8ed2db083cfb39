package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.eigen.BlockVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Solves the {@link CoupledSystem} of a single cluster by dense blocks. Each agent meets only the cluster's average, so
 * eliminating the agents leaves one K × K system for that.
 */
final class ArrowFactor implements Factor {
    private final int dimension;
    private final int[] pinned;
    private final List<Cholesky> agents = new ArrayList<>();

    /** By agent, the columns of L⁻¹ B, where L L' is its own block and B its coupling to the average. */
    private final List<double[][]> couplings = new ArrayList<>();

    private final Cholesky average;

    ArrowFactor(Mixing mixing, IntFunction<Symmetric> own, double coupling, int[] pinned) {
        Linearization model = mixing.model;
        this.dimension = model.dimension();
        this.pinned = pinned;
        double[] schur = Vectors.scaled(coupling, mixing.clusterShape(0).dense().entries());
        for (int agent = 0; agent < model.network().agents(); agent++) {
            Symmetric pull = model.shapes().get(agent).scaled(coupling);
            Symmetric block = own.apply(agent).plus(pull);
            Cholesky factor = factor(agent == 0 ? Linearization.without(pinned, block) : block);
            double[] entries = pull.dense().entries();
            double[][] columns = new double[dimension][];
            for (int i = 0; i < dimension; i++) {
                columns[i] = blockOf(entries, i);
                hold(agent, columns[i]);
                factor.solveLower(columns[i]);
                for (int j = 0; j <= i; j++) {
                    schur[i * dimension + j] -= Vectors.dot(columns[i], columns[j]);
                    schur[j * dimension + i] = schur[i * dimension + j];
                }
            }
            agents.add(factor);
            couplings.add(columns);
        }
        average = factor(new Symmetric.Dense(dimension, schur));
    }

    private static Cholesky factor(Symmetric block) {
        return Cholesky.of(block).orElseThrow(BlockVectors::indefinite);
    }

    private double[] blockOf(double[] vector, int block) {
        return Arrays.copyOfRange(vector, block * dimension, (block + 1) * dimension);
    }

    private void hold(int agent, double[] block) {
        for (int k = 0; agent == 0 && k < pinned.length; k++) {
            block[pinned[k]] = 0;
        }
    }

    @Override
    public void solveInPlace(double[] vector) {
        double[][] blocks = new double[agents.size()][];
        double[] z = new double[dimension];
        for (int agent = 0; agent < blocks.length; agent++) {
            blocks[agent] = blockOf(vector, agent);
            hold(agent, blocks[agent]);
            agents.get(agent).solveLower(blocks[agent]);
            for (int k = 0; k < dimension; k++) {
                z[k] += Vectors.dot(couplings.get(agent)[k], blocks[agent]);
            }
        }
        average.solveInPlace(z);
        for (int agent = 0; agent < blocks.length; agent++) {
            for (int k = 0; k < dimension; k++) {
                Vectors.addScaled(blocks[agent], z[k], couplings.get(agent)[k]);
            }
            agents.get(agent).solveUpper(blocks[agent]);
            System.arraycopy(blocks[agent], 0, vector, agent * dimension, dimension);
        }
    }
}
