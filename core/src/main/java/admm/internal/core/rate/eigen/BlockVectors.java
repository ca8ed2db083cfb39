package admm.internal.core.rate.eigen;

import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Parallel;
import admm.internal.core.linalg.Symmetric;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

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

    /** The same for an action that touches only its block, and works on a matrix like the given one. */
    public static void forEachApart(double[] vector, Symmetric like, ObjIntConsumer<double[]> action) {
        int dimension = like.dimension();
        if (!Parallel.pays(like)) {
            forEach(vector, dimension, action);
            return;
        }
        IntStream.range(0, vector.length / dimension).parallel().forEach(index -> {
            double[] block = Arrays.copyOfRange(vector, index * dimension, (index + 1) * dimension);
            action.accept(block, index);
            System.arraycopy(block, 0, vector, index * dimension, dimension);
        });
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
