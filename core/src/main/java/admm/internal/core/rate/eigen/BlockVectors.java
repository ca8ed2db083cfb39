package admm.internal.core.rate.eigen;

import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Symmetric;
import java.util.function.ObjIntConsumer;

/** Long vectors that hold K numbers for each agent, or for each cluster, in turn. */
public final class BlockVectors {
    private BlockVectors() {}

    /** Lets {@code action} change each block, given with its number. */
    public static void forEach(double[] vector, int dimension, ObjIntConsumer<double[]> action) {
        double[] block = new double[dimension];
        for (int index = 0; index * dimension < vector.length; index++) {
            System.arraycopy(vector, index * dimension, block, 0, dimension);
            action.accept(block, index);
            System.arraycopy(block, 0, vector, index * dimension, dimension);
        }
    }

    /** Adds {@code factor} times block {@code from} of the source to block {@code to} of the target. */
    public static void add(double[] target, int to, double factor, double[] source, int from, int dimension) {
        for (int i = 0; i < dimension; i++) {
            target[to * dimension + i] += factor * source[from * dimension + i];
        }
    }

    public static Factor factor(Symmetric matrix) {
        return matrix.factor().orElseThrow(BlockVectors::indefinite);
    }

    public static Work.Abandoned indefinite() {
        return new Work.Abandoned("a matrix is not positive definite");
    }
}
