package admm.internal.core.rate.eigen;

import admm.internal.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.netlib.arpack.Dnaupd;
import org.netlib.arpack.Dneupd;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/** ARPACK's restarted Arnoldi method, in its pure Java translation, for the eigenvalues of largest modulus. */
public final class Arpack {
    /** The library keeps a solve's state in static fields, and gives wrong values if two solves overlap. */
    private static final Object LOCK = new Object();
    /** A narrower basis restarts too often where eigenvalues crowd. */
    private static final int MIN_BASIS = 32;
    /** ARPACK needs a limit. The budget of work is the one that is meant to bind. */
    private static final int MAX_RESTARTS = 1000;

    private static final String STANDARD = "I";
    private static final String LARGEST_MODULUS = "LM";
    private static final int DONE = 99;

    private final int size;
    private final int count;
    private final int width;
    private final double tolerance;
    private final double[] residual;
    private final double[] basis;
    private final double[] vectors;
    private final double[] workspace;
    private final int[] parameters = {1, 0, MAX_RESTARTS, 1, 0, 0, 1, 0, 0, 0, 0};
    private final int[] pointers = new int[14];

    /** An eigenvalue with the real and, if it has one, the imaginary part of its vector. */
    public record Pair(Eigenvalue value, List<double[]> parts) {}

    private Arpack(LinearMap operator, int wanted, double tolerance) {
        this.tolerance = tolerance;
        size = operator.size();
        count = Math.min(wanted, size - 2);
        width = Math.min(size, 2 * count + MIN_BASIS);
        if (count < 1 || (long) size * width > Arnoldi.MAX_BASIS_ENTRIES) {
            throw new Work.Abandoned("the basis does not fit");
        }
        residual = operator.start();
        basis = new double[size * width];
        vectors = new double[3 * size];
        workspace = new double[3 * width * width + 6 * width];
    }

    /** Only converged pairs, one of each conjugate two, the largest first. Parts are empty unless asked for. */
    public static List<Pair> largest(LinearMap operator, int count, double tolerance, boolean withVectors, Work work) {
        synchronized (LOCK) {
            Arpack arpack = new Arpack(operator, count, tolerance);
            arpack.iterate(operator, work);
            return arpack.extract(withVectors);
        }
    }

    private void iterate(LinearMap operator, Work work) {
        intW request = new intW(0);
        intW info = new intW(1); // Start from the given vector.
        while (true) {
            Dnaupd.dnaupd(
                    request,
                    STANDARD,
                    size,
                    LARGEST_MODULUS,
                    count,
                    new doubleW(tolerance),
                    residual,
                    0,
                    width,
                    basis,
                    0,
                    size,
                    parameters,
                    0,
                    pointers,
                    0,
                    vectors,
                    0,
                    workspace,
                    0,
                    workspace.length,
                    info);
            if (request.val == DONE) {
                break;
            }
            work.spend(10.0 * size * width + 60.0 * width * width);
            double[] product =
                    operator.product().apply(Arrays.copyOfRange(vectors, pointers[0] - 1, pointers[0] - 1 + size));
            operator.confine().accept(product);
            if (!Vectors.isFinite(product)) {
                throw new Work.Abandoned("a product overflowed");
            }
            System.arraycopy(product, 0, vectors, pointers[1] - 1, size);
        }
        requireSuccess(info);
    }

    private List<Pair> extract(boolean withVectors) {
        double[] real = new double[width + 1];
        double[] imaginary = new double[width + 1];
        double[] parts = withVectors ? new double[size * (count + 2)] : basis;
        intW info = new intW(0);
        Dneupd.dneupd(
                withVectors,
                "A",
                new boolean[width],
                0,
                real,
                0,
                imaginary,
                0,
                parts,
                0,
                size,
                0,
                0,
                new double[3 * width],
                0,
                STANDARD,
                size,
                LARGEST_MODULUS,
                new intW(count),
                tolerance,
                residual,
                0,
                width,
                basis,
                0,
                size,
                parameters,
                0,
                pointers,
                0,
                vectors,
                0,
                workspace,
                0,
                workspace.length,
                info);
        requireSuccess(info);
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < parameters[4]; i += imaginary[i] == 0 ? 1 : 2) {
            int columns = withVectors ? (imaginary[i] == 0 ? 1 : 2) : 0;
            pairs.add(new Pair(
                    new Eigenvalue(
                            real[i], Math.abs(imaginary[i]), tolerance * StrictMath.hypot(real[i], imaginary[i])),
                    IntStream.range(i, i + columns)
                            .mapToObj(column -> Arrays.copyOfRange(parts, column * size, (column + 1) * size))
                            .toList()));
        }
        pairs.sort(Comparator.comparingDouble(pair -> -pair.value().modulus()));
        return pairs;
    }

    private void requireSuccess(intW info) {
        if (info.val != 0 || parameters[4] < count) {
            throw new Work.Abandoned("ARPACK ended with code " + info.val);
        }
    }
}
