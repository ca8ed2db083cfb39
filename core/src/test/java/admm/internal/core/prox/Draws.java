package admm.internal.core.prox;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Seeded vectors, matrices and nonsmooth terms. */
public final class Draws {
    private final Random random;

    public Draws(long seed) {
        random = new Random(seed);
    }

    public double[] vector(int dimension, double spread) {
        return DoubleStream.generate(() -> spread * random.nextGaussian())
                .limit(dimension)
                .toArray();
    }

    /** The sum of the outer products of the given vectors. */
    public static Symmetric.Dense gram(List<double[]> rows) {
        int dimension = rows.get(0).length;
        double[] entries = new double[dimension * dimension];
        for (double[] row : rows) {
            Arrays.setAll(entries, at -> entries[at] + row[at / dimension] * row[at % dimension]);
        }
        return new Symmetric.Dense(dimension, entries);
    }

    public List<double[]> rows(int count, int dimension) {
        return Stream.generate(() -> vector(dimension, 1)).limit(count).toList();
    }

    /** A scalar, a diagonal and a dense matrix, all positive definite. */
    public List<Symmetric> penalties(int dimension) {
        return List.of(
                new Symmetric.Scalar(dimension, 7),
                new Symmetric.Diagonal(random.doubles(dimension, 2, 30).toArray()),
                gram(rows(3 * dimension, dimension)));
    }

    /** Mixes free, penalised, one-sided, boxed and fixed coordinates. */
    public Nonsmooth term(int dimension, double l1) {
        double far = Double.POSITIVE_INFINITY;
        double[][] kinds = {
            {0, -far, far},
            {l1, -far, far},
            {l1, -far, far},
            {0, 0, far},
            {l1, -0.1, 0.2},
            {l1, 0.05, far},
            {0, -0.3, -0.3}
        };
        Nonsmooth term = new Nonsmooth(new double[dimension], new double[dimension], new double[dimension]);
        for (int k = 0; k < dimension; k++) {
            double[] kind = kinds[k == 0 ? 0 : random.nextInt(kinds.length)];
            term.l1()[k] = kind[0];
            term.lower()[k] = kind[1];
            term.upper()[k] = kind[2];
        }
        return term;
    }

    /** One step of the proximal gradient method, whose fixed points are the minimizers. */
    public static double[] shrink(double[] x, double[] gradient, double length, @Nullable Nonsmooth term) {
        double[] next = x.clone();
        Vectors.addScaled(next, -length, gradient);
        for (int k = 0; term != null && k < x.length; k++) {
            double shrunk = Math.signum(next[k]) * Math.max(0, Math.abs(next[k]) - length * term.l1()[k]);
            next[k] = Math.max(term.lower()[k], Math.min(term.upper()[k], shrunk));
        }
        return next;
    }
}
